import type { Collection, KeyArgument } from './collection.js';

/**
 * The mutable list that a List's `batch` lends to its callback. Each operation is O(log n), and
 * indexes work as they do on the List.
 *
 * @example
 * ```ts
 * List.of(1, 2).batch((draft: ListDraft<number>) => draft.pop().push(3, 4)).toArray(); // => [1, 3, 4]
 * ```
 */
export interface ListDraft<T> {
  /** The number of items so far. */
  readonly size: number;
  /** The item at `index`, or undefined. */
  get(index: number): T | undefined;
  /** The item at `index`, or `fallback` if there is none. */
  get<F>(index: number, fallback: F): T | F;
  /** Replaces the item at `index`. */
  set(index: number, item: T): this;
  /** Replaces the item at `index` with what `update` makes of it. */
  update(index: number, update: (item: T) => T): this;
  /** Removes the item at `index`. */
  delete(index: number): this;
  /** Adds items at the end. */
  push(...items: T[]): this;
  /** Removes the last item. */
  pop(): this;
}

/** The reads of a List. */
export interface ListReads<T> extends Collection<T> {
  /** The item at `index`, or undefined. O(log n). */
  get(index: number): T | undefined;
  /** The item at `index`, or `fallback` if there is none. O(log n). */
  get<F>(index: number, fallback: F): T | F;
  /** The item at `index`, or undefined. O(log n). */
  at(index: number): T | undefined;
  /** The first item, or undefined. O(log n). */
  first(): T | undefined;
  /** The last item, or undefined. O(log n). */
  last(): T | undefined;
  /** Iterates over the indexes. O(1) a step. */
  keys(): IteratorObject<number, undefined>;
  /** Iterates over the items. O(1) a step. */
  values(): IteratorObject<T, undefined>;
  /** Iterates over `[index, item]` pairs. O(1) a step. */
  entries(): IteratorObject<[number, T], undefined>;
  /** Calls `visit` for each item. O(n). */
  forEach(visit: (item: T, index: number) => void): void;
  /** The first item that passes the type guard, or undefined. O(n). */
  find<U extends T>(test: (item: T, index: number) => item is U): U | undefined;
  /** The first item that passes `test`, or undefined. O(n). */
  find(test: (item: T, index: number) => unknown): T | undefined;
  /** The last item that passes the type guard, or undefined. O(n). */
  findLast<U extends T>(test: (item: T, index: number) => item is U): U | undefined;
  /** The last item that passes `test`, or undefined. O(n). */
  findLast(test: (item: T, index: number) => unknown): T | undefined;
  /** The index of the first item that passes `test`, or -1. O(n). */
  findIndex(test: (item: T, index: number) => unknown): number;
  /** The index of the last item that passes `test`, or -1. O(n). */
  findLastIndex(test: (item: T, index: number) => unknown): number;
  /** Whether any item passes `test`. O(n). */
  some(test: (item: T, index: number) => unknown): boolean;
  /** Whether every item passes `test`. O(n). */
  every(test: (item: T, index: number) => unknown): boolean;
  /** Folds the items into one result. O(n). */
  reduce<A>(step: (total: A, item: T, index: number) => A, initial: A): A;
  /** Folds the items, starting from the first; an empty List throws a TypeError. O(n). */
  reduce(step: (total: T, item: T, index: number) => T): T;
  /** Folds the items into one result, from last to first. O(n). */
  reduceRight<A>(step: (total: A, item: T, index: number) => A, initial: A): A;
  /** Folds the items, starting from the last; an empty List throws a TypeError. O(n). */
  reduceRight(step: (total: T, item: T, index: number) => T): T;
  /** Whether any item from index `from` on equals `item` by value. O(n). */
  includes(item: KeyArgument<T>, from?: number): boolean;
  /** The first index, from `from` on, whose item equals `item` by value, or -1. O(n). */
  indexOf(item: KeyArgument<T>, from?: number): number;
  /** The last index, at or before `from`, whose item equals `item` by value, or -1. O(n). */
  lastIndexOf(item: KeyArgument<T>, from?: number): number;
  /** The items as text, as Array's `join` gives it. O(n). */
  join(separator?: string): string;
}
