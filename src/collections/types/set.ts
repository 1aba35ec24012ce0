import type { Collection, KeyArgument } from './collection.js';

/**
 * What a set takes as an operand: any iterable but a string, or a map, which stands for its keys.
 *
 * @example
 * ```ts
 * const keys: SetOperand<string> = new Map([['b', 2]]);
 * SortedSet.of('a').union(keys).toArray(); // => ['a', 'b']
 * ```
 */
export type SetOperand<T> =
  | (Iterable<KeyArgument<T>> & object)
  | {
      /** Marks the operand as a map or a set. The receiver's key rule decides, not this method. */
      has(key: never): boolean;
      /** The members. */
      keys(): Iterator<KeyArgument<T>>;
    };

/**
 * The mutable set that `batch` lends to its callback. Each operation is O(log n).
 *
 * @example
 * ```ts
 * HashSet.of(1).batch((draft: SetDraft<number>) => draft.add(2).delete(1)).toArray(); // => [2]
 * ```
 */
export interface SetDraft<T> {
  /** The number of members so far. */
  readonly size: number;
  /** Whether `member` is in the set. */
  has(member: KeyArgument<T>): boolean;
  /** Adds `member`. */
  add(member: KeyArgument<T>): this;
  /** Removes `member`. */
  delete(member: KeyArgument<T>): this;
}

/**
 * HashSet, OrderedSet or SortedSet. Every write returns a set of the same type and options, and
 * returns this very set if nothing changed. Point operations are O(log n). The set algebra is
 * O(n + m) at worst, and in proportion to the edits between two versions of one set.
 *
 * @example
 * ```ts
 * const toggle = <S extends PersistentSet<string>>(set: S, tag: string) =>
 *   set.symmetricDifference([tag]);
 * toggle(OrderedSet.of('a', 'b'), 'a').toArray(); // => ['b']
 * ```
 */
export interface PersistentSet<T> extends Collection<T> {
  /** Whether `member` is in the set. O(log n). */
  has(member: KeyArgument<T>): boolean;
  /** Adds `member`. If an equal one is there, that one stays. O(log n). */
  add(member: KeyArgument<T>): this;
  /** Removes `member`. O(log n). */
  delete(member: KeyArgument<T>): this;
  /** The empty set of this type and these options. O(1). */
  clear(): this;
  /**
   * Applies the writes that `edit` makes to a draft, which ends with the callback. If the callback
   * throws, nothing is applied. O(m log n), with less copying than m calls of `add`.
   */
  batch(edit: (draft: SetDraft<T>) => unknown): this;
  /** Iterates over the members. O(1) a step. */
  values(): IteratorObject<T, undefined>;
  /** The same as `values`, as on a native Set. O(1) a step. */
  keys(): IteratorObject<T, undefined>;
  /** Iterates over `[member, member]` pairs, as on a native Set. O(1) a step. */
  entries(): IteratorObject<[T, T], undefined>;
  /** Calls `visit` for each member, which it is given twice, as on a native Set. O(n). */
  forEach(visit: (member: T, again: T) => void): void;
  /** Keeps the members that pass the type guard. O(n). */
  filter<U extends T>(test: (member: T) => member is U): PersistentSet<U>;
  /** Keeps the members that pass `test`. O(n). */
  filter(test: (member: T) => unknown): this;
  /** The set of what `map` makes of each member, with the default options. O(n log n). */
  map<U>(map: (member: T) => U): PersistentSet<U>;
  /** The first member that passes the type guard, or undefined. O(n). */
  find<U extends T>(test: (member: T) => member is U): U | undefined;
  /** The first member that passes `test`, or undefined. O(n). */
  find(test: (member: T) => unknown): T | undefined;
  /** Whether any member passes `test`. O(n). */
  some(test: (member: T) => unknown): boolean;
  /** Whether every member passes `test`. O(n). */
  every(test: (member: T) => unknown): boolean;
  /** Folds the members into one result. O(n). */
  reduce<A>(step: (total: A, member: T) => A, initial: A): A;
  /**
   * Lists what was added and removed on the way to `next`. O(n + m), or in proportion to the edits.
   *
   * @example
   * ```ts
   * HashSet.of(1, 2).changes([2, 3]); // => { added: [3], removed: [1] }
   * ```
   */
  changes(next: SetOperand<T>): { added: T[]; removed: T[] };
  /** The members of this set or of `other`. O(n + m), or in proportion to the edits. */
  union(other: SetOperand<T>): this;
  /** The members of this set or of any operand. O(n + m), or in proportion to the edits. */
  union(...others: SetOperand<T>[]): this;
  /** The members that `other` has too. O(n + m), or in proportion to the edits or the smaller side. */
  intersection(other: SetOperand<unknown>): this;
  /** The members that every operand has. O(n + m), or in proportion to the edits or the smaller side. */
  intersection(...others: SetOperand<unknown>[]): this;
  /** The members that `other` lacks. O(n + m), or in proportion to the edits or the smaller side. */
  difference(other: SetOperand<unknown>): this;
  /** The members that no operand has. O(n + m), or in proportion to the edits or the smaller side. */
  difference(...others: SetOperand<unknown>[]): this;
  /** The members of just one of the two. O(n + m), or in proportion to the edits. */
  symmetricDifference(other: SetOperand<T>): this;
  /** Whether `other` has every member. O(n + m), or in proportion to the edits. */
  isSubsetOf(other: SetOperand<unknown>): boolean;
  /** Whether this set has every member of `other`. O(n + m), or in proportion to the edits. */
  isSupersetOf(other: SetOperand<unknown>): boolean;
  /** Whether the two have no member in common. O(n + m), or in proportion to the edits. */
  isDisjointFrom(other: SetOperand<unknown>): boolean;
}
