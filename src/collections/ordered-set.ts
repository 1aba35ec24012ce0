import type { Trusted } from './common/collection.js';
import type { Statics } from './common/statics.js';
import { OrderedEngine } from './engines/ordered.js';
import { equivalenceIn } from './engines/trie-keys.js';
import type { Keyed } from './keyed/keyed.js';
import { SetBase, STATICS } from './keyed/set.js';
import { staticsFor, withOf } from './keyed/statics.js';
import { withMoves } from './sequence/moves.js';
import type { HashOptions } from './types/collection.js';
import type { InsertionOrder } from './types/order.js';
import type { PersistentSet } from './types/set.js';

/**
 * A persistent set that keeps its members in the order of first insertion, as a native Set does, and
 * compares them by value. Point and positional operations are O(log n).
 *
 * @example
 * ```ts
 * OrderedSet.of('b', 'a').add('c').moveToFront('c').toArray(); // => ['c', 'b', 'a']
 * ```
 */
export interface OrderedSet<out T> extends PersistentSet<T>, InsertionOrder<T, T> {
  readonly [Symbol.toStringTag]: 'OrderedSet';
  /** Keeps the members that pass the type guard. O(n). */
  filter<U extends T>(test: (member: T) => member is U): OrderedSet<U>;
  /** Keeps the members that pass `test`. O(n). */
  filter(test: (member: T) => unknown): this;
  /** The set of what `map` makes of each member, under `options` or the default ones. O(n). */
  map<U>(map: (member: T) => U, options?: HashOptions<NoInfer<U>>): OrderedSet<U>;
}

class OrderedSetImpl<T> extends withMoves(SetBase)<T> implements OrderedSet<T> {
  get [Symbol.toStringTag](): 'OrderedSet' {
    return 'OrderedSet';
  }

  get [STATICS](): Statics<Keyed> {
    return statics;
  }
}

const statics = withOf(
  staticsFor(
    OrderedSetImpl<Trusted>,
    'equivalence',
    equivalenceIn,
    (rule) => new OrderedEngine(1, rule),
  ),
);

/**
 * Makes OrderedSets. `from` is O(n), and returns a source of the same type and options as it is.
 *
 * @example
 * ```ts
 * OrderedSet.from([3, 1, 3, 2]).toArray(); // => [3, 1, 2]
 * ```
 */
export const OrderedSet: {
  /** The empty set. O(1). */
  empty<T extends Ruled, Ruled = T>(options?: HashOptions<Ruled>): OrderedSet<T>;
  /** A set of the items; of equal ones, the first stays. O(n). */
  from<T>(source: Iterable<T>, options?: HashOptions<NoInfer<T>>): OrderedSet<T>;
  /** A set of the arguments. O(n). */
  of<T>(...members: T[]): OrderedSet<T>;
  /** Whether `value` is an OrderedSet. O(1). */
  is(value: unknown): value is OrderedSet<unknown>;
} = statics;
