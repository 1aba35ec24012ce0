/** The selectors that split a map into groups. */
import { HashMap } from '../collections/hash-map.js';
import {
  emptyView,
  freshView,
  refuseString,
  viewOfSubset,
  withPlacements,
} from '../collections/internals.js';
import type { Derive, OwnMap, Placement, View } from '../collections/internals.js';
import type { PersistentMap } from '../collections/types/map.js';
import { checkFunction, checkIterable } from '../guards/arguments.js';
import { ABSENT } from '../kinds/absent.js';
import { copyKey } from '../value/copy-key.js';
import { Bins } from './bins.js';
import type { Bin } from './bins.js';
import { incremental } from './incremental.js';
import { Labels } from './labels.js';

interface Groups {
  /** The label of each key, or in `indexed` an array of them. */
  readonly labels: Labels;
  readonly views: HashMap<unknown, View>;
  readonly result: HashMap<unknown, OwnMap>;
}

/** The groups for `bins`, loaded in bulk. One that `old` has too keeps its reference. */
function groupsOf(bins: Bins, labels: Labels, input: OwnMap, old: Groups | undefined): Groups {
  const entryOf = (bin: Bin): [unknown, View] => [
    bin.label,
    freshView(viewOfSubset(input, bin), old?.views.get(bin.label)),
  ];
  const views = HashMap.from(bins.all.map(entryOf));
  const isSame =
    views.size === old?.views.size &&
    views.every((view, label) => view.result === old.result.get(label));
  return { labels, views, result: isSame ? old.result : views.mapValues((view) => view.result) };
}

/** The groups after the placements in `bins`, each of which is dealt as a value. */
function withBinsPlaced(groups: Groups, bins: Bins, labels: Labels, input: OwnMap): Groups {
  let { views, result } = groups;
  for (const { label, slots } of bins.all) {
    const placements = slots.filter((_, at) => at % 2) as Placement[];
    const view = withPlacements(views.get(label) ?? emptyView(input), placements, input);
    views = view.result.size ? views.set(label, view) : views.delete(label);
    result = view.result.size ? result.set(label, view.result) : result.delete(label);
  }
  return { labels, views, result };
}

/** @param many Whether `by` gives an array of labels. */
function grouping(where: string, by: Derive, many: boolean): unknown {
  const labelsIn = (kept: unknown): unknown[] => {
    if (kept === ABSENT) return [];
    return many ? (kept as unknown[]) : [kept];
  };
  const labelOf: Derive = many ? by : (value, key) => copyKey(by(value, key));
  return incremental<Groups>(where, {
    start(input, known) {
      const bins = new Bins();
      const labels: unknown[] = [];
      input.forEach((value, key) => {
        const label = by(value, key);
        const position = labels.length;
        if (many) for (const each of label as unknown[]) bins.deal(each, position, key, value);
        // The bin's label is one copy for the whole group.
        labels.push(many ? label : bins.deal(label, position, key, value).label);
      });
      return groupsOf(bins, Labels.of(where, input, labels), input, known?.memory);
    },
    advance({ memory: groups }, edits, input) {
      const { labels, edits: relabelled } = groups.labels.after(edits, input, labelOf);
      const bins = new Bins();
      relabelled.forEach(({ key, before, after }, i) => {
        // A bin takes an entry once, so an entry that stays in a group does not also leave it.
        for (const label of labelsIn(after)) bins.deal(label, i, key, edits[i]);
        for (const label of labelsIn(before)) bins.deal(label, i, key, { key, after: ABSENT });
      });
      return withBinsPlaced(groups, bins, labels, input);
    },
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
  checkFunction('grouped', by);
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
  const where = 'indexed';
  checkFunction(where, by);
  const labelsOf: Derive = (value, key) => {
    const labels = by(value, key);
    refuseString(where, labels);
    checkIterable(where, labels);
    return Array.from(labels as Iterable<unknown>, copyKey);
  };
  return grouping(where, labelsOf, true);
}
