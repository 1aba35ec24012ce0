/** Finding a key in a tree whose entries are in key order. */
import { firstOf, isLeaf, startOf } from './node.js';
import type { Tree } from './node.js';

export type Comparator = (a: unknown, b: unknown) => number;

/**
 * The index of `key`, or the complement (`~`) of the index at which it would be inserted. If the key
 * is there and `found` is given, the last slot of its entry is put in `found[0]`.
 */
export function search(
  tree: Tree,
  width: number,
  key: unknown,
  order: Comparator,
  found?: unknown[],
): number {
  let start = 0;
  while (!isLeaf(tree)) {
    const { children } = tree;
    let low = 0;
    for (let high = children.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (order(key, firstOf(children[middle]!)) < 0) high = middle - 1;
      else low = middle;
    }
    start += startOf(tree, low);
    tree = children[low]!;
  }
  let low = 0;
  for (let high = tree.length / width - 1; low <= high;) {
    const middle = (low + high) >> 1;
    const result = order(key, tree[middle * width]);
    if (result === 0) {
      if (found) found[0] = tree[middle * width + width - 1];
      return start + middle;
    }
    if (result < 0) high = middle - 1;
    else low = middle + 1;
  }
  return ~(start + low);
}
