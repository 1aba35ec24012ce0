import { forEachEntry } from '../trie/cursor.js';
import type { Node } from '../trie/node.js';
import { maySeeKey } from './common/callbacks.js';
import { checkCallback } from './common/collection.js';
import type { Trusted } from './common/collection.js';
import { HashEngine } from './engines/hashed.js';
import { equivalenceIn } from './engines/trie-keys.js';
import { MapBase } from './keyed/map.js';
import type { EntryCallback } from './keyed/map-reads.js';
import { staticsFor } from './keyed/statics.js';
import type { HashOptions } from './types/collection.js';
import type { FieldOf, PersistentMap, PlainObject } from './types/map.js';

/**
 * A persistent map whose keys compare by value. Point operations are O(log n), with a base of 32.
 *
 * The order is unspecified, but for data keys it depends on the contents alone.
 *
 * @example
 * ```ts
 * const board = HashMap.empty<[number, number], string>().set([2, 3], 'rook');
 * board.get([2, 3]); // => 'rook'
 * board.delete([2, 3]).size; // => 0
 * board.size; // => 1
 * ```
 */
export interface HashMap<out K, out V> extends PersistentMap<K, V> {
  readonly [Symbol.toStringTag]: 'HashMap';
  /** Keeps the entries whose values pass the type guard. O(n). */
  filter<W extends V>(test: (value: V, key: K) => value is W): HashMap<K, W>;
  /** Keeps the entries that pass `test`. O(n). */
  filter(test: (value: V, key: K) => unknown): this;
  /** Replaces each value with what `map` makes of it. O(n). */
  mapValues<W>(map: (value: V, key: K) => W): HashMap<K, W>;
}

/** Handing out fewer keys than this costs less than reading a callback's text. */
const FEW = 256;

class HashMapImpl<K, V> extends MapBase<K, V> implements HashMap<K, V> {
  get [Symbol.toStringTag](): 'HashMap' {
    return 'HashMap';
  }

  override forEach(visit: EntryCallback<Trusted, Trusted>): void {
    checkCallback(this, 'forEach', visit);
    const withKeys = this.size < FEW || maySeeKey(visit);
    forEachEntry((this.traits as HashEngine).layout, this.contents as Node, visit, withKeys);
  }
}

const statics = staticsFor(
  HashMapImpl<Trusted, Trusted>,
  'equivalence',
  equivalenceIn,
  (rule) => new HashEngine(2, rule),
);

/**
 * Makes HashMaps. `from` is O(n), and returns a source of the same type and options as it is.
 *
 * @example
 * ```ts
 * HashMap.from([[[0, 0], 'origin']]).get([0, 0]); // => 'origin'
 * HashMap.from({ a: 1 }).get('a'); // => 1
 * ```
 */
export const HashMap: {
  /** The empty map. O(1). */
  empty<K extends Ruled, V, Ruled = K>(options?: HashOptions<Ruled>): HashMap<K, V>;
  /** A map of the entries; of equal keys, the last value wins. O(n). */
  from<K, V>(source: Iterable<readonly [K, V]>, options?: HashOptions<NoInfer<K>>): HashMap<K, V>;
  /** A map of a plain object's fields. O(n). */
  from<K extends string, V>(
    source: Readonly<Record<string, V>> & NoInfer<Partial<Record<K, unknown>>>,
    options?: HashOptions<string>,
  ): HashMap<K, V>;
  /** A map of the fields of a plain object whose type is an interface. O(n). */
  from<O extends PlainObject>(
    source: O,
    options?: HashOptions<string>,
  ): HashMap<string, FieldOf<O>>;
  /** Whether `value` is a HashMap. O(1). */
  is(value: unknown): value is HashMap<unknown, unknown>;
} = statics;
