import { List } from '../collections/list.js';
import { OrderedMap } from '../collections/ordered-map.js';
import { appended, foldBy } from './numbering.js';

/**
 * Groups the items by the value of `keyOf`. Keys and items keep their order. O(n).
 *
 * @example
 * ```ts
 * groupBy([1, 2, 3], (n) => [n % 2]).get([1]); // => List.of(1, 3)
 * ```
 */
export function groupBy<T, K>(
  items: Iterable<T>,
  keyOf: (item: T, index: number) => K,
): OrderedMap<K, List<T>> {
  const groups = foldBy('groupBy', items, keyOf, appended<T>);
  return OrderedMap.from(groups.map(([key, group]) => [key, List.from(group)]));
}

/**
 * Counts the items under each value of `keyOf`, in order of first appearance. O(n).
 *
 * @example
 * ```ts
 * countBy('abba c', (letter) => letter).get('b'); // => 2
 * ```
 */
export function countBy<T, K>(
  items: Iterable<T>,
  keyOf: (item: T, index: number) => K,
): OrderedMap<K, number> {
  return OrderedMap.from(foldBy<T, K, number>('countBy', items, keyOf, (count = 0) => count + 1));
}

/**
 * Maps each value of `keyOf` to the last item that has it, in order of first appearance. O(n).
 *
 * @example
 * ```ts
 * indexBy([{ x: 1, y: 2 }], ({ x, y }) => [x, y]).get([1, 2]); // => { x: 1, y: 2 }
 * ```
 */
export function indexBy<T, K>(
  items: Iterable<T>,
  keyOf: (item: T, index: number) => K,
): OrderedMap<K, T> {
  return OrderedMap.from(foldBy<T, K, T>('indexBy', items, keyOf, (_, item) => item));
}
