import { changeOf } from '../collections/common/change.js';
import type { Stored } from '../collections/common/stored.js';
import type { HashOptions } from '../collections/types/collection.js';
import type { Change, FieldOf, PlainObject } from '../collections/types/map.js';
import { ABSENT } from '../kinds/absent.js';
import { isObject } from '../kinds/kinds.js';
import type { KeyRule } from '../kinds/protocol.js';
import type { Cursor } from '../slots/cursor.js';
import { IteratorBase } from '../slots/iterator-base.js';
import type { Iter } from '../slots/iterator-base.js';
import type { Slots } from '../slots/slots.js';
import { TrieCursor } from '../trie/cursor.js';
import { RuledKeys } from '../trie/keys/scanning.js';
import type { Layout } from '../trie/layout.js';
import { load } from '../trie/load.js';
import { childAt, childBits, countOf, EMPTY_NODE, entriesEnd, Trie } from '../trie/node.js';
import type { Node } from '../trie/node.js';
import { lookUp, lookUpSimple, write } from '../trie/point.js';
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
  declare readonly layout: Layout;
  declare readonly size: number;
  declare readonly contents: Node;

  constructor(layout: Layout, root: Node) {
    this.layout = layout;
    this.size = countOf(root);
    this.contents = root;
  }

  get [Symbol.toStringTag](): 'LeanMap' {
    return 'LeanMap';
  }

  get<F = undefined>(key: K, fallback?: F): V | F {
    const { layout, contents } = this;
    if (layout === NATIVE) return lookUpSimple(layout, contents, key, fallback) as V;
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
    return new SlotIterator(new TrieCursor(this.layout, this.contents), 0);
  }

  values(): Iter<V> {
    return new SlotIterator(new TrieCursor(this.layout, this.contents), 1);
  }

  entries(): Iter<[K, V]> {
    return new SlotIterator(new TrieCursor(this.layout, this.contents), undefined);
  }

  [Symbol.iterator](): Iter<[K, V]> {
    return this.entries();
  }

  changes(next: unknown): Change<K, V>[] {
    const changes: Change<K, V>[] = [];
    const other = loadLean('changes', this.layout, next);
    visitUnshared(this.contents, other.contents, (key: Stored, before) => {
      const after = other.get(key, ABSENT);
      if (!Object.is(before, after)) changes.push(changeOf(key, before, after));
    });
    visitUnshared(other.contents, this.contents, (key: Stored, after) => {
      if (!this.has(key)) changes.push(changeOf(key, ABSENT, after));
    });
    return changes;
  }
}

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

/** Yields the slot at `offset` of each entry, or with no offset the pair. */
class SlotIterator<T> extends IteratorBase<T> {
  constructor(
    private readonly cursor: Cursor,
    private readonly offset: number | undefined,
  ) {
    super();
  }

  next(): IteratorResult<T, undefined> {
    const { cursor, offset } = this;
    const done = cursor.at === cursor.end && !cursor.advance();
    let value;
    if (!done) {
      const { slots, at } = cursor;
      cursor.at = at + 2;
      value = offset === undefined ? [slots[at], slots[at + 1]] : slots[at + offset];
    }
    return { value, done } as IteratorResult<T, undefined>;
  }
}

function refuse(method: string, what: string): never {
  throw new TypeError(`LeanMap.${method}: expected ${what}`);
}

/** The one empty map of each rule. */
const empties = /* @__PURE__ */ new WeakMap<object, LeanMapImpl<Stored, Stored>>();

function emptyFor(
  method: string,
  options: { equivalence?: KeyRule | undefined } = {},
): LeanMapImpl<Stored, Stored> {
  const rule = options.equivalence;
  const isSound =
    rule === undefined || (typeof rule?.hash === 'function' && typeof rule.equals === 'function');
  if (!isSound) refuse(method, 'an equivalence with hash and equals');
  const name = rule ?? NATIVE;
  if (!empties.has(name)) {
    empties.set(
      name,
      Object.freeze(new LeanMapImpl(rule ? new RuledKeys(2, rule) : NATIVE, EMPTY_NODE)),
    );
  }
  return empties.get(name)!;
}

function loadLean(method: string, layout: Layout, source: unknown): LeanMapImpl<Stored, Stored> {
  if (source instanceof LeanMapImpl && source.layout === layout) return source;
  if (!isObject(source)) refuse(method, 'an iterable of entries or a plain object');
  const entries =
    Symbol.iterator in source ? (source as Iterable<unknown>) : Object.entries(source);
  const slots: Slots = [];
  for (const entry of entries) {
    if (!Array.isArray(entry) || entry.length !== 2)
      refuse(method, `a [key, value] pair as entry ${slots.length / 2}`);
    slots.push(entry[0], entry[1]);
  }
  return new LeanMapImpl(layout, load(layout, slots));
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
