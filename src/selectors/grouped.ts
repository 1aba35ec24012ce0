/** The selectors that split a map into groups. */
import { HashMap } from '../collections/hash-map.js';
import {
  emptyView,
  freshView,
  maySeeKey,
  pickRow,
  viewOfPicked,
  viewOfRows,
  withPlacements,
} from '../collections/internals.js';
import type { Derive, KeyEdit, OwnMap, Placement, View } from '../collections/internals.js';
import type { PersistentMap } from '../collections/types/map.js';
import { checkFunction } from '../guards/arguments.js';
import { ABSENT } from '../kinds/absent.js';
import { copyKey } from '../value/copy-key.js';
import { admits, Bins, listingLabels } from './bins.js';
import { incremental } from './incremental.js';
import { relabel } from './labels.js';

interface Groups {
  /** The label of each key, or in `indexed` an array of them. */
  readonly labels: View;
  readonly views: HashMap<unknown, View>;
  readonly result: HashMap<unknown, OwnMap>;
}

/** @param many Whether the callback gives an iterable of labels. */
function grouping(where: string, callback: Derive, many: boolean): unknown {
  checkFunction(where, callback);
  const withKeys = maySeeKey(callback);
  const by = many ? listingLabels(where, callback) : callback;
  const labelsIn = (kept: unknown): unknown[] => {
    if (kept === ABSENT) return [];
    return many ? (kept as unknown[]) : [kept];
  };
  const labelOf: Derive = many ? by : (value, key) => copyKey(by(value, key));

  function start(input: OwnMap, old: Groups | undefined): Groups {
    const bins = new Bins<unknown>();
    const labels = viewOfRows(input, withKeys, (value, key, position, stored) => {
      const found = by(value, key);
      if (!many) {
        const { label, items } = bins.binFor(found);
        pickRow(input, items, value, position, stored);
        return label;
      }
      for (const label of found as unknown[]) {
        const bin = bins.binFor(label);
        if (admits(bin, position)) pickRow(input, bin.items, value, position, stored);
      }
      return found;
    });
    const views = HashMap.from(
      bins.all.map(({ label, items }) => [
        label,
        freshView(viewOfPicked(input, items), old?.views.get(label)),
      ]),
    );
    const isSame =
      views.size === old?.views.size &&
      views.every((view, label) => view.result === old.result.get(label));
    const result = isSame ? old.result : views.mapValues((view) => view.result);
    return { labels, views, result };
  }

  function advance(groups: Groups, edits: readonly KeyEdit[], input: OwnMap): Groups {
    const { labels, edits: relabelled } = relabel(where, groups.labels, edits, input, labelOf);
    const bins = new Bins<Placement>();
    relabelled.forEach(({ key, before, after }, i) => {
      // A bin takes an entry once, so an entry that stays in a group does not also leave it.
      for (const label of labelsIn(after)) bins.deal(label, i, edits[i]!);
      for (const label of labelsIn(before)) bins.deal(label, i, { key, after: ABSENT });
    });
    let { views, result } = groups;
    for (const { label, items } of bins.all) {
      const view = withPlacements(views.get(label) ?? emptyView(input), items, input);
      views = view.result.size ? views.set(label, view) : views.delete(label);
      result = view.result.size ? result.set(label, view.result) : result.delete(label);
    }
    return { labels, views, result };
  }

  return incremental<Groups>(where, {
    start: (input, known) => start(input, known?.memory),
    advance: ({ memory }, edits, input) => advance(memory, edits, input),
  });
}

/**
 * Makes a selector that splits a map by what `by` gives, compared by value. Each group keeps the
 * input's type and order, and none is empty. The first call is O(n); each later one is O(log n)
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
  return grouping('grouped', by, false);
}

/**
 * As {@link grouped}, but an entry stands in each of the groups that `by` gives: its tags, or its words.
 * The costs are those of `grouped`, for each pair of an entry and a group.
 *
 * @throws TypeError if `by` gives a bare string, or anything else that is no iterable.
 * @example
 * ```ts
 * const byWord = indexed((title: string) => title.split(' '));
 * byWord(OrderedMap.from({ a: 'red fox', b: 'red hen' })).get('red')?.size; // => 2
 * ```
 */
export function indexed<V, G, K = unknown>(
  by: (value: V, key: K) => Iterable<G> & object,
): <M extends PersistentMap<K, V>>(input: M) => HashMap<G, M>;
export function indexed(by: Derive): unknown {
  return grouping('indexed', by, true);
}
