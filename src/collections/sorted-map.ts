import type { Trusted } from './common/collection.js';
import { comparatorIn, SortedEngine } from './engines/sorted.js';
import { MapBase } from './keyed/map.js';
import { staticsFor } from './keyed/statics.js';
import { withRanges } from './sequence/ranges.js';
import type { SortOptions } from './types/collection.js';
import type { FieldOf, PersistentMap, PlainObject } from './types/map.js';
import type { KeyOrder } from './types/order.js';

/**
 * A persistent map that keeps its keys in order. Point, positional and range operations are O(log n).
 *
 * @example
 * ```ts
 * const rates = SortedMap.from([[0, 'low'], [100, 'mid'], [500, 'high']]);
 * rates.floor(250); // => [100, 'mid']
 * ```
 */
export interface SortedMap<out K, out V> extends PersistentMap<K, V>, KeyOrder<K, [K, V]> {
  readonly [Symbol.toStringTag]: 'SortedMap';
  /** Keeps the entries whose values pass the type guard. O(n). */
  filter<W extends V>(test: (value: V, key: K) => value is W): SortedMap<K, W>;
  /** Keeps the entries that pass `test`. O(n). */
  filter(test: (value: V, key: K) => unknown): this;
  /** Replaces each value with what `map` makes of it. O(n). */
  mapValues<W>(map: (value: V, key: K) => W): SortedMap<K, W>;
}

class SortedMapImpl<K, V> extends withRanges(MapBase)<K, V> implements SortedMap<K, V> {
  get [Symbol.toStringTag](): 'SortedMap' {
    return 'SortedMap';
  }
}

const statics = staticsFor(
  SortedMapImpl<Trusted, Trusted>,
  'compare',
  comparatorIn,
  (rule) => new SortedEngine(2, rule),
);

/**
 * Makes SortedMaps. `from` is O(n log n), and returns a source of the same type and options as it is.
 *
 * @example
 * ```ts
 * SortedMap.from({ b: 1, a: 2 }).first(); // => ['a', 2]
 * ```
 */
export const SortedMap: {
  /** The empty map. O(1). */
  empty<K extends Ruled, V, Ruled = K>(options?: SortOptions<Ruled>): SortedMap<K, V>;
  /** A map of the entries; of equal keys, the last value wins. O(n log n). */
  from<K, V>(source: Iterable<readonly [K, V]>, options?: SortOptions<NoInfer<K>>): SortedMap<K, V>;
  /** A map of a plain object's fields. O(n log n). */
  from<K extends string, V>(
    source: Readonly<Record<string, V>> & NoInfer<Partial<Record<K, unknown>>>,
    options?: SortOptions<string>,
  ): SortedMap<K, V>;
  /** A map of the fields of a plain object whose type is an interface. O(n log n). */
  from<O extends PlainObject>(
    source: O,
    options?: SortOptions<string>,
  ): SortedMap<string, FieldOf<O>>;
  /** Whether `value` is a SortedMap. O(1). */
  is(value: unknown): value is SortedMap<unknown, unknown>;
} = statics;
