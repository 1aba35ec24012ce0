import type { PersistentMap } from '../collections/types/map.js';
import { checkFunction } from '../guards/arguments.js';
import { ABSENT } from '../kinds/absent.js';
import { equals } from '../value/equals.js';
import { incremental } from './incremental.js';
import type { Memory } from './incremental.js';

type Step = (total: unknown, value: unknown, key: unknown) => unknown;

/**
 * Makes a selector that folds a map into one result. `remove` must undo `add` exactly and in any
 * order, which sums of floats do not. The first call is O(n); each later one is O(log n) for each
 * entry that changed.
 *
 * @example
 * ```ts
 * const total = reduced(0, (sum, n: number) => sum + n, (sum, n) => sum - n);
 * total(HashMap.from({ a: 1, b: 2 })); // => 3
 * ```
 */
export function reduced<A, V, K = unknown>(
  initial: A,
  add: (total: A, value: V, key: K) => A,
  remove: (total: A, value: NoInfer<V>, key: NoInfer<K>) => A,
): (input: PersistentMap<K, V>) => A;
export function reduced(initial: unknown, add: Step, remove: Step): unknown {
  checkFunction('reduced', add);
  checkFunction('reduced', remove);
  return incremental<Memory>('reduced', {
    start(input, known) {
      const result = input.reduce(add, initial);
      return known && equals(result, known.memory.result) ? known.memory : { result };
    },
    advance({ memory }, edits) {
      const changed = edits.filter(({ before, after }) => !Object.is(before, after));
      let { result } = memory;
      for (const { key, before } of changed)
        if (before !== ABSENT) result = remove(result, before, key);
      for (const { key, after } of changed) if (after !== ABSENT) result = add(result, after, key);
      return equals(result, memory.result) ? memory : { result };
    },
  });
}
