/** Point writes by key, in a tree whose entries are in key order. */
import { ABSENT } from '../kinds/absent.js';
import { toSpliced } from '../slots/slots.js';
import type { Slots } from '../slots/slots.js';
import { asRoot, withChild, withValue } from './edit.js';
import { isLeaf } from './node.js';
import type { Tree } from './node.js';
import { childFor, entryFor } from './search.js';
import type { Comparator } from './search.js';

/** Copies `leaf` with a new entry from slot `at` on. */
export type Inserter = (leaf: Slots, at: number, key: unknown, value: unknown) => Slots;

/**
 * Stores `value` in the last slot of the entry for `key`, or removes that entry if it is ABSENT. It
 * descends once and reads no `ends`, so it costs a fifth less than `search` and then `edit`.
 */
export function writeKey(
  tree: Tree,
  width: number,
  key: unknown,
  order: Comparator,
  value: unknown,
  insert?: Inserter,
): Tree {
  return asRoot(writeBelow(tree, width, key, order, value, insert), width);
}

function writeBelow(
  tree: Tree,
  width: number,
  key: unknown,
  order: Comparator,
  value: unknown,
  insert?: Inserter,
): Tree {
  if (!isLeaf(tree)) {
    const at = childFor(tree, key, order);
    const child = tree.children[at]!;
    const next = writeBelow(child, width, key, order, value, insert);
    return next === child ? tree : withChild(tree, width, at, next);
  }
  const at = entryFor(tree, width, key, order);
  if (value === ABSENT) return at < 0 ? tree : toSpliced.call(tree, at * width, width);
  if (at < 0) return insert!(tree, ~at * width, key, value);
  return width > 1 ? withValue(tree, width, at, value) : tree;
}
