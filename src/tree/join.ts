/** Joining and cutting whole trees, in O(log n). */
import { toSpliced } from '../slots/slots.js';
import { asRoot, joinedParts, withChild } from './edit.js';
import {
  Branch,
  childIndex,
  EMPTY_TREE,
  heightOf,
  isLeaf,
  nodeOf,
  partCount,
  Parts,
  partsOf,
  sizeOf,
  startOf,
} from './node.js';
import type { Tree } from './node.js';

export function concat(a: Tree, b: Tree, width: number): Tree {
  if (!sizeOf(a, width)) return asRoot(b, width);
  return sizeOf(b, width) ? asRoot(join(firm(a, width, -1), firm(b, width, 0), width), width) : a;
}

/** Mends the left (0) or right (-1) edge, which is about to lie inside, where nodes must be half full. */
function firm(tree: Tree, width: number, side: 0 | -1): Tree {
  const root = asRoot(tree, width);
  for (let node = root; !isLeaf(node);) {
    node = node.children.at(side)!;
    if (partCount(node, width) >= Parts.Min) continue;
    const { children, height } = root as Branch;
    const edge = firm(children.at(side)!, width, side);
    const rest = asRoot(
      nodeOf(side ? children.slice(0, -1) : children.slice(1), height, width),
      width,
    );
    return asRoot(side ? join(rest, edge, width) : join(edge, rest, width), width);
  }
  return root;
}

/** Merges the lower tree into the node of its own height on the facing edge of the higher one. */
function join(a: Tree, b: Tree, width: number): Tree {
  const lead = heightOf(a) - heightOf(b);
  if (!lead) return nodeOf(joinedParts(partsOf(a), b), heightOf(a), width);
  const higher = (lead > 0 ? a : b) as Branch;
  if (lead === 1 && partCount(b, width) === Parts.Max) {
    // A full node, as a List's tail is when it joins the tree, needs no merging.
    const children = toSpliced.call(higher.children, higher.children.length, 0, b) as Tree[];
    return new Branch(children, higher.height, width, higher.size + sizeOf(b, width));
  }
  const at = lead > 0 ? higher.children.length - 1 : 0;
  const edge = higher.children[at]!;
  return withChild(higher, width, at, lead > 0 ? join(edge, b, width) : join(a, edge, width));
}

/** The entries from `start` up to `end`, which must not pass the ends of the tree. */
export function slice(tree: Tree, width: number, start: number, end: number): Tree {
  return start < end ? asRoot(cut(tree, width, start, end), width) : EMPTY_TREE;
}

/** As `slice`, but the bounds may pass the ends, and the result keeps the height of `tree`. */
function cut(tree: Tree, width: number, start: number, end: number): Tree {
  const size = sizeOf(tree, width);
  if (start <= 0 && end >= size) return tree;
  start = Math.max(start, 0);
  if (isLeaf(tree)) return tree.slice(start * width, end * width);
  const from = childIndex(tree, start);
  const last = childIndex(tree, end - 1) - from;
  const children = tree.children.slice(from, from + last + 1);
  // The last child, and then the first if that is another.
  for (let at = last; at >= 0; at -= last || 1) {
    const offset = startOf(tree, from + at);
    children[at] = cut(children[at]!, width, start - offset, end - offset);
  }
  return new Branch(children, tree.height, width, Math.min(end, size) - start);
}
