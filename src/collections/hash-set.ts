import type { Trusted } from './common/collection.js';
import type { Statics } from './common/statics.js';
import { HashEngine } from './engines/hashed.js';
import { equivalenceIn } from './engines/trie-keys.js';
import type { Keyed } from './keyed/keyed.js';
import { SetBase, STATICS } from './keyed/set.js';
import { staticsFor, withOf } from './keyed/statics.js';
import type { HashOptions } from './types/collection.js';
import type { PersistentSet } from './types/set.js';

/**
 * A persistent set whose members compare by value. Point operations are O(log n), with a base of 32.
 *
 * The order is unspecified, but for data members it depends on the contents alone.
 *
 * @example
 * ```ts
 * const alive = HashSet.of([0, 0], [0, 1]);
 * alive.has([0, 1]); // => true
 * alive.intersection([[0, 1], [9, 9]]).toArray(); // => [[0, 1]]
 * ```
 */
export interface HashSet<out T> extends PersistentSet<T> {
  readonly [Symbol.toStringTag]: 'HashSet';
  /** Keeps the members that pass the type guard. O(n). */
  filter<U extends T>(test: (member: T) => member is U): HashSet<U>;
  /** Keeps the members that pass `test`. O(n). */
  filter(test: (member: T) => unknown): this;
  /** The set of what `map` makes of each member, under `options` or the default ones. O(n). */
  map<U>(map: (member: T) => U, options?: HashOptions<NoInfer<U>>): HashSet<U>;
}

class HashSetImpl<T> extends SetBase<T> implements HashSet<T> {
  get [Symbol.toStringTag](): 'HashSet' {
    return 'HashSet';
  }

  get [STATICS](): Statics<Keyed> {
    return statics;
  }
}

const statics = withOf(
  staticsFor(HashSetImpl<Trusted>, 'equivalence', equivalenceIn, (rule) => new HashEngine(1, rule)),
);

/**
 * Makes HashSets. `from` is O(n), and returns a source of the same type and options as it is.
 *
 * @example
 * ```ts
 * HashSet.from([{ x: 1 }, { x: 1 }]).size; // => 1
 * ```
 */
export const HashSet: {
  /** The empty set. O(1). */
  empty<T extends Ruled, Ruled = T>(options?: HashOptions<Ruled>): HashSet<T>;
  /** A set of the items; of equal ones, the first stays. O(n). */
  from<T>(source: Iterable<T>, options?: HashOptions<NoInfer<T>>): HashSet<T>;
  /** A set of the arguments. O(n). */
  of<T>(...members: T[]): HashSet<T>;
  /** Whether `value` is a HashSet. O(1). */
  is(value: unknown): value is HashSet<unknown>;
} = statics;
