/**
 * A persistent AVL tree, for the keys of one bucket. The B-tree is quicker, but would add a tenth to
 * the bundle of a HashMap, for keys that only an attacker makes.
 */
import { keyAt } from '../../slots/slots.js';
import type { Slots, StoredKey } from '../../slots/slots.js';

export interface Fork {
  readonly left: SearchTree;
  /** The key and, in a map, the value. */
  readonly entry: Slots;
  readonly right: SearchTree;
  readonly height: number;
}

export type SearchTree = Fork | undefined;

/** Which side of a stored key the wanted one lies on: below, at or above zero. */
export type SideFinder = (stored: StoredKey) => number;

function heightOf(tree: SearchTree): number {
  return tree?.height ?? 0;
}

function fork(left: SearchTree, entry: Slots, right: SearchTree): Fork {
  return { left, entry, right, height: 1 + Math.max(heightOf(left), heightOf(right)) };
}

/** Joins two trees whose heights differ by at most two, with a single or a double rotation if by two. */
function balance(left: SearchTree, entry: Slots, right: SearchTree): Fork {
  if (heightOf(left) > heightOf(right) + 1) {
    const { left: outer, entry: top, right: inner } = left!;
    return heightOf(inner) > heightOf(outer)
      ? fork(fork(outer, top, inner!.left), inner!.entry, fork(inner!.right, entry, right))
      : fork(outer, top, fork(inner, entry, right));
  }
  if (heightOf(right) > heightOf(left) + 1) {
    const { left: inner, entry: top, right: outer } = right!;
    return heightOf(inner) > heightOf(outer)
      ? fork(fork(left, entry, inner!.left), inner!.entry, fork(inner!.right, top, outer))
      : fork(fork(left, entry, inner), top, outer);
  }
  return fork(left, entry, right);
}

export function findEntry(tree: SearchTree, sideOf: SideFinder): Slots | undefined {
  if (!tree) return undefined;
  const side = sideOf(keyAt(tree.entry, 0));
  return side ? findEntry(side < 0 ? tree.left : tree.right, sideOf) : tree.entry;
}

function firstEntry(tree: Fork): Slots {
  return tree.left ? firstEntry(tree.left) : tree.entry;
}

function withoutFirst(tree: Fork): SearchTree {
  return tree.left ? balance(withoutFirst(tree.left), tree.entry, tree.right) : tree.right;
}

/** Puts `entry` where `sideOf` leads, or with undefined removes the one that is there. */
export function putEntry(
  tree: SearchTree,
  sideOf: SideFinder,
  entry: Slots | undefined,
): SearchTree {
  if (!tree) return entry && fork(undefined, entry, undefined);
  const { left, right } = tree;
  const side = sideOf(keyAt(tree.entry, 0));
  if (side < 0) return balance(putEntry(left, sideOf, entry), tree.entry, right);
  if (side > 0) return balance(left, tree.entry, putEntry(right, sideOf, entry));
  if (entry) return fork(left, entry, right);
  return right ? balance(left, firstEntry(right), withoutFirst(right)) : left;
}

/** Adds the slots of each entry, in order, to `slots`. */
export function appendEntries(tree: SearchTree, slots: Slots): Slots {
  if (!tree) return slots;
  appendEntries(tree.left, slots).push(...tree.entry);
  return appendEntries(tree.right, slots);
}
