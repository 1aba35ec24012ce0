/**
 * Reading and writing one key.
 *
 * A write takes `base`, the node at the same place in the trie from which a draft began. Any other
 * node was made by that draft and is changed in place; a persistent write passes the node itself.
 * So nodes need no owner mark, and nothing that a finished collection can reach is written again.
 * Users' code runs only on the way down, before anything has changed.
 */
import { ABSENT } from '../kinds/absent.js';
import { slotsOf } from '../slots/slots.js';
import { sameKey } from './layout.js';
import type { Layout } from './layout.js';
import {
  bitFor,
  childAt,
  childBits,
  childInSlot,
  childSlot,
  countOf,
  EMPTY_NODE,
  entriesEnd,
  entryBits,
  entrySlot,
  setCount,
  Trie,
  withChildForEntry,
  withEntry,
  withEntryForChild,
  withoutEntry,
} from './node.js';
import type { Node } from './node.js';

export function lookUp(
  layout: Layout,
  node: Node,
  hash: number,
  key: unknown,
  fallback: unknown,
): unknown {
  for (let shift = 0; shift <= Trie.LastShift; shift += Trie.Bits) {
    const digit = (hash >>> shift) & Trie.Mask;
    const children = childBits(node);
    // The upper levels of a large trie are full, and need no bit count.
    if (children === -1) node = childInSlot(node, Trie.Head + Trie.Mask - digit);
    else if (children & (1 << digit)) node = childAt(node, 1 << digit);
    else {
      if (!(entryBits(node) & (1 << digit))) return fallback;
      const at = entrySlot(node, 1 << digit, layout.width);
      return sameKey(layout, node[at], key) ? node[at + layout.width - 1] : fallback;
    }
  }
  const entry = layout.findInBucket(node, key);
  return entry ? entry[layout.width - 1] : fallback;
}

/** As `lookUp`, for a layout under which a string is only `===` to its like. It hashes the key if need be. */
export function lookUpSimple(layout: Layout, root: Node, key: unknown, fallback: unknown): unknown {
  return typeof key === 'string' && countOf(root) <= Trie.Tiny
    ? findString(root, layout.width, key, fallback)
    : lookUp(layout, root, layout.hash(key), key, fallback);
}

function findString(node: Node, width: number, key: string, fallback: unknown): unknown {
  const end = entriesEnd(node);
  for (let at: number = Trie.Head; at < end; at += width) {
    if (node[at] === key) return node[at + width - 1];
  }
  for (let at = end; at < node.length; at++) {
    const value = findString(childInSlot(node, at), width, key, ABSENT);
    if (value !== ABSENT) return value;
  }
  return fallback;
}

/** What lies at `bit`, as a node one level down. An entry goes down as a trie of one. */
export function partAt(layout: Layout, node: Node, bit: number, shift: number): Node {
  if (childBits(node) & bit) return childAt(node, bit);
  if (!(entryBits(node) & bit)) return EMPTY_NODE;
  const { width } = layout;
  const at = entrySlot(node, bit, width);
  const key = node[at];
  const value = node[at + width - 1];
  if (shift === Trie.LastShift) return layout.writeInBucket(EMPTY_NODE, key, value);
  const below = bitFor(layout.hash(key), shift + Trie.Bits);
  return width > 1 ? slotsOf(below, 0, 1, key, value) : slotsOf(below, 0, 1, key);
}

/** The node at `shift` for a stored entry and a new one, whose hashes agree above it. */
function pairOf(
  layout: Layout,
  shift: number,
  oldKey: unknown,
  oldValue: unknown,
  hash: number,
  key: unknown,
  value: unknown,
): Node {
  const { width } = layout;
  if (shift > Trie.LastShift) {
    return layout.writeInBucket(layout.writeInBucket(EMPTY_NODE, oldKey, oldValue), key, value);
  }
  const bit = bitFor(hash, shift);
  const bits = bit | bitFor(layout.hash(oldKey), shift);
  if (bits === bit) {
    const child = pairOf(layout, shift + Trie.Bits, oldKey, oldValue, hash, key, value);
    return slotsOf(0, bit, 2, child);
  }
  // The old entry fills both places, and the new one then takes its own.
  const pair =
    width > 1
      ? slotsOf(bits, 0, 2, oldKey, oldValue, oldKey, oldValue)
      : slotsOf(bits, 0, 2, oldKey, oldKey);
  const at = entrySlot(pair, bit, width);
  pair[at + width - 1] = value;
  pair[at] = layout.keyToStore(key);
  return pair;
}

/** Stores `value` under `key`, or removes the key if the value is ABSENT. */
export function write(
  layout: Layout,
  node: Node,
  base: Node,
  shift: number,
  hash: number,
  key: unknown,
  value: unknown,
): Node {
  if (shift > Trie.LastShift) return layout.writeInBucket(node, key, value);
  const { width } = layout;
  const bit = bitFor(hash, shift);
  if (childBits(node) & bit) {
    const at = childSlot(node, bit);
    const child = childInSlot(node, at);
    const countElsewhere = countOf(node) - countOf(child);
    let childBase = child;
    if (node !== base) childBase = childBits(base) & bit ? childAt(base, bit) : EMPTY_NODE;
    const next = write(layout, child, childBase, shift + Trie.Bits, hash, key, value);
    if (countOf(next) === 1) return withEntryForChild(node, bit, width, next, countElsewhere + 1);
    if (node === base) {
      if (next === child) return node;
      node = node.slice();
    }
    node[at] = next;
    setCount(node, countElsewhere + countOf(next));
    return node;
  }
  const at = entrySlot(node, bit, width);
  if (!(entryBits(node) & bit)) {
    return value === ABSENT ? node : withEntry(node, bit, at, width, layout.keyToStore(key), value);
  }
  if (!sameKey(layout, node[at], key)) {
    if (value === ABSENT) return node;
    const child = pairOf(
      layout,
      shift + Trie.Bits,
      node[at],
      node[at + width - 1],
      hash,
      key,
      value,
    );
    return withChildForEntry(node, bit, at, width, child);
  }
  if (value === ABSENT) return withoutEntry(node, bit, at, width);
  if (width === 1 || Object.is(node[at + 1], value)) return node;
  if (node === base) node = node.slice();
  node[at + 1] = value;
  return node;
}
