import { isObject, isPlainArray } from '../kinds/kinds.js';
import { compareByKind } from './compare-kinds.js';

const LONGEST_TUPLE = 16;

/**
 * Orders any two values, giving -1, 0 or 1, and 0 exactly when they are `equals`. O(size of the
 * values), with a sort for each record, unordered map and unordered set.
 *
 * Kinds rank `undefined`, `null`, booleans, numbers (NaN last), bigints, strings (by code unit, in
 * every locale), then the kinds of object. Arrays and Lists compare item by item, a prefix first.
 *
 * @throws TypeError if the values are unequal and have no order, as two functions do.
 * @throws RangeError if they are cyclic or have more than 500 nested containers.
 * @example
 * ```ts
 * [[2, 'a'], [10], [2]].sort(compare); // => [[2], [2, 'a'], [10]]
 * ```
 */
export function compare(a: unknown, b: unknown): number {
  if (typeof a === 'string' && typeof b === 'string') {
    if (a < b) return -1;
    return a === b ? 0 : 1;
  }
  return a === b ? 0 : compareOthers(a, b);
}

// Apart from `compare`, which is then small enough to be inlined into a search or a sort.
function compareOthers(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number' && (a < b || a > b)) return a < b ? -1 : 1;
  if (isPlainArray(a) && isPlainArray(b)) {
    // Most tuples are settled by a primitive, and need none of the bookkeeping in `compareByKind`.
    const length = Math.min(a.length, b.length, LONGEST_TUPLE);
    for (let i = 0; i < length && !isObject(a[i]); i++) {
      const result = compare(a[i], b[i]);
      if (result) return result;
    }
  }
  return compareByKind(a, b);
}
