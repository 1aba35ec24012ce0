import { changeOf } from '../collections/common/change.js';
import type { Trusted } from '../collections/common/collection.js';
import type { HashOptions } from '../collections/types/collection.js';
import type { Change, FieldOf, PlainObject } from '../collections/types/map.js';
import { ABSENT } from '../kinds/absent.js';
import { isObject } from '../kinds/kinds.js';
import type { KeyRule } from '../kinds/protocol.js';
import type { Iter } from '../slots/iterator-base.js';
import type { Slots } from '../slots/slots.js';
import { RuledKeys } from '../trie/keys/scanning.js';
import { load } from '../trie/load.js';
import { childAt, childBits, countOf, EMPTY_NODE, entriesEnd, Trie } from '../trie/node.js';
import type { Node } from '../trie/node.js';
import { lookUp, lookUpSimple, write } from '../trie/point.js';
import { LeanIterator, Part } from './iterator.js';
import { NATIVE } from './native-keys.js';

/**
 * A persistent map with the least around it, for libraries. Keys compare as in a native Map, unless
 * an equivalence is given. They are never copied, and colliding ones are scanned. Point operations
 * are O(log n), with a base of 32, and the order is unspecified.
 *
 * @example
 * ```ts
 * const before: LeanMap<string, number> = LeanMap.from([['a', 1]]);
 * before.changes(before.set('b', 2)); // => [{ type: 'added', key: 'b', after: 2 }]
 * ```
 */
export interface LeanMap<out K, out V> {
  /** The name of the type. */
  readonly [Symbol.toStringTag]: 'LeanMap';
  /** The number of entries. O(1). */
  readonly size: number;
  /** The value of `key`, or undefined. O(log n). */
  get(key: K): V | undefined;
  /** The value of `key`, or `fallback` if there is no such key. O(log n). */
  get<F>(key: K, fallback: F): V | F;
  /** Whether there is an entry for `key`. O(log n). */
  has(key: K): boolean;
  /** Stores `value` under `key`, and returns this very map if it is there already. O(log n). */
  set(key: K, value: V): this;
  /** Removes `key`, and returns this very map if it has no such key. O(log n). */
  delete(key: K): this;
  /** Iterates over the keys. O(1) a step. */
  keys(): IteratorObject<K, undefined>;
  /** Iterates over the values. O(1) a step. */
  values(): IteratorObject<V, undefined>;
  /** Iterates over fresh `[key, value]` pairs. O(1) a step. */
  entries(): IteratorObject<[K, V], undefined>;
  /** The same as `entries`. */
  [Symbol.iterator](): IteratorObject<[K, V], undefined>;
  /** Lists what was added, removed or updated on the way to `next`. In proportion to the edits; else O(n + m). */
  changes(
    next: Iterable<readonly [K, V]> | (Readonly<Record<string, V>> & PlainObject),
  ): Change<K, V>[];
}

class LeanMapImpl<K, V> implements LeanMap<K, V> {
  readonly layout: RuledKeys;
  readonly size: number;
  readonly contents: Node;

  constructor(layout: RuledKeys, root: Node) {
    this.layout = layout;
    this.size = countOf(root);
    this.contents = root;
  }

  get [Symbol.toStringTag](): 'LeanMap' {
    return 'LeanMap';
  }

  get<F = undefined>(key: K, fallback?: F): V | F {
    const { layout, contents } = this;
    if (layout.rule === NATIVE) return lookUpSimple(layout, contents, key, fallback) as V;
    return lookUp(layout, contents, layout.hash(key), key, fallback) as V;
  }

  has(key: K): boolean {
    return this.get(key, ABSENT) !== ABSENT;
  }

  set(key: K, value: V): this {
    const { layout, contents } = this;
    const root = write(layout, contents, contents, 0, layout.hash(key), key, value);
    return root === contents ? this : (new LeanMapImpl(layout, root) as this);
  }

  delete(key: K): this {
    return this.set(key, ABSENT as V);
  }

  keys(): Iter<K> {
    return new LeanIterator(this.contents, Part.Key);
  }

  values(): Iter<V> {
    return new LeanIterator(this.contents, Part.Value);
  }

