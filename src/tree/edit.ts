/** Point writes by position. Each copies one path, and mends the balance on the way back up. */
import { toSpliced } from '../slots/slots.js';
import type { Slots } from '../slots/slots.js';
import {
  Branch,
  build,
  childIndex,
  EMPTY_TREE,
  heightOf,
  isLeaf,
  pack,
  partCount,
  Parts,
  partsOf,
  sizeOf,
  startOf,
} from './node.js';
import type { Tree } from './node.js';

/** Removes `removed` entries (0 or 1) at `index`, and puts there the entry `added`, if not empty. */
export function edit(
  tree: Tree,
  width: number,
  index: number,
  removed: number,
  added: Slots,
): Tree {
  return asRoot(editBelow(tree, width, index, removed, added), width);
}

/** Writes the last slot of the entry at `index`, and returns `tree` if that holds `value` already. */
export function withValue(tree: Tree, width: number, index: number, value: unknown): Tree {
  const leaf = isLeaf(tree);
  const at = leaf ? index * width + width - 1 : childIndex(tree, index);
  const parts = partsOf(tree);
  const next = leaf ? value : withValue(parts[at] as Tree, width, index - startOf(tree, at), value);
  if (Object.is(next, parts[at])) return tree;
  const copy = parts.slice();
  copy[at] = next;
  return leaf ? copy : new Branch(copy as Tree[], tree.height, width, tree.size, tree);
}

function editBelow(tree: Tree, width: number, index: number, removed: number, added: Slots): Tree {
  if (isLeaf(tree)) return toSpliced.call(tree, index * width, removed * width, ...added);
  const at = childIndex(tree, index);
  const child = editBelow(tree.children[at]!, width, index - startOf(tree, at), removed, added);
  return withChild(tree, width, at, child);
}

/**
 * Replaces child `at`. A child with too many parts is split, and one with too few joins a neighbour.
 * The result may itself have too many or too few, for its parent or `asRoot` to mend.
 */
export function withChild(branch: Branch, width: number, at: number, child: Tree): Tree {
  let children = branch.children.slice();
  const size = branch.size + sizeOf(child, width) - sizeOf(children[at]!, width);
  // The last entry under a chain of only children has left. An empty node of any height is [].
  if (size === 0) return EMPTY_TREE;
  children[at] = child;
  const count = partCount(child, width);
  if (count > Parts.Max) children = repacked(branch, children, at, 1);
  else if (count < Parts.Min && children.length > 1)
    children = repacked(branch, children, Math.max(at - 1, 0), 2);
  return new Branch(children, branch.height, width, size);
}

/** Deals the parts of one or two `children` into nodes that have neither too many nor too few. */
function repacked({ height, width }: Branch, children: Tree[], at: number, span: 1 | 2): Tree[] {
  const parts = partsOf(children[at]!);
  const nodes = pack(span > 1 ? joinedParts(parts, children[at + 1]!) : parts, height - 1, width);
  return toSpliced.call(children, at, span, ...nodes) as Tree[];
}

export function joinedParts(parts: unknown[], next: Tree): unknown[] {
  return toSpliced.call(parts, parts.length, 0, ...partsOf(next));
}

/** Adds a level above a node with too many parts, or drops the branches that have one child. */
export function asRoot(tree: Tree, width: number): Tree {
  while (!isLeaf(tree) && tree.children.length === 1) tree = tree.children[0]!;
  return partCount(tree, width) > Parts.Max
    ? build(partsOf(tree), width, Parts.Max, heightOf(tree))
    : tree;
}
