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

/** An edge of a tree, as the argument of `at` that picks the child on that edge. */
const enum Side {
  Left = 0,
  Right = -1,
}

export function concat(a: Tree, b: Tree, width: number): Tree {
  if (sizeOf(a, width) === 0) return asRoot(b, width);
  if (sizeOf(b, width) === 0) return a;
  const left = withFirmEdge(a, width, Side.Right);
  const right = withFirmEdge(b, width, Side.Left);
  return asRoot(join(left, right, width), width);
}

/** Mends an edge, which is about to lie inside, where nodes must be half full. */
function withFirmEdge(tree: Tree, width: number, side: Side): Tree {
  const root = asRoot(tree, width);
  for (let node = root; !isLeaf(node);) {
    node = node.children.at(side)!;
    if (partCount(node, width) >= Parts.Min) continue;
    const { children, height } = root as Branch;
    const edge = withFirmEdge(children.at(side)!, width, side);
    const others = side === Side.Right ? children.slice(0, -1) : children.slice(1);
    const rest = asRoot(nodeOf(others, height, width), width);
    const joined = side === Side.Right ? join(rest, edge, width) : join(edge, rest, width);
    return asRoot(joined, width);
  }
  return root;
}

/** Merges the lower tree into the node of its own height on the facing edge of the higher one. */
function join(a: Tree, b: Tree, width: number): Tree {
  const lead = heightOf(a) - heightOf(b);
  if (lead === 0) return nodeOf(joinedParts(partsOf(a), b), heightOf(a), width);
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
  const lastOffset = startOf(tree, from + last);
  children[last] = cut(children[last]!, width, start - lastOffset, end - lastOffset);
  if (last > 0) {
    const firstOffset = startOf(tree, from);
    children[0] = cut(children[0]!, width, start - firstOffset, end - firstOffset);
  }
  return new Branch(children, tree.height, width, Math.min(end, size) - start);
}
