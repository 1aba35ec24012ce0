import { OrderedMap } from '../../collections/ordered-map.js';
import { checkFunction, optionsOf } from '../../guards/arguments.js';
import { reportingAs } from '../../guards/limits.js';
import { show } from '../../guards/show.js';
import { tagOf } from '../../kinds/kinds.js';
import type { Equivalence } from '../../value/equivalence.js';
import { hash } from '../../value/hash.js';
import { fold } from '../../value/mix.js';
import { isInterchangeable } from '../levels/details.js';
import { copyArguments, placesOfArguments } from './copy-arguments.js';

// One argument at a time, so that the list of them does not count as a level of nesting.
const equivalence: Equivalence<unknown[]> = {
  hash: (args) => args.reduce<number>((h, arg) => fold(h, hash(arg)), 0),
  equals: (a, b) => a.length === b.length && a.every((arg, i) => isInterchangeable(arg, b[i])),
};

/**
 * Caches the results of a pure function by the value of its arguments, of which it gets frozen
 * copies. Past `maxSize` results (1,000 by default) it drops the least recently used. A promise that
 * rejects is dropped too, and `clear()` drops all. A call costs O(size of the arguments + log maxSize).
 *
 * @example
 * ```ts
 * const box = memoize((size: { w: number; h: number }) => [0, 0, size.w, size.h]);
 * box({ w: 2, h: 3 }) === box({ h: 3, w: 2 }); // => true
 * ```
 */
export function memoize<A extends unknown[], R>(
  compute: (...args: A) => R,
  options?: { readonly maxSize?: number | undefined },
): ((...args: A) => R) & {
  /** Drops every result. */
  clear(): void;
} {
  const where = 'memoize';
  checkFunction(where, compute);
  const { maxSize = 1000 } = optionsOf(where, options);
  if (!(maxSize >= 1 && Math.floor(maxSize) === maxSize)) {
    throw new RangeError(`${where}: maxSize ${show(maxSize)} is not a positive integer`);
  }
  let cache = OrderedMap.empty<unknown[], [R]>({ equivalence });
  const memoized = (...args: A): R => {
    const call = [...args, ...placesOfArguments(args), args.length];
    const known = reportingAs(where, () => cache.get(call));
    if (known) {
      cache = cache.moveToEnd(call);
      return known[0];
    }
    // The result may hold its arguments, so it must not be given ones that the caller can change.
    const key = copyArguments(call);
    const result = compute(...(key.slice(0, args.length) as A));
    cache = cache.set(key, [result]);
    // Not any thenable, for calling `then` may start a lazy one.
    if (tagOf(result) === 'Promise') {
      (result as Promise<unknown>).then(undefined, () => {
        if (cache.get(key)?.[0] === result) cache = cache.delete(key);
      });
    }
    if (cache.size > maxSize) cache = cache.shift();
    // The oldest key cannot be found if someone has changed it, as through a Date in its result.
    if (cache.size > maxSize) cache = cache.clear();
    return result;
  };
  const clear = (): void => {
    cache = cache.clear();
  };
  return Object.assign(memoized, { clear });
}
