import { HashSet } from '../collections/hash-set.js';
import { checkIterable } from '../guards/arguments.js';
import { reportingAs } from '../guards/limits.js';
import { traitsOf } from '../kinds/protocol.js';

/**
 * The values that every iterable holds; none, if there are no iterables. O(total length).
 *
 * @example
 * ```ts
 * intersectAll([[1], [2]], [[2], [3]], [[2]]); // => HashSet.of([2])
 * ```
 */
export function intersectAll<T>(...iterables: Iterable<T>[]): HashSet<T> {
  for (const items of iterables) checkIterable('intersectAll', items);
  const [first = [], ...rest] = iterables;
  // What is common so far is no larger than the last iterable, so each step is linear too.
  return reportingAs('intersectAll', () =>
    rest.reduce<HashSet<T>>(
      // As an operand, a map would stand for its keys.
      (common, items) => common.intersection(isSet(items) ? items : HashSet.from(items)),
      HashSet.from(first),
    ),
  );
}

function isSet<T>(items: Iterable<T>): items is Iterable<T> & object {
  return items instanceof Set || traitsOf(items)?.shape === 'set';
}
