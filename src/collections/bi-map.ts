import { reportingAs } from '../guards/limits.js';
import { show } from '../guards/show.js';
import { ABSENT } from '../kinds/absent.js';
import { MATCHES, TRAITS } from '../kinds/protocol.js';
import type { Cursor } from '../slots/cursor.js';
import type { Slots } from '../slots/slots.js';
import { copyKey } from '../value/copy-key.js';
import { equals } from '../value/equals.js';
import { CURSOR, fixedTraits, sealEmpty } from './common/collection.js';
import type { Trusted } from './common/collection.js';
import { rememberInverse } from './common/inverses.js';
import { entrySlots } from './common/sources.js';
import { staticsWithoutOptions } from './common/statics.js';
import { withBoxes } from './engines/trie-keys.js';
import { HashMap } from './hash-map.js';
import { withState } from './keyed/keyed.js';
import { MapReads } from './keyed/map-reads.js';
import type { MapBase } from './keyed/map.js';
import type { KeyArgument } from './types/collection.js';
import type { FieldOf, PersistentMap, PlainObject, ReadableMap } from './types/map.js';

/**
 * A persistent one-to-one map. Both sides are keys: they compare by value and are copied when first
 * stored. Point operations in either direction are O(log n).
 *
 * @example
 * ```ts
 * const seats = BiMap.empty<string, [string, number]>().set('guest', ['B', 7]);
 * seats.getKey(['B', 7]); // => 'guest'
 * seats.forceSet('host', ['B', 7]).has('guest'); // => false
 * ```
 */
export interface BiMap<out K, out V> extends ReadableMap<K, V> {
  readonly [Symbol.toStringTag]: 'BiMap';
  /** The key that has `value`, or undefined. O(log n). */
  getKey(value: KeyArgument<V>): K | undefined;
  /** The key that has `value`, or `fallback` if there is none. O(log n). */
  getKey<F>(value: KeyArgument<V>, fallback: F): K | F;
  /** Whether any key has `value`. O(log n). */
  hasValue(value: KeyArgument<V>): boolean;
  /**
   * Pairs `key` with `value`. O(log n).
   *
   * @throws TypeError if `value` belongs to another key.
   */
  set(key: KeyArgument<K>, value: KeyArgument<V>): BiMap<K, V>;
  /** Pairs `key` with `value`, and evicts any other key that had it. O(log n). */
  forceSet(key: KeyArgument<K>, value: KeyArgument<V>): BiMap<K, V>;
  /** Removes the pair that has `key`. O(log n). */
  delete(key: KeyArgument<K>): BiMap<K, V>;
  /** Removes the pair that has `value`. O(log n). */
  deleteValue(value: KeyArgument<V>): BiMap<K, V>;
  /** The empty BiMap. O(1). */
  clear(): BiMap<K, V>;
  /** The same pairs the other way round. O(1). */
  inverse(): BiMap<V, K>;
}

/** The pairs in one direction. */
type Side = MapBase<Trusted, Trusted>;

const BIMAP = fixedTraits({ shape: 'bimap' });

class BiMapImpl<K = Trusted, V = Trusted> extends MapReads<K, V> implements BiMap<K, V> {
  readonly traits = BIMAP;
  readonly contents: Side;
  readonly backward: Side;

  constructor(forward: Side, backward: Side) {
    super();
    this.contents = forward;
    this.backward = backward;
  }

  get [Symbol.toStringTag](): 'BiMap' {
    return 'BiMap';
  }

  [MATCHES](other: this): boolean {
    return this.contents[MATCHES](load('equals', other).contents);
  }

  [CURSOR](): Cursor {
    return this.contents[CURSOR]();
  }

  get size(): number {
    return this.contents.size;
  }

  get<F = undefined>(key: unknown, fallback?: F): V | F {
    return reportingAs('BiMap.get', () => this.contents.get(key, fallback));
  }

  has(key: unknown): boolean {
    return reportingAs('BiMap.has', () => this.contents.has(key));
  }

  getKey<F = undefined>(value: unknown, fallback?: F): K | F {
    return reportingAs('BiMap.getKey', () => this.backward.get(value, fallback));
  }

  hasValue(value: unknown): boolean {
    return reportingAs('BiMap.hasValue', () => this.backward.has(value));
  }

