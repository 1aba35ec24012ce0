/** Joining and cutting whole trees, in O(log n). */
import { asRoot, withChild } from './edit.js';
import {
  childIndex,
  EMPTY_TREE,
  heightOf,
  isLeaf,
  nodeOf,
  partsOf,
  sizeOf,
  startOf,
} from './node.js';
import type { Branch, Tree } from './node.js';

export function concat(a: Tree, b: Tree, width: number): Tree {
  if (!sizeOf(a, width)) return b;
  return sizeOf(b, width) ? asRoot(join(a, b, width), width) : a;
}

/** Merges the lower tree into the node of its own height on the facing edge of the higher one. */
function join(a: Tree, b: Tree, width: number): Tree {
  const lead = heightOf(a) - heightOf(b);
  if (!lead) return nodeOf(partsOf(a).concat(partsOf(b)), heightOf(a), width);
  const higher = (lead > 0 ? a : b) as Branch;
  const at = lead > 0 ? higher.children.length - 1 : 0;
  const edge = higher.children[at]!;
  return withChild(higher, width, at, lead > 0 ? join(edge, b, width) : join(a, edge, width));
}

/** The entries from `start` up to `end`, which must not pass the ends of the tree. */
export function slice(tree: Tree, width: number, start: number, end: number): Tree {
  if (start >= end) return EMPTY_TREE;
  if (end - start === sizeOf(tree, width)) return tree;
  if (isLeaf(tree)) return tree.slice(start * width, end * width);
  const { children, ends, height } = tree;
  const cut = (at: number): Tree => {
    const offset = startOf(tree, at);
    return slice(
      children[at]!,
      width,
      Math.max(start - offset, 0),
      Math.min(end, ends[at]!) - offset,
    );
  };
  let from = childIndex(tree, start);
  let to = childIndex(tree, end - 1) + 1;
  if (to - from === 1) return cut(from);
  const left = start > startOf(tree, from) ? cut(from++) : EMPTY_TREE;
  const right = end < ends[to - 1]! ? cut(--to) : EMPTY_TREE;
  const whole =
    from < to ? asRoot(nodeOf(children.slice(from, to), height, width), width) : EMPTY_TREE;
  return concat(concat(left, whole, width), right, width);
}
