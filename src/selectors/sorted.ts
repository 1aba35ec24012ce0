import { derivedEdits, pairOrderFor, viewOf, withPlacements } from '../collections/internals.js';
import type { Derive, OwnMap, View } from '../collections/internals.js';
import { SortedMap } from '../collections/sorted-map.js';
import type { SortOptions } from '../collections/types/collection.js';
import type { PersistentMap } from '../collections/types/map.js';
import { checkFunction, optionsOf } from '../guards/arguments.js';
import { ABSENT } from '../kinds/absent.js';
import type { Pair } from '../kinds/protocol.js';
import { copyKey } from '../value/copy-key.js';
import { equals } from '../value/equals.js';
import { incremental } from './incremental.js';
import type { KeyOf, ValueOf } from './types.js';

interface Sorting {
  /** The sort key of each key. */
  readonly labels: View;
  readonly result: SortedMap<Pair, unknown>;
}

function checkNoKeyLost(sorting: Sorting, input: OwnMap): Sorting {
  if (sorting.result.size === input.size) return sorting;
  throw new TypeError('sorted: two keys of the input are equal by value, so a tie has no order');
}

/**
 * Makes a selector for the entries in the order of what `by` gives, keyed by `[sortKey, key]`, so ties
 * go by key. The first call is O(n log n); each later one is O(log n) for each entry that changed.
 *
 * @example
 * ```ts
 * const byScore = sorted((score: number) => -score);
 * byScore(HashMap.from({ ada: 3, bo: 5 })).first(); // => [[-5, 'bo'], 5]
 * ```
 */
export function sorted<V, S, K = unknown>(
  by: (value: V, key: K) => S,
  options?: SortOptions<NoInfer<S>>,
): <M extends PersistentMap<K, V>>(input: M) => SortedMap<[S, KeyOf<M>], ValueOf<M>>;
export function sorted(by: Derive, options?: SortOptions<unknown>): unknown {
  const where = 'sorted';
  checkFunction(where, by);
  const order = pairOrderFor(optionsOf(where, options).compare);
  const labelOf: Derive = (value, key) => copyKey(by(value, key));
  return incremental<Sorting>(where, {
    start(input) {
      const entries: [Pair, unknown][] = [];
      const labels = viewOf(where, input, (value, key) => {
        const label = labelOf(value, key);
        entries.push([[label, key], value]);
        return label;
      });
      return checkNoKeyLost({ labels, result: SortedMap.from(entries, { compare: order }) }, input);
    },
    advance({ labels, result }, edits, input) {
      const relabelled = derivedEdits(where, labels, edits, labelOf);
      for (const { key, before, after } of relabelled) {
        if (before !== ABSENT && !equals(before, after)) result = result.delete([before, key]);
      }
      relabelled.forEach(({ key, after }, i) => {
        if (after !== ABSENT) result = result.set([after, key], edits[i]!.after);
      });
      return checkNoKeyLost({ labels: withPlacements(labels, relabelled, input), result }, input);
    },
  });
}
