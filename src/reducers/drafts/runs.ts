/**
 * Where the items of a List's draft came from, as a sequence of runs. An insertion shifts indexes,
 * so the draft of an item that was read is kept under the index that it had at first. The runs are
 * the leaves of an AVL tree, so cutting, joining and finding each cost O(log runs).
 */
import type { DraftState } from './draft.js';

/** The drafts made so far, by first index. A List and its slices share one. */
export type ItemDrafts = Map<number, DraftState>;

export interface Run {
  readonly length: number;
  readonly height: 0;
  /** Undefined for items that were put in, each of which is stored as its draft. */
  readonly drafts: ItemDrafts | undefined;
  /** The first index of its first item. */
  readonly first: number;
}

interface Branch {
  readonly length: number;
  readonly height: number;
  readonly left: Tree;
  readonly right: Tree;
}

type Tree = Run | Branch;
export type Runs = Tree | undefined;

export function runOf(length: number, drafts?: ItemDrafts, first = 0): Runs {
  return length > 0 ? { length, height: 0, drafts, first } : undefined;
}

/** The part from one index up to another. */
export function cut(runs: Runs, from: number, to = Infinity): Runs {
  if (!runs || to <= 0 || from >= runs.length) return undefined;
  if (from <= 0 && to >= runs.length) return runs;
  if (!('left' in runs)) {
    const start = Math.max(from, 0);
    return runOf(Math.min(to, runs.length) - start, runs.drafts, runs.first + start);
  }
  const { left, right } = runs;
  return join(cut(left, from, to), cut(right, from - left.length, to - left.length));
}

export function join(...parts: Runs[]): Runs {
  return parts.reduce((a, b) => (a && b ? joinTrees(a, b) : (a ?? b)), undefined);
}

function joinTrees(a: Tree, b: Tree): Tree {
  if (isTaller(a, b)) return balance(a.left, joinTrees(a.right, b));
  return isTaller(b, a) ? balance(joinTrees(a, b.left), b.right) : branch(a, b);
}

function balance(a: Tree, b: Tree): Tree {
  if (isTaller(a, b)) {
    if (a.left.height >= a.right.height) return branch(a.left, branch(a.right, b));
    const { left, right } = a.right as Branch;
    return branch(branch(a.left, left), branch(right, b));
  }
  if (!isTaller(b, a)) return branch(a, b);
  if (b.right.height >= b.left.height) return branch(branch(a, b.left), b.right);
  const { left, right } = b.left as Branch;
  return branch(branch(a, left), branch(right, b.right));
}

/** Whether `a` is too tall to stand beside `b`. */
function isTaller(a: Tree, b: Tree): a is Branch {
  return a.height > b.height + 1;
}

function branch(left: Tree, right: Tree): Tree {
  const height = Math.max(left.height, right.height) + 1;
  return { length: left.length + right.length, height, left, right };
}

/** The drafts that serve the item at `index`, which exists, and its first index. */
export function sourceOf(runs: Runs, index: number): [ItemDrafts | undefined, number] {
  const tree = runs!;
  if (!('left' in tree)) return [tree.drafts, tree.first + index];
  const { left, right } = tree;
  return index < left.length ? sourceOf(left, index) : sourceOf(right, index - left.length);
}

export function forEachRun(runs: Runs, visit: (run: Run, start: number) => void, start = 0): void {
  if (!runs) return;
  if (!('left' in runs)) return visit(runs, start);
  forEachRun(runs.left, visit, start);
  forEachRun(runs.right, visit, start + runs.left.length);
}
