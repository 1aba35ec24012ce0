/**
 * A persistent AVL tree, for the keys of one bucket. The B-tree is quicker, but would add a tenth to
 * the bundle of a HashMap, for keys that only an attacker makes.
 */
import type { Slots } from '../../slots/slots.js';

export interface Fork {
  readonly left: SearchTree;
  /** The key and, in a map, the value. */
  readonly entry: Slots;
  readonly right: SearchTree;
  readonly height: number;
}

export type SearchTree = Fork | undefined;

/** Which side of a stored key the wanted one lies on: below, at or above zero. */
export type Side = (stored: unknown) => number;

function heightOf(tree: SearchTree): number {
  return tree?.height ?? 0;
}

function fork(left: SearchTree, entry: Slots, right: SearchTree): Fork {
  return { left, entry, right, height: 1 + Math.max(heightOf(left), heightOf(right)) };
}

function rotateRight(left: Fork, entry: Slots, right: SearchTree): Fork {
  return fork(left.left, left.entry, fork(left.right, entry, right));
}

function rotateLeft(left: SearchTree, entry: Slots, right: Fork): Fork {
  return fork(fork(left, entry, right.left), right.entry, right.right);
}

/** Joins two trees whose heights differ by at most two. */
function balance(left: SearchTree, entry: Slots, right: SearchTree): Fork {
  if (left && left.height > heightOf(right) + 1) {
    const leansIn = heightOf(left.right) > heightOf(left.left);
    const pivot = leansIn ? rotateLeft(left.left, left.entry, left.right!) : left;
    return rotateRight(pivot, entry, right);
  }
  if (right && right.height > heightOf(left) + 1) {
    const leansIn = heightOf(right.left) > heightOf(right.right);
    const pivot = leansIn ? rotateRight(right.left!, right.entry, right.right) : right;
    return rotateLeft(left, entry, pivot);
  }
  return fork(left, entry, right);
}

export function findEntry(tree: SearchTree, sideOf: Side): Slots | undefined {
  while (tree) {
    const side = sideOf(tree.entry[0]);
    if (side === 0) return tree.entry;
    tree = side < 0 ? tree.left : tree.right;
  }
  return undefined;
}

function firstEntry(tree: Fork): Slots {
  return tree.left ? firstEntry(tree.left) : tree.entry;
}

/** Puts `entry` where `sideOf` leads, or with undefined removes the one that is there. */
export function putEntry(tree: SearchTree, sideOf: Side, entry: Slots | undefined): SearchTree {
  if (!tree) return entry && fork(undefined, entry, undefined);
  const { left, right } = tree;
  const side = sideOf(tree.entry[0]);
  if (side < 0) return balance(putEntry(left, sideOf, entry), tree.entry, right);
  if (side > 0) return balance(left, tree.entry, putEntry(right, sideOf, entry));
  if (entry) return fork(left, entry, right);
  if (!right) return left;
  const next = firstEntry(right);
  const rest = putEntry(right, (stored) => (Object.is(stored, next[0]) ? 0 : -1), undefined);
  return balance(left, next, rest);
}

/** Adds the slots of each entry, in order, to `slots`. */
export function appendEntries(tree: SearchTree, slots: Slots): Slots {
  if (!tree) return slots;
  appendEntries(tree.left, slots).push(...tree.entry);
  return appendEntries(tree.right, slots);
}
