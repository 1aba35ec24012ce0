/** Finding where two runs of items agree, however far the one has shifted against the other. */
import { unlessTooDeep } from '../../guards/limits.js';
import { isObject } from '../../kinds/kinds.js';
import { hash } from '../../value/hash.js';
import { fold, hashIdentity, mix } from '../../value/mix.js';
import { longestRise } from './longest-rise.js';

/** An index in each run at which the items are likely to be equal. */
export type Anchor = [i: number, j: number];

/** A run of this many items seldom recurs by chance, even if they are all zeros and ones. */
const RUN = 32;

/** A number for each item, the same for equal ones. An object that both sides hold is not read. */
function labelsOf(items: unknown[], others: unknown[]): number[] {
  const shared = new Set(others);
  // An item without a hash is no anchor. The comparison reports it, if it has to look inside.
  return items.map((item) =>
    isObject(item) && shared.has(item) ? hashIdentity(item) : unlessTooDeep(hash, item, 0),
  );
}

/** A label for the run that starts at each item. */
function runLabels(labels: number[]): number[] {
  let runs = labels;
  for (let span = 1; span < RUN; span *= 2) {
    const halves = runs;
    runs = halves.slice(span).map((second, at) => fold(mix(halves[at]!), second));
  }
  return runs;
}

function placesOf(labels: number[]): Map<number, number[]> {
  const places = new Map<number, number[]>();
  for (let at = labels.length - 1; at >= 0; at--) {
    const known = places.get(labels[at]!);
    if (known) known.push(at);
    else places.set(labels[at]!, [at]);
  }
  return places;
}

/** Pairs each label's first occurrence on one side with its first on the other, and so on. */
function pairInTurn(left: number[], right: number[]): Anchor[] {
  const places = placesOf(right);
  return left.flatMap((label, i): Anchor[] => {
    const j = places.get(label)?.pop();
    return j === undefined ? [] : [[i, j]];
  });
}

/** Pairs the labels that occur once on each side. */
function pairUnique(left: number[], right: number[]): Anchor[] {
  const [mine, theirs] = [placesOf(left), placesOf(right)];
  return left.flatMap((label, i): Anchor[] => {
    const places = theirs.get(label);
    return places?.length === 1 && mine.get(label)!.length === 1 ? [[i, places[0]!]] : [];
  });
}

/** Anchors that rise on both sides: by single items where those are distinct, and else by runs. */
export function anchorsBetween(a: unknown[], b: unknown[]): Anchor[] {
  const [left, right] = [labelsOf(a, b), labelsOf(b, a)];
  const byItem = longestRise(pairUnique(left, right), ([, j]) => j);
  const byRun = longestRise(pairInTurn(runLabels(left), runLabels(right)), ([, j]) => j);
  return byRun.length > byItem.length ? byRun : byItem;
}
