import type { Trusted } from './common/collection.js';
import type { Statics } from './common/statics.js';
import { comparatorIn, SortedEngine } from './engines/sorted.js';
import type { Keyed } from './keyed/keyed.js';
import { SetBase, STATICS } from './keyed/set.js';
import { staticsFor, withOf } from './keyed/statics.js';
import { withRanges } from './sequence/ranges.js';
import type { SortOptions } from './types/collection.js';
import type { KeyOrder } from './types/order.js';
import type { PersistentSet } from './types/set.js';

/**
 * A persistent set that keeps its members in order. Point, positional and range operations are
 * O(log n).
 *
 * @example
 * ```ts
 * const versions = SortedSet.of([1, 10], [1, 2], [0, 9]);
 * versions.last(); // => [1, 10]
 * versions.indexOf([1, 2]); // => 1
 * ```
 */
export interface SortedSet<out T> extends PersistentSet<T>, KeyOrder<T, T> {
  readonly [Symbol.toStringTag]: 'SortedSet';
  /** Keeps the members that pass the type guard. O(n). */
  filter<U extends T>(test: (member: T) => member is U): SortedSet<U>;
  /** Keeps the members that pass `test`. O(n). */
  filter(test: (member: T) => unknown): this;
  /** The set of what `map` makes of each member, under `options` or the default ones. O(n log n). */
  map<U>(map: (member: T) => U, options?: SortOptions<NoInfer<U>>): SortedSet<U>;
}

class SortedSetImpl<T> extends withRanges(SetBase)<T> implements SortedSet<T> {
  get [Symbol.toStringTag](): 'SortedSet' {
    return 'SortedSet';
  }

  get [STATICS](): Statics<Keyed> {
    return statics;
  }
}

const statics = withOf(
  staticsFor(SortedSetImpl<Trusted>, 'compare', comparatorIn, (rule) => new SortedEngine(1, rule)),
);

/**
 * Makes SortedSets. `from` is O(n log n), and returns a source of the same type and options as it is.
 *
 * @example
 * ```ts
 * SortedSet.from([10, 9, 1]).toArray(); // => [1, 9, 10]
 * ```
 */
export const SortedSet: {
  /** The empty set. O(1). */
  empty<T extends Ruled, Ruled = T>(options?: SortOptions<Ruled>): SortedSet<T>;
  /** A set of the items; of equal ones, the first stays. O(n log n). */
  from<T>(source: Iterable<T>, options?: SortOptions<NoInfer<T>>): SortedSet<T>;
  /** A set of the arguments. O(n log n). */
  of<T>(...members: T[]): SortedSet<T>;
  /** Whether `value` is a SortedSet. O(1). */
  is(value: unknown): value is SortedSet<unknown>;
} = statics;
