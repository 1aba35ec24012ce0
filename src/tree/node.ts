/**
 * A counted B-tree: the sequence under List, the sorted and ordered types, and collision buckets.
 *
 *   branch  { children, ends, size, height, first }
 *   leaf    [ entry, entry, ... ]        each entry is `width` slots, its key first
 *
 * Invariants (test/tree/validate.ts checks each by number):
 *  1. Every child is one level lower than its parent; leaves have height 0.
 *  2. A node holds at most MAX parts (entries or children).
 *  3. A node below the root holds at least MIN parts, and a root branch at least two.
 *  4. `ends[i]` counts the entries in children 0 to i, and `size` is the last of them.
 *  5. `first` is the first slot of the first leaf.
 */
import type { Slots } from '../value/slots.js';

export const BITS = 5;
export const MAX = 32;
export const MIN = 16;

export interface Branch {
  readonly children: Tree[];
  readonly ends: number[];
  readonly size: number;
  readonly height: number;
  readonly first: unknown;
}

export type Tree = Slots | Branch;

export const EMPTY_TREE: Slots = [];

export function isLeaf(tree: Tree): tree is Slots {
  return Array.isArray(tree);
}

export function sizeOf(tree: Tree, width: number): number {
  return isLeaf(tree) ? tree.length / width : tree.size;
}

export function heightOf(tree: Tree): number {
  return isLeaf(tree) ? 0 : tree.height;
}

export function firstOf(tree: Tree): unknown {
  return isLeaf(tree) ? tree[0] : tree.first;
}

/** A leaf's slots, or a branch's children. */
export function partsOf(tree: Tree): unknown[] {
  return isLeaf(tree) ? tree : tree.children;
}

export function partCount(tree: Tree, width: number): number {
  return isLeaf(tree) ? tree.length / width : tree.children.length;
}

/** Which child holds the entry at `index`. The index just past the end falls to the last child. */
export function childIndex({ ends, height, size }: Branch, index: number): number {
  if (index >= size) return ends.length - 1;
  // No child exceeds MAX ** height entries, so this guess is never high, and exact in a full tree.
  let at = height < 6 ? index >>> (BITS * height) : 0;
  while (ends[at]! <= index) at++;
  return at;
}

/** How many entries come before child `at`. */
export function startOf(branch: Branch, at: number): number {
  return at && branch.ends[at - 1]!;
}

export function branchWith(children: Tree[], ends: number[], height: number): Branch {
  return { children, ends, size: ends[ends.length - 1]!, height, first: firstOf(children[0]!) };
}

/** A node of the given height that holds `parts`, however many they are. */
export function nodeOf(parts: unknown[], height: number, width: number): Tree {
  if (!height) return parts;
  const ends = new Array<number>(parts.length);
  for (let i = 0, size = 0; i < parts.length; i++)
    ends[i] = size += sizeOf(parts[i] as Tree, width);
  return branchWith(parts as Tree[], ends, height);
}

/** Deals `parts` into full nodes, but for the last two, which share so that both reach MIN. */
export function pack(parts: unknown[], height: number, width: number): Tree[] {
  const unit = height ? 1 : width;
  const nodes: Tree[] = [];
  for (let at = 0; at < parts.length;) {
    const left = (parts.length - at) / unit;
    const count = left > MAX && left < MAX + MIN ? left - MIN : MAX;
    nodes.push(nodeOf(parts.slice(at, (at += count * unit)), height, width));
  }
  return nodes;
}

/** Builds a tree over `parts` of nodes at `height`; at height 0 they are slots. O(parts). */
export function build(parts: unknown[], width: number, height = 0): Tree {
  const nodes = pack(parts, height, width);
  return nodes.length > 1 ? build(nodes, width, height + 1) : (nodes[0] ?? EMPTY_TREE);
}
