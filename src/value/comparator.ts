import { checkFunction, expected } from '../guards/arguments.js';
import { compare } from './compare.js';

/** Wraps a user's comparator so that a result such as NaN or `true` throws instead of misplacing a key. */
export function checkedOrder<T>(
  where: string,
  comparator: ((a: T, b: T) => number) | undefined,
): (a: T, b: T) => number {
  if (comparator === undefined || comparator === compare) return compare;
  checkFunction(where, comparator);
  return (a, b) => {
    // `a - b` is NaN for two infinities.
    const result = a === b ? 0 : comparator(a, b);
    if (typeof result === 'number' && !Number.isNaN(result)) return result;
    throw expected(where, 'the comparator to return a number below, at or above zero', result);
  };
}
