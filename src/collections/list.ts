import { staticsWithoutOptions } from './common/statics.js';
import { EMPTY_LIST, listFrom } from './list/implementation.js';
import type { ListDraft, ListReads } from './types/list.js';

/**
 * A persistent sequence without holes. Reading, writing, inserting, deleting, slicing and joining
 * are all O(log n), anywhere in the List. Every write gives the new List, or this very List if
 * nothing changed.
 *
 * A negative index counts from the end. Where a read gives undefined, because the index is
 * fractional or out of range, a write throws a RangeError.
 *
 * @example
 * ```ts
 * const steps = List.of('mix', 'bake');
 * steps.insert(1, 'rest').push('cool').toArray(); // => ['mix', 'rest', 'bake', 'cool']
 * steps.get(-1); // => 'bake'
 * ```
 */
export interface List<out T> extends ListReads<T> {
  readonly [Symbol.toStringTag]: 'List';
  /** Replaces the item at `index`. O(log n). */
  set(index: number, item: T): List<T>;
  /** Replaces the item at `index` with what `update` makes of it. O(log n). */
  update(index: number, update: (item: T) => T): List<T>;
  /** Adds items at the end. O(log n) plus the items, and mostly O(1). */
  push(...items: T[]): List<T>;
  /** Removes the last item, if any. O(log n). */
  pop(): List<T>;
  /** Adds items at the start. O(log n) plus the items. */
  unshift(...items: T[]): List<T>;
  /** Removes the first item, if any. O(log n). */
  shift(): List<T>;
  /** Puts `item` before the one at `index`; at index `size`, at the end. O(log n). */
  insert(index: number, item: T): List<T>;
  /** Removes the item at `index`, and closes the gap. O(log n). */
  delete(index: number): List<T>;
  /**
   * Moves the item at `from` so that it stands at `to` afterwards. O(log n), plus any run of
   * identical items between the two.
   */
  move(from: number, to: number): List<T>;
  /** Replaces `count` items from `start` on, as Array's `toSpliced` does. O(log n) plus the items added. */
  splice(start: number, count?: number, ...items: T[]): List<T>;
  /** Keeps the items from `start` up to `end`, counted as Array's `slice` does. O(log n). */
  slice(start?: number, end?: number): List<T>;
  /** Adds the items of each operand at the end. O(log n) for a List, plus the items of anything else. */
  concat(...others: (Iterable<T> & object)[]): List<T>;
  /** The empty List. O(1). */
  clear(): List<T>;
  /** Applies the writes that `edit` makes to a draft, or none if it throws. O(m log n). */
  batch(edit: (draft: ListDraft<T>) => unknown): List<T>;
  /** Replaces each item with what `map` makes of it. O(n). */
  map<U>(map: (item: T, index: number) => U): List<U>;
  /** As `map`, but an array or a List that `map` returns is spliced in. O(n + the result). */
  flatMap<U>(map: (item: T, index: number) => U | readonly U[] | List<U>): List<U>;
  /** Keeps the items that pass the type guard. O(n). */
  filter<U extends T>(test: (item: T, index: number) => item is U): List<U>;
  /** Keeps the items that pass `test`. O(n). */
  filter(test: (item: T, index: number) => unknown): List<T>;
  /** The items from last to first. O(n). */
  reverse(): List<T>;
  /** Sorts stably, by {@link compare} unless a comparator is given. O(n log n). */
  sort(comparator?: (a: T, b: T) => number): List<T>;
  /** As `sort`, on what `by` makes of each item, calling it once each. O(n log n). */
  sortBy(by: (item: T, index: number) => unknown): List<T>;
  /** As above, in the order of `comparator`. O(n log n). */
  sortBy<S = unknown>(
    by: (item: T, index: number) => S,
    comparator?: (a: S, b: S) => number,
  ): List<T>;
}

/**
 * Makes Lists. `from` and `of` are O(n); `from` returns a List as it is.
 *
 * @example
 * ```ts
 * List.from(new Set([1, 2])).equals(List.of(1, 2)); // => true
 * ```
 */
export const List: {
  /** The empty List. O(1). */
  empty<T>(): List<T>;
  /** A List of the items. O(n). */
  from<T>(source: Iterable<T>): List<T>;
  /** A List of the arguments. O(n). */
  of<T>(...items: T[]): List<T>;
  /** Whether `value` is a List. O(1). */
  is(value: unknown): value is List<unknown>;
} = {
  ...staticsWithoutOptions(EMPTY_LIST, listFrom),
  of: (...items) => listFrom('List.of', items),
};
