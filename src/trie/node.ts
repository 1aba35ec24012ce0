/**
 * A CHAMP trie (Steindorfer and Vinju, 2015). A node is one array, so a level costs one allocation:
 *
 *   [ entryBits, childBits, size, key, value, key, value, ..., child, child ]
 *
 * Entries are in the order of their bits, children in the reverse order. A set has no value slots.
 * Below the last hash bit, a node is a bucket of colliding keys (layout.ts).
 *
 * Invariants (test/trie/validate.ts checks each by number):
 *  1. No bit is set in both bitmaps, and the array has exactly the slots that they call for.
 *  2. Every key lies on the path that its hash spells.
 *  3. Below the root, every node holds at least two entries, counting its children's.
 *  4. `size` counts the entries in and below the node.
 *  5. A bucket's keys differ, and under `byValue` they are in `compare` order if they have one.
 *
 * By 2, 3 and 5 the shape, and so the iteration order, is a function of the contents.
 *
 * In a loop over a bitmap, `rest & -rest` is the lowest bit, and `rest &= (rest - 1) | 0` clears it.
 */
import { blankSlots, slotsOf, toSpliced } from '../slots/slots.js';
import type { Slots } from '../slots/slots.js';

export type Node = Slots;

/** An enum, so that the compiler inlines the numbers: V8 loads an imported constant on each use. */
export const enum Trie {
  Bits = 5,
  Mask = 31,
  /** Nodes at a greater shift are buckets. */
  LastShift = 30,
  /** How many levels lie above the buckets. */
  Levels = 7,
  /** The slot of the first entry. */
  Head = 3,
  /** Up to this many entries, comparing a key with each is quicker than hashing a string, or than a search. */
  Tiny = 8,
}

export const EMPTY_NODE: Node = /* @__PURE__ */ slotsOf(0, 0, 0);

export function entryBits(node: Node): number {
  return node[0] as number;
}

export function childBits(node: Node): number {
  return node[1] as number;
}

export function countOf(node: Node): number {
  return node[2] as number;
}

/** The empty node counts as a bucket too. */
export function isBucket(node: Node): boolean {
  return (entryBits(node) | childBits(node)) === 0;
}

/** The slot after the last entry, in a node or a flattened bucket. */
export function entriesEnd(node: Node): number {
  return node.length - bitCount(childBits(node));
}

export function setCount(node: Node, size: number): void {
  node[2] = size;
}

export function withHead(node: Node, entries: number, children: number, size: number): Node {
  node[0] = entries;
  node[1] = children;
  node[2] = size;
  return node;
}

export function bitCount(bits: number): number {
  bits -= (bits >>> 1) & 0x55555555;
  bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function bitFor(hash: number, shift: number): number {
  return 1 << ((hash >>> shift) & Trie.Mask);
}

export function entrySlot(node: Node, bit: number, width: number): number {
  return Trie.Head + width * bitCount(entryBits(node) & ((bit - 1) | 0));
}

export function childSlot(node: Node, bit: number): number {
  return node.length - 1 - bitCount(childBits(node) & ((bit - 1) | 0));
}

export function childInSlot(node: Node, slot: number): Node {
  return node[slot] as Node;
}

export function childAt(node: Node, bit: number): Node {
  return node[childSlot(node, bit)] as Node;
}

/** Copies `node` with an entry at `bit`, which is free, and so at slot `at`. */
export function withEntry(
  node: Node,
  bit: number,
  at: number,
  width: number,
  key: unknown,
  value: unknown,
): Node {
  const copy =
    width > 1 ? toSpliced.call(node, at, 0, key, value) : toSpliced.call(node, at, 0, key);
  return withHead(copy, entryBits(node) | bit, childBits(node), countOf(node) + 1);
}

/** Copies `node` without the entry at `bit`, in slot `at`. */
export function withoutEntry(node: Node, bit: number, at: number, width: number): Node {
  const copy = toSpliced.call(node, at, width);
  return withHead(copy, entryBits(node) ^ bit, childBits(node), countOf(node) - 1);
}

/** Copies `node` with `child`, which holds one entry more, in place of the entry at `bit`, in slot `at`. */
export function withChildForEntry(
  node: Node,
  bit: number,
  at: number,
  width: number,
  child: Node,
): Node {
  // One copy of the right length. The slots between the entry and the child then move down by one.
  const copy = toSpliced.call(node, at, width - 1);
  withHead(copy, entryBits(node) ^ bit, childBits(node) | bit, countOf(node) + 1);
  const to = childSlot(copy, bit);
  for (; at < to; at++) copy[at] = copy[at + 1];
  copy[to] = child;
  return copy;
}

/** Copies `node` with the one entry of `sole` in place of the child at `bit`. */
export function withEntryForChild(
  node: Node,
  bit: number,
  width: number,
  sole: Node,
  size: number,
): Node {
  const from = childSlot(node, bit);
  const to = entrySlot(node, bit, width);
  const copy = width > 1 ? toSpliced.call(node, to, 0, null) : node.slice();
  for (let at = from + width - 1; at >= to + width; at--) copy[at] = copy[at - 1];
  copy[to] = sole[Trie.Head];
  copy[to + width - 1] = sole[Trie.Head + width - 1];
  return withHead(copy, entryBits(node) | bit, childBits(node) ^ bit, size);
}

/**
 * Finishes a new node whose bitmaps and slots are filled: counts it, leaves out the entries at the
 * bits `dropped` and any empty child, and inlines each child of one entry. It allocates at most once,
 * and then only reads `node`.
 */
export function finishNode(node: Node, width: number, dropped = 0): Node {
  let entries = entryBits(node) ^ dropped;
  let children = childBits(node);
  let size = bitCount(entries);
  for (let rest = children; rest; rest &= (rest - 1) | 0) {
    const bit = rest & -rest;
    const count = countOf(childAt(node, bit));
    size += count;
    if (count < 2) children ^= bit;
    if (count === 1) entries |= bit;
  }
  if (!dropped && children === childBits(node)) return withHead(node, entries, children, size);
  if (!size) return EMPTY_NODE;

  const result = blankSlots(Trie.Head + width * bitCount(entries) + bitCount(children));
  withHead(result, entries, children, size);
  let at: number = Trie.Head;
  for (let rest = entries | children; rest; rest &= (rest - 1) | 0) {
    const bit = rest & -rest;
    const source = childBits(node) & bit ? childAt(node, bit) : node;
    if (children & bit) result[childSlot(result, bit)] = source;
    else {
      const from = source === node ? entrySlot(node, bit, width) : Trie.Head;
      result[at] = source[from];
      result[at + width - 1] = source[from + width - 1];
      at += width;
    }
  }
  return result;
}
