/**
 * Where the items of a List's draft came from, as a sequence of runs. An insertion shifts indexes,
 * so the draft of an item that was read is kept under the index that it had at first. The runs form
 * a randomised tree, in which cutting, joining and finding each cost O(log runs).
 */
import type { DraftState } from './draft.js';

/** The drafts made so far, by first index. A List and its slices share one. */
export type ItemDrafts = Map<number, DraftState>;

interface Run {
  readonly length: number;
  /** Undefined for items that were put in, each of which is stored as its draft. */
  readonly drafts: ItemDrafts | undefined;
  /** The first index of its first item. */
  readonly first: number;
}

export type Runs = { left: Runs; run: Run; right: Runs; length: number; count: number } | undefined;

/** The dice decide only the tree's shape. Some servers refuse `Math.random` while they render. */
let dice = 1;

function node(left: Runs, run: Run, right: Runs): Runs {
  const length = (left?.length ?? 0) + run.length + (right?.length ?? 0);
  return { left, run, right, length, count: (left?.count ?? 0) + 1 + (right?.count ?? 0) };
}

export function runOf(length: number, drafts?: ItemDrafts, first = 0): Runs {
  return length > 0 ? node(undefined, { length, drafts, first }, undefined) : undefined;
}

export function join(a: Runs, b: Runs): Runs {
  if (!a || !b) return a ?? b;
  dice = (dice * 48271) % 0x7fffffff;
  const isFirstOnTop = dice % (a.count + b.count) < a.count;
  if (isFirstOnTop) return node(a.left, a.run, join(a.right, b));
  return node(join(a, b.left), b.run, b.right);
}

/** The part from one index up to another. */
export function cut(runs: Runs, from: number, to = Infinity): Runs {
  if (!runs || to <= 0 || from >= runs.length) return undefined;
  if (from <= 0 && to >= runs.length) return runs;
  const { drafts, first, length } = runs.run;
  const start = runs.left?.length ?? 0;
  const left = cut(runs.left, from, to);
  const right = cut(runs.right, from - start - length, to - start - length);
  const skipped = Math.max(from - start, 0);
  const kept = Math.min(to - start, length) - skipped;
  // A run that is cut gets a new place, or both its parts would stay on top.
  if (kept < length) return join(join(left, runOf(kept, drafts, first + skipped)), right);
  return node(left, runs.run, right);
}

/** The drafts that serve the item at `index`, which exists, and its first index. */
export function sourceOf(runs: Runs, index: number): [ItemDrafts | undefined, number] {
  const { left, run, right } = runs!;
  const offset = index - (left?.length ?? 0);
  if (offset < 0) return sourceOf(left, index);
  if (offset >= run.length) return sourceOf(right, offset - run.length);
  return [run.drafts, run.first + offset];
}

export function listRuns(runs: Runs, list: Run[] = []): Run[] {
  if (!runs) return list;
  listRuns(runs.left, list).push(runs.run);
  return listRuns(runs.right, list);
}
