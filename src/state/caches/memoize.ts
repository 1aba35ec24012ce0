import { OrderedMap } from '../../collections/ordered-map.js';
import { checkFunction, optionsOf } from '../../guards/arguments.js';
import { reportingAs } from '../../guards/limits.js';
import { show } from '../../guards/show.js';
import { tagOf } from '../../kinds/kinds.js';
import type { Equivalence } from '../../value/equivalence.js';
import { hash } from '../../value/hash.js';
import { fold } from '../../value/mix.js';
import { sameItems } from '../compare/equal-in-detail.js';
import { copyArguments, sharingIn } from './copy-arguments.js';

interface Call {
  readonly args: readonly unknown[];
  /** Taken at the time of the call, for an argument that is not copied may change afterwards. */
  readonly code: number;
  readonly sharing: readonly number[];
}

// One argument at a time, so that the list of them does not count as a level of nesting.
function callWith(args: readonly unknown[]): Call {
  const code = args.reduce<number>((h, arg) => fold(h, hash(arg)), 0);
  return { args, code, sharing: sharingIn(args) };
}

const equivalence: Equivalence<Call> = {
  hash: (call) => call.code,
  equals: (a, b) =>
    a.code === b.code && sameItems(a.sharing, b.sharing) && sameItems(a.args, b.args),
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
  let cache = OrderedMap.empty<Call, [R]>({ equivalence });
  const memoized = (...args: A): R => {
    const call = reportingAs(where, () => callWith(args));
    const known = reportingAs(where, () => cache.get(call));
    if (known) {
      cache = cache.moveToEnd(call);
      return known[0];
    }
    // The result may hold its arguments, so it must not be given ones that the caller can change.
    const key = { ...call, args: copyArguments(args) };
    const result = compute(...(key.args as A));
    cache = cache.set(key, [result]);
    // Not any thenable, for calling `then` may start a lazy one.
    if (tagOf(result) === 'Promise') {
      (result as Promise<unknown>).then(undefined, () => {
        if (cache.get(key)?.[0] === result) cache = cache.delete(key);
      });
    }
    if (cache.size > maxSize) cache = cache.shift();
    return result;
  };
  const clear = (): void => {
    cache = cache.clear();
  };
  return Object.assign(memoized, { clear });
}
