/**
 * A counted B-tree: the sequence under List, the sorted and ordered types, and collision buckets.
 *
 *   branch  { children, height, width, size, first, head, tail, shift, ends }
 *   leaf    [ entry, entry, ... ]        each entry is `width` slots (1, 2 or 3), its key first
 *
 * Invariants (test/tree/validate.ts checks each by number):
 *  1. Every child is one level lower than its parent; leaves have height 0.
 *  2. A node holds at most 32 parts (entries or children).
 *  3. A node holds at least 16 parts. But a root branch needs only two, and a node on the left or
 *     right edge only one, so that cutting a tree needs no rebalancing.
 *  4. `size` counts the entries below a branch, `ends[i]` those in children 0 to i, `head` those in
 *     the first child, and `tail` those before the last.
 *  5. `first` is the first slot of the first leaf.
 *  6. `shift` is 0, unless every child between the first and the last holds `2 ** shift` entries.
 *
 * So `ends` is needed only for a position in the middle of an uneven branch.
 */
import { slotsOf } from '../slots/slots.js';
import type { Slots } from '../slots/slots.js';

export const enum Parts {
  Bits = 5,
  Max = 32,
  Min = 16,
  /** The fill for a tree that expects insertions anywhere, so that the first ones split nothing. */
  Roomy = 26,
  /** From this height on, the size of a full child is too great for 32-bit shifts. */
  TallHeight = 6,
}

// A class, because V8 may guess from an object literal's early results that all of them live long.
export class Branch {
  readonly children: Tree[];
  readonly height: number;
  readonly width: number;
  readonly size: number;
  readonly first: unknown;
  readonly head: number;
  readonly tail: number;
  readonly shift: number;
  #ends: number[] | undefined;

  /** @param like A branch whose children have the same sizes, if there is one. */
  constructor(children: Tree[], height: number, width: number, size: number, like?: Branch) {
    const shift = Parts.Bits * height;
    const last = children.length - 1;
    this.children = children;
    this.height = height;
    this.width = width;
    this.size = size;
    this.first = firstOf(children[0]!);
    this.head = like ? like.head : sizeOf(children[0]!, width);
    this.tail = like ? like.tail : size - sizeOf(children[last]!, width);
    const isEven = height < Parts.TallHeight && this.tail - this.head === (last - 1) << shift;
    this.shift = isEven ? shift : 0;
    this.#ends = like && like.#ends;
  }

  /** Counted on first use, so that a write copies `children` alone. */
  get ends(): number[] {
    try {
      this.#ends ??= runningSizes(this);
      return this.#ends;
    } catch {
      // A test runner's copy lacks the field. After Babel it is a property, and may be frozen.
      return runningSizes(this);
    }
  }
}

function runningSizes({ children, width }: Branch): number[] {
  let end = 0;
  return children.map((child) => {
    end += sizeOf(child, width);
    return end;
  });
}

export type Tree = Slots | Branch;

export const EMPTY_TREE: Slots = [];

// Not wrapped in a function, which would use up the optimiser's allowance for inlining.
export const isLeaf = Array.isArray as (tree: Tree) => tree is Slots;

/** How many entries a leaf holds. Dividing by `width` would add a fifteenth to the cost of a write. */
export function entryCount({ length }: Slots, width: number): number {
  return width > 2 ? length / 3 : length >> (width - 1);
}

export function sizeOf(tree: Tree, width: number): number {
  return isLeaf(tree) ? entryCount(tree, width) : tree.size;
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
  return isLeaf(tree) ? entryCount(tree, width) : tree.children.length;
}

/** Which child holds the entry at `index`. The index just past the end falls to the last child. */
export function childIndex(branch: Branch, index: number): number {
  const { height, head } = branch;
  if (index >= branch.tail) return branch.children.length - 1;
  // No child exceeds 32 ** height entries, so this guess is never high, and exact if they are full.
  let at = height < Parts.TallHeight ? ((index - head) >> (Parts.Bits * height)) + 1 : 0;
  if (!branch.shift && index >= head) {
    const { ends } = branch;
    while (ends[at]! <= index) at++;
  }
  return at;
}

/** How many entries come before child `at`. */
export function startOf(branch: Branch, at: number): number {
  if (branch.shift) return Math.max(branch.head + ((at - 1) << branch.shift), 0);
  if (at === 0) return 0;
  return at < branch.children.length - 1 ? branch.ends[at - 1]! : branch.tail;
}

/** A node of the given height that holds `parts`, however many they are. */
export function nodeOf(parts: unknown[], height: number, width: number): Tree {
  if (!height) return parts;
  let size = 0;
  for (const child of parts as Tree[]) size += sizeOf(child, width);
  return new Branch(parts as Tree[], height, width, size);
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
    const remaining = (parts.length - at) / unit;
    const count = remaining > Parts.Max ? Math.min(fill, remaining - Parts.Min) : remaining;
    const end = at + count * unit;
    nodes.push(nodeOf(slotsOf(...parts.slice(at, end)), height, width));
    at = end;
  }
  return nodes;
}

/** Builds a tree over the `parts` of nodes at `height`; at height 0 they are slots. O(parts). */
export function build(parts: unknown[], width: number, fill?: number, height = 0): Tree {
  const nodes = pack(parts, height, width, fill);
  return nodes.length > 1 ? build(nodes, width, fill, height + 1) : (nodes[0] ?? EMPTY_TREE);
}