  entries(): Iter<[K, V]> {
    return new LeanIterator(this.contents, Part.Pair);
  }

  [Symbol.iterator](): Iter<[K, V]> {
    return this.entries();
  }

  changes(next: unknown): Change<K, V>[] {
    const changes: Change<K, V>[] = [];
    const other = loadLean('changes', this.layout, next);
    visitUnshared(other.contents, this.contents, (key: Trusted, after) => {
      const before = this.get(key, ABSENT);
      if (!Object.is(before, after)) changes.push(changeOf(key, before, after));
    });
    visitUnshared(this.contents, other.contents, (key: Trusted, before) => {
      if (!other.has(key)) changes.push(changeOf(key, before, ABSENT));
    });
    return changes;
  }
}

type AnyLeanMap = LeanMapImpl<Trusted, Trusted>;

/** Visits the entries of each node that `other` does not share. `diffTries` is quicker, and three times the size. */
function visitUnshared(
  node: Node,
  other: Node,
  visit: (key: unknown, value: unknown) => void,
): void {
  if (node === other) return;
  for (let at: number = Trie.Head; at < entriesEnd(node); at += 2) visit(node[at], node[at + 1]);
  for (let rest = childBits(node); rest; rest &= (rest - 1) | 0) {
    const bit = rest & -rest;
    visitUnshared(
      childAt(node, bit),
      childBits(other) & bit ? childAt(other, bit) : EMPTY_NODE,
      visit,
    );
  }
}

function refuse(method: string, what: string): never {
  throw new TypeError(`LeanMap.${method}: expected ${what}`);
}

/** The one empty map of each rule. */
const empties = /* @__PURE__ */ new WeakMap<KeyRule, AnyLeanMap>();

function emptyFor(
  method: string,
  { equivalence: rule = NATIVE }: { equivalence?: KeyRule | undefined } = {},
): AnyLeanMap {
  if (typeof rule?.hash !== 'function' || typeof rule.equals !== 'function')
    refuse(method, 'an equivalence with hash and equals');
  if (!empties.has(rule))
    empties.set(rule, Object.freeze(new LeanMapImpl(new RuledKeys(2, rule), EMPTY_NODE)));
  return empties.get(rule)!;
}

function entriesOf(method: string, source: unknown): Iterable<unknown> {
  if (isObject(source)) {
    if (Symbol.iterator in source) return source as Iterable<unknown>;
    const isPlain = !Object.getPrototypeOf(Object.getPrototypeOf(source) ?? source);
    if (isPlain) return Object.entries(source);
  }
  refuse(method, 'an iterable of entries or a plain object');
}

function loadLean(method: string, layout: RuledKeys, source: unknown): AnyLeanMap {
  if (source instanceof LeanMapImpl && source.layout === layout) return source;
  const slots: Slots = [];
  for (const entry of entriesOf(method, source)) {
    if (!Array.isArray(entry) || entry.length !== 2)
      refuse(method, `a [key, value] pair as entry ${slots.length / 2}`);
    slots.push(entry[0], entry[1]);
  }
  return slots.length ? new LeanMapImpl(layout, load(layout, slots)) : empties.get(layout.rule)!;
}

/**
 * Makes LeanMaps. `from` is O(n), and returns a source with the same options as it is.
 *
 * @example
 * ```ts
 * const row = { id: 1 };
 * LeanMap.from([[row, 'found']]).get(row); // => 'found'
 * LeanMap.from([[row, 'found']]).get({ id: 1 }); // => undefined
 * ```
 */
export const LeanMap: {
  /** The empty map. O(1). */
  empty<K, V>(options?: HashOptions<NoInfer<K>>): LeanMap<K, V>;
  /** A map of the entries; of equal keys, the last value wins. O(n). */
  from<K, V>(source: Iterable<readonly [K, V]>, options?: HashOptions<NoInfer<K>>): LeanMap<K, V>;
  /** A map of a plain object's fields. O(n). */
  from<O extends PlainObject>(
    source: O,
    options?: HashOptions<string>,
  ): LeanMap<string, FieldOf<O>>;
} = {
  empty: (options) => emptyFor('empty', options),
  from: (source: unknown, options?: object) =>
    loadLean('from', emptyFor('from', options).layout, source),
};
