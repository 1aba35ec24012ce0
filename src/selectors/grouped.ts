import { HashMap } from '../collections/hash-map.js';
import { derivedEdits, emptyView, viewOf, withPlacements } from '../collections/internals.js';
import type { Derive, KeyEdit, OwnMap, Placement, View } from '../collections/internals.js';
import { listsByKey } from '../collections/lists-by-key.js';
import type { PersistentMap } from '../collections/types/map.js';
import { checkFunction } from '../guards/arguments.js';
import { ABSENT } from '../kinds/absent.js';
import { copyKey } from '../value/copy-key.js';
import { equals } from '../value/equals.js';
import { incremental } from './incremental.js';

interface Groups {
  /** The group of each key. */
  readonly labels: View;
  readonly views: HashMap<unknown, View>;
  readonly result: HashMap<unknown, OwnMap>;
}

/** Calls `place` with each group that an entry joins, leaves or changes in. */
type Deal = (place: (label: unknown, placement: Placement) => void) => void;

function regrouped(groups: Groups, labels: View, input: OwnMap, deal: Deal): Groups {
  let { views, result } = groups;
  listsByKey(deal).forEach((placements, label) => {
    const view = withPlacements(views.get(label) ?? emptyView(input), placements, input);
    views = view.result.size ? views.set(label, view) : views.delete(label);
    result = view.result.size ? result.set(label, view.result) : result.delete(label);
  });
  return { labels, views, result };
}

/**
 * Makes a selector that splits a map by what `by` gives, compared by value. Each group keeps the
 * input's type and order, and none is empty. The first call is O(n log n); each later one is O(log n)
 * for each entry that changed.
 *
 * @example
 * ```ts
 * const byParity = grouped((n: number) => n % 2);
 * byParity(OrderedMap.from({ a: 1, b: 2, c: 3 })).get(1); // => OrderedMap.from({ a: 1, c: 3 })
 * ```
 */
export function grouped<V, G, K = unknown>(
  by: (value: V, key: K) => G,
): <M extends PersistentMap<K, V>>(input: M) => HashMap<G, M>;
export function grouped(by: Derive): unknown {
  const where = 'grouped';
  checkFunction(where, by);
  const labelOf: Derive = (value, key) => copyKey(by(value, key));
  return incremental<Groups>(where, {
    start(input) {
      const labels = viewOf(where, input, labelOf);
      const none: Groups = { labels, views: HashMap.empty(), result: HashMap.empty() };
      return regrouped(none, labels, input, (place) =>
        input.forEach((after, key) => place(labels.result.get(key), { key, after })),
      );
    },
    advance(groups, edits, input) {
      const relabelled = derivedEdits(where, groups.labels, edits, labelOf);
      return regrouped(groups, withPlacements(groups.labels, relabelled, input), input, (place) =>
        relabelled.forEach(({ key, before, after }: KeyEdit, i) => {
          if (before !== ABSENT && !equals(before, after)) place(before, { key, after: ABSENT });
          if (after !== ABSENT) place(after, edits[i]!);
        }),
      );
    },
  });
}
