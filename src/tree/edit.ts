/** Point writes. Each copies one path, and mends the balance on the way back up. */
import { spliced } from '../value/slots.js';
import type { Slots } from '../value/slots.js';
import {
  branchWith,
  build,
  childIndex,
  heightOf,
  isLeaf,
  MAX,
  MIN,
  nodeOf,
  pack,
  partCount,
  partsOf,
  sizeOf,
  startOf,
} from './node.js';
import type { Branch, Tree } from './node.js';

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

function editBelow(tree: Tree, width: number, index: number, removed: number, added: Slots): Tree {
  if (isLeaf(tree)) return spliced(tree, index * width, removed * width, added);
  const at = childIndex(tree, index);
  const child = editBelow(tree.children[at]!, width, index - startOf(tree, at), removed, added);
  return withChild(tree, width, at, child);
}

/**
 * Replaces child `at`. A child with too many parts is split, and one with too few joins a neighbour.
 * The result may itself have too many or too few, for its parent or `asRoot` to mend.
 */
export function withChild(branch: Branch, width: number, at: number, child: Tree): Tree {
  const { height } = branch;
  const count = partCount(child, width);
  const children = branch.children.slice();
  children[at] = child;
  if (count > MAX || count < MIN) {
    const span = count > MAX ? 1 : 2;
    if (span > 1 && at) at--;
    const parts = partsOf(children[at]!).concat(span > 1 ? partsOf(children[at + 1]!) : []);
    return nodeOf(spliced(children, at, span, pack(parts, height - 1, width)), height, width);
  }
  let { ends } = branch;
  const growth = startOf(branch, at) + sizeOf(child, width) - ends[at]!;
  if (growth) {
    ends = ends.slice();
    for (let i = at; i < ends.length; i++) ends[i]! += growth;
  }
  return branchWith(children, ends, height);
}

/** Adds a level above a node with too many parts, or drops a branch with one child. */
export function asRoot(tree: Tree, width: number): Tree {
  const count = partCount(tree, width);
  if (count > MAX) return build(partsOf(tree), width, heightOf(tree));
  return count === 1 && !isLeaf(tree) ? tree.children[0]! : tree;
}
