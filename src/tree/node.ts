/**
 * A counted B-tree: the sequence under List, the sorted and ordered types, and collision buckets.
 *
 *   branch  { children, ends, size, height, first, shift }
 *   leaf    [ entry, entry, ... ]        each entry is `width` slots, its key first
 *
 * Invariants (test/tree/validate.ts checks each by number):
 *  1. Every child is one level lower than its parent; leaves have height 0.
 *  2. A node holds at most 32 parts (entries or children).
 *  3. A node holds at least 16 parts. But a root branch needs only two, and a node on the left or
 *     right edge only one, so that cutting a tree needs no rebalancing.
 *  4. `ends[i]` counts the entries in children 0 to i, and `size` is the last of them.
 *  5. `first` is the first slot of the first leaf.
 *  6. `shift` is 0, unless every child but the last holds `2 ** shift` entries. A read then needs no
 *     `ends`, which spares it a cache miss.
 */
import { slotsOf } from '../value/slots.js';
import type { Slots } from '../value/slots.js';

export const enum Parts {
  Bits = 5,
  Max = 32,
  Min = 16,
  /** The fill for a tree that expects insertions anywhere, so that the first ones split nothing. */
  Roomy = 26,
}

// A class, because V8 may guess from an object literal's early results that all of them live long.
export class Branch {
  declare readonly children: Tree[];
  declare readonly ends: number[];
  declare readonly size: number;
  declare readonly height: number;
  declare readonly first: unknown;
  declare readonly shift: number;

  constructor(children: Tree[], ends: number[], height: number) {
    this.children = children;
    this.ends = ends;
    this.size = ends[ends.length - 1]!;
    this.height = height;
    this.first = firstOf(children[0]!);
    const shift = Parts.Bits * height;
    const last = ends.length - 1;
    this.shift = last && height < 6 && ends[last - 1] === last << shift ? shift : 0;
  }
}

export type Tree = Slots | Branch;

export const EMPTY_TREE: Slots = [];

const ZEROS = /* @__PURE__ */ Array.from({ length: 2 * Parts.Max }, () => 0);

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
  // No child exceeds 32 ** height entries, so this guess is never high, and exact in a full tree.
  let at = height < 6 ? index >>> (Parts.Bits * height) : 0;
  while (ends[at]! <= index) at++;
  return at;
}

/** How many entries come before child `at`. */
export function startOf(branch: Branch, at: number): number {
  return at && branch.ends[at - 1]!;
}

/** A node of the given height that holds `parts`, however many they are. */
export function nodeOf(parts: unknown[], height: number, width: number): Tree {
  if (!height) return parts;
  const ends = ZEROS.slice(0, parts.length);
  for (let i = 0, size = 0; i < parts.length; i++)
    ends[i] = size += sizeOf(parts[i] as Tree, width);
  return new Branch(parts as Tree[], ends, height);
}

/** Deals `parts` into nodes of `fill` each, but for the last two, which share so that both have enough. */
export function pack(
  parts: unknown[],
  height: number,
  width: number,
  fill: number = Parts.Max,
): Tree[] {
  const unit = height ? 1 : width;
  const nodes: Tree[] = [];
  for (let at = 0; at < parts.length;) {
    const left = (parts.length - at) / unit;
    const count = left > Parts.Max ? Math.min(fill, left - Parts.Min) : left;
    nodes.push(nodeOf(slotsOf(...parts.slice(at, (at += count * unit))), height, width));
  }
  return nodes;
}

/** Builds a tree over the `parts` of nodes at `height`; at height 0 they are slots. O(parts). */
export function build(parts: unknown[], width: number, fill?: number, height = 0): Tree {
  const nodes = pack(parts, height, width, fill);
  return nodes.length > 1 ? build(nodes, width, fill, height + 1) : (nodes[0] ?? EMPTY_TREE);
}