  #pair(where: string, key: unknown, value: unknown, evict: boolean): BiMapImpl<K, V> {
    return reportingAs(where, () => {
      let forward = this.contents;
      let backward = this.backward;
      const owner = backward.get(value, ABSENT);
      if (owner === ABSENT) value = copyKey(value);
      else if (equals(owner, key)) return this;
      else if (!evict) throw takenError(where, value, owner);
      else {
        value = forward.get(owner);
        forward = forward.delete(owner);
      }
      const previous = forward.get(key, ABSENT);
      if (previous === ABSENT) key = copyKey(key);
      else {
        key = backward.get(previous);
        backward = backward.delete(previous);
      }
      return new BiMapImpl(forward.set(key, value), backward.set(value, key));
    });
  }

  set(key: unknown, value: unknown): BiMapImpl<K, V> {
    return this.#pair('BiMap.set', key, value, false);
  }

  forceSet(key: unknown, value: unknown): BiMapImpl<K, V> {
    return this.#pair('BiMap.forceSet', key, value, true);
  }

  #without(key: unknown, value: unknown): BiMapImpl<K, V> {
    if (key === ABSENT || value === ABSENT) return this;
    return new BiMapImpl(this.contents.delete(key), this.backward.delete(value));
  }

  delete(key: unknown): BiMapImpl<K, V> {
    return reportingAs('BiMap.delete', () => this.#without(key, this.get(key, ABSENT)));
  }

  deleteValue(value: unknown): BiMapImpl<K, V> {
    return reportingAs('BiMap.deleteValue', () => this.#without(this.getKey(value, ABSENT), value));
  }

  clear(): BiMapImpl<K, V> {
    return this.size ? EMPTY : this;
  }

  inverse(): BiMapImpl<V, K> {
    if (!this.size) return this as BiMapImpl;
    return rememberInverse<BiMapImpl>(this, () => new BiMapImpl(this.backward, this.contents));
  }
}

const NO_PAIRS = HashMap.empty<unknown, unknown>() as PersistentMap<unknown, unknown> as Side;
const EMPTY: BiMapImpl = sealEmpty(new BiMapImpl(NO_PAIRS, NO_PAIRS));

function takenError(where: string, value: unknown, owner: unknown): TypeError {
  return new TypeError(
    `${where}: the value ${show(value)} belongs to the key ${show(owner)}; use forceSet to evict that key`,
  );
}

function load(where: string, source: unknown): BiMapImpl {
  if (source instanceof BiMapImpl) return source;
  const engine = NO_PAIRS[TRAITS];
  const mapOf = (slots: Slots): Side => withState(NO_PAIRS, engine.load(withBoxes(engine, slots)));
  return reportingAs(where, () => {
    const forward = mapOf(entrySlots(where, source, copyKey, copyKey));
    const swapped: Slots = [];
    forward.forEach((value, key) => swapped.push(value, key));
    const backward = mapOf(swapped);
    if (backward.size < forward.size) {
      const [owner, value] = forward.find((each, key) => !Object.is(backward.get(each), key))!;
      throw takenError(where, value, owner);
    }
    return forward.size ? new BiMapImpl(forward, backward) : EMPTY;
  });
}

/**
 * Makes BiMaps. `from` is O(n), and throws a TypeError if two keys end up with one value.
 *
 * @example
 * ```ts
 * BiMap.from({ ok: 200, missing: 404 }).inverse().get(404); // => 'missing'
 * ```
 */
export const BiMap: {
  /** The empty BiMap. O(1). */
  empty<K, V>(): BiMap<K, V>;
  /** A BiMap of the entries; of equal keys, the last value wins. O(n). */
  from<K, V>(source: Iterable<readonly [K, V]>): BiMap<K, V>;
  /** A BiMap of a plain object's fields. O(n). */
  from<K extends string, V>(
    source: Readonly<Record<string, V>> & NoInfer<Partial<Record<K, unknown>>>,
  ): BiMap<K, V>;
  /** A BiMap of the fields of a plain object whose type is an interface. O(n). */
  from<O extends PlainObject>(source: O): BiMap<string, FieldOf<O>>;
  /** Whether `value` is a BiMap. O(1). */
  is(value: unknown): value is BiMap<unknown, unknown>;
} = staticsWithoutOptions(EMPTY, load);
