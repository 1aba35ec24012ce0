import { foldBy } from './numbering.js';
import type { KeyOf } from './numbering.js';

/** The first item of each value that comes at least `least` times. */
function firstOfEachKey<T>(
  where: string,
  items: Iterable<T>,
  least: number,
  keyOf: KeyOf<T> = (item) => item,
): T[] {
  type Tally = { first: T; count: number };
  const tallies = foldBy<T, unknown, Tally>(where, items, keyOf, (tally, item) =>
    tally ? { first: tally.first, count: tally.count + 1 } : { first: item, count: 1 },
  );
  return tallies.filter(([, { count }]) => count >= least).map(([, { first }]) => first);
}

/**
 * The first item of each value, or of each value of `keyOf`, in order. O(n).
 *
 * @example
 * ```ts
 * unique([[1], [2], [1]]); // => [[1], [2]]
 * ```
 */
export function unique<T>(items: Iterable<T>, keyOf?: (item: T, index: number) => unknown): T[] {
  return firstOfEachKey('unique', items, 1, keyOf);
}

/**
 * The first item of each value, or of each value of `keyOf`, that repeats, in order. O(n).
 *
 * @example
 * ```ts
 * duplicates(['Oslo', 'Bern', 'OSLO'], (name) => name.toLowerCase()); // => ['Oslo']
 * ```
 */
export function duplicates<T>(
  items: Iterable<T>,
  keyOf?: (item: T, index: number) => unknown,
): T[] {
  return firstOfEachKey('duplicates', items, 2, keyOf);
}
