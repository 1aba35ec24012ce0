import type { Trusted } from './common/collection.js';
import { OrderedEngine } from './engines/ordered.js';
import { equivalenceIn } from './engines/trie-keys.js';
import { MapBase } from './keyed/map.js';
import { staticsFor } from './keyed/statics.js';
import { withMoves } from './sequence/moves.js';
import type { HashOptions } from './types/collection.js';
import type { FieldOf, PersistentMap, PlainObject } from './types/map.js';
import type { InsertionOrder } from './types/order.js';

/**
 * A persistent map that keeps its keys in the order of first insertion, as a native Map does, and
 * compares them by value. Point and positional operations are O(log n).
 *
 * @example
 * ```ts
 * const recent = OrderedMap.from({ a: 1, b: 2, c: 3 }).moveToEnd('a');
 * recent.shift().toArray(); // => [['c', 3], ['a', 1]]
 * ```
 */
export interface OrderedMap<out K, out V> extends PersistentMap<K, V>, InsertionOrder<K, [K, V]> {
  readonly [Symbol.toStringTag]: 'OrderedMap';
  /** Keeps the entries whose values pass the type guard. O(n). */
  filter<W extends V>(test: (value: V, key: K) => value is W): OrderedMap<K, W>;
  /** Keeps the entries that pass `test`. O(n). */
  filter(test: (value: V, key: K) => unknown): this;
  /** Replaces each value with what `map` makes of it. O(n). */
  mapValues<W>(map: (value: V, key: K) => W): OrderedMap<K, W>;
}

class OrderedMapImpl<K, V> extends withMoves(MapBase)<K, V> implements OrderedMap<K, V> {
  get [Symbol.toStringTag](): 'OrderedMap' {
    return 'OrderedMap';
  }
}

const statics = staticsFor(
  OrderedMapImpl<Trusted, Trusted>,
  'equivalence',
  equivalenceIn,
  (rule) => new OrderedEngine(2, rule),
);

/**
 * Makes OrderedMaps. `from` is O(n), and returns a source of the same type and options as it is.
 *
 * @example
 * ```ts
 * [...OrderedMap.from([['z', 1], ['a', 2], ['z', 3]])]; // => [['z', 3], ['a', 2]]
 * ```
 */
export const OrderedMap: {
  /** The empty map. O(1). */
  empty<K extends Ruled, V, Ruled = K>(options?: HashOptions<Ruled>): OrderedMap<K, V>;
  /** A map of the entries; of equal keys, the last value wins. O(n). */
  from<K, V>(
    source: Iterable<readonly [K, V]>,
    options?: HashOptions<NoInfer<K>>,
  ): OrderedMap<K, V>;
  /** A map of a plain object's fields. O(n). */
  from<K extends string, V>(
    source: Readonly<Record<string, V>> & NoInfer<Partial<Record<K, unknown>>>,
    options?: HashOptions<string>,
  ): OrderedMap<K, V>;
  /** A map of the fields of a plain object whose type is an interface. O(n). */
  from<O extends PlainObject>(
    source: O,
    options?: HashOptions<string>,
  ): OrderedMap<string, FieldOf<O>>;
  /** Whether `value` is an OrderedMap. O(1). */
  is(value: unknown): value is OrderedMap<unknown, unknown>;
} = statics;
