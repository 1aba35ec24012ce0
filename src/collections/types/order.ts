import type { KeyArgument } from './collection.js';

/** What any order adds. `Item` is an entry in a map and a member in a set. */
export interface Positions<K, Item> {
  /** The first entry or member, or undefined. O(log n). */
  first(): Item | undefined;
  /** The last entry or member, or undefined. O(log n). */
  last(): Item | undefined;
  /** The entry or member at `index`, or undefined. A negative index counts from the end. O(log n). */
  at(index: number): Item | undefined;
  /** The position of `key`, or -1. O(log n). */
  indexOf(key: KeyArgument<K>): number;
  /** Removes the first entry or member. O(log n). */
  shift(): this;
  /** Removes the last entry or member. O(log n). */
  pop(): this;
}

/** What insertion order adds. */
export interface InsertionOrder<K, Item> extends Positions<K, Item> {
  /** Makes `key` the first, if it is there. O(log n). */
  moveToFront(key: KeyArgument<K>): this;
  /** Makes `key` the last, if it is there. O(log n). */
  moveToEnd(key: KeyArgument<K>): this;
  /**
   * Moves `key`, if it is there, so that it stands at `index` afterwards. A negative index counts
   * from the end, and one that names no position is a RangeError. O(log n), or O(log² n) amortised
   * where moves crowd into one gap; a single such move may cost O(n log n).
   */
  moveTo(key: KeyArgument<K>, index: number): this;
  /**
   * Keeps the positions from `start` up to `end`, counted as Array's `slice` does. O(log n) for each
   * entry kept or for each one dropped, whichever are fewer.
   */
  slice(start?: number, end?: number): this;
  /** The entries or members from last to first. O(n). */
  reverse(): this;
}

/**
 * The limits of a `range`. One that is left out, or undefined, does not apply.
 *
 * @example
 * ```ts
 * const teens: RangeOptions<number> = { gte: 13, lt: 20, reverse: true };
 * [...SortedSet.of(12, 13, 19, 20).range(teens)]; // => [19, 13]
 * ```
 */
export interface RangeOptions<K> {
  /** Only keys above this one. */
  readonly gt?: KeyArgument<K> | undefined;
  /** Only keys at or above this one. */
  readonly gte?: KeyArgument<K> | undefined;
  /** Only keys below this one. */
  readonly lt?: KeyArgument<K> | undefined;
  /** Only keys at or below this one. */
  readonly lte?: KeyArgument<K> | undefined;
  /** From the greatest key down. */
  readonly reverse?: boolean | undefined;
}

/** What key order adds. */
export interface KeyOrder<K, Item> extends Positions<K, Item> {
  /** The greatest entry or member at or below `key`, or undefined. O(log n). */
  floor(key: KeyArgument<K>): Item | undefined;
  /** The least entry or member at or above `key`, or undefined. O(log n). */
  ceiling(key: KeyArgument<K>): Item | undefined;
  /** The greatest entry or member below `key`, or undefined. O(log n). */
  lower(key: KeyArgument<K>): Item | undefined;
  /** The least entry or member above `key`, or undefined. O(log n). */
  higher(key: KeyArgument<K>): Item | undefined;
  /** Keeps the positions from `start` up to `end`, counted as Array's `slice` does. O(log n). */
  slice(start?: number, end?: number): this;
  /** Iterates over the keys within the limits. O(log n) to start, then O(1) a step. */
  range(options?: RangeOptions<K>): IteratorObject<Item, undefined>;
}
