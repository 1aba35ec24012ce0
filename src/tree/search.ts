/** Finding a key in a tree whose entries are in key order. */
import type { Slots } from '../slots/slots.js';
import { entryCount, firstOf, isLeaf, startOf } from './node.js';
import type { Branch, Tree } from './node.js';

export type Comparator = (a: unknown, b: unknown) => number;

/** Which child holds `key`, or would. */
export function childFor({ children }: Branch, key: unknown, order: Comparator): number {
  let low = 0;
  let high = children.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (order(key, firstOf(children[middle]!)) < 0) high = middle - 1;
    else low = middle;
  }
  return low;
}

/** As `search`, in one leaf. */
export function entryFor(leaf: Slots, width: number, key: unknown, order: Comparator): number {
  let low = 0;
  let high = entryCount(leaf, width) - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const result = order(key, leaf[middle * width]);
    if (result === 0) return middle;
    if (result < 0) high = middle - 1;
    else low = middle + 1;
  }
  return ~low;
}

/** The index of `key`, or the complement (`~`) of the index at which it would be inserted. */
export function search(tree: Tree, width: number, key: unknown, order: Comparator): number {
  if (isLeaf(tree)) return entryFor(tree, width, key, order);
  const at = childFor(tree, key, order);
  const index = search(tree.children[at]!, width, key, order);
  return index < 0 ? index - startOf(tree, at) : index + startOf(tree, at);
}

/** The last slot of the entry for `key`, or `fallback`. */
export function valueFor(
  tree: Tree,
  width: number,
  key: unknown,
  order: Comparator,
  fallback: unknown,
): unknown {
  while (!isLeaf(tree)) tree = tree.children[childFor(tree, key, order)]!;
  const at = entryFor(tree, width, key, order);
  return at < 0 ? fallback : tree[at * width + width - 1];
}
