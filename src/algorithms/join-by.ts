import { HashMap } from '../collections/hash-map.js';
import { checkFunction, checkIterable } from '../guards/arguments.js';
import { reportingAs } from '../guards/limits.js';
import { appended, foldBy } from './numbering.js';

/**
 * Pairs each left item with each right item whose key is equal, in the order of `left` and then of
 * `right`. Keys may repeat on both sides. O(left + right + pairs).
 *
 * @example
 * ```ts
 * joinBy(['ant', 'bee'], ['axe', 'arc'], (l) => l[0], (r) => r[0]); // => [['ant', 'axe'], ['ant', 'arc']]
 * ```
 */
export function joinBy<L, R>(
  left: Iterable<L>,
  right: Iterable<R>,
  leftKey: (item: L, index: number) => unknown,
  rightKey: (item: R, index: number) => unknown,
): [L, R][] {
  const where = 'joinBy';
  checkIterable(where, left);
  checkFunction(where, leftKey);
  const partners = HashMap.from(foldBy(where, right, rightKey, appended<R>));
  const pairs: [L, R][] = [];
  let index = 0;
  reportingAs(where, () => {
    for (const item of left) {
      for (const partner of partners.get(leftKey(item, index++), [])) pairs.push([item, partner]);
    }
  });
  return pairs;
}
