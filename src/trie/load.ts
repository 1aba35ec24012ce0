import { blankSlots } from '../slots/slots.js';
import type { Slots } from '../slots/slots.js';
import type { Layout } from './layout.js';
import {
  bitCount,
  childAt,
  countOf,
  EMPTY_NODE,
  Trie,
  withEntryForChild,
  withHead,
} from './node.js';
import type { Node } from './node.js';

const enum Scratch {
  /** Allocating a buffer would dominate a small load, so one is kept for up to this many entries. */
  Few = 128,
  /** A level has a list head for each bit, and then the bits whose lists have several entries. */
  Shared = Trie.Mask + 1,
  Level = Shared + 1,
  Heads = Trie.Levels * Level,
}
let spare: Int32Array | undefined;

/**
 * Builds a trie from flat entries whose keys are ready to store. Of equal keys the first stays, with
 * the last value. Each key is hashed once, and each node allocated once: a node deals its entries, a
 * linked list of indexes, into one list for each of its bits.
 */
export function load(layout: Layout, slots: Slots): Node {
  const { width } = layout;
  const count = slots.length / width;
  // Entry i has its hash at 2i and the next of its list at 2i + 1. The list heads follow, by level.
  const reusable = count <= Scratch.Few && spare;
  const scratch = reusable || new Int32Array(2 * count + (2 * Scratch.Few + Scratch.Heads));
  // A user's hash function may start another load.
  spare = undefined;
  for (let i = 0; i < count; i++) {
    scratch[2 * i] = layout.hash(slots[i * width]);
    scratch[2 * i + 1] = i - 1;
  }

  const nodeFrom = (first: number, shift: number, heads: number): Node => {
    if (shift > Trie.LastShift) {
      // Each level reverses a list, so seven levels leave it in the order of the input.
      let bucket = EMPTY_NODE;
      for (let i = first; i >= 0; i = scratch[2 * i + 1]!) {
        bucket = layout.writeInBucket(bucket, slots[i * width], slots[i * width + width - 1]);
      }
      return bucket;
    }
    const used = deal(scratch, first, shift, heads);
    const shared = scratch[heads + Scratch.Shared]!;
    let node = blankSlots(Trie.Head + width * bitCount(used ^ shared) + bitCount(shared));
    let at: number = Trie.Head;
    let childSlot = node.length;
    let size = bitCount(used ^ shared);
    let singles = 0;
    for (let rest = used; rest; rest &= (rest - 1) | 0) {
      const bit = rest & -rest;
      const i = scratch[heads + 31 - Math.clz32(bit)]!;
      if (shared & bit) {
        const child = nodeFrom(i, shift + Trie.Bits, heads + Scratch.Level);
        childSlot--;
        node[childSlot] = child;
        size += countOf(child);
        if (countOf(child) === 1) singles |= bit;
      } else {
        node[at + width - 1] = slots[i * width + width - 1];
        node[at] = slots[i * width];
        at += width;
      }
    }
    withHead(node, used ^ shared, shared, size);
    // Only a key that was given twice leaves a child of one entry.
    for (; singles; singles &= (singles - 1) | 0) {
      const bit = singles & -singles;
      node = withEntryForChild(node, bit, width, childAt(node, bit), size);
    }
    return node;
  };
  const root = nodeFrom(count - 1, 0, 2 * count);
  if (count <= Scratch.Few) spare = scratch;
  return root;
}

/**
 * Deals the list from `first` into one list for each digit at `shift`, and gives the bits that are used.
 * Inside `nodeFrom`, V8 would compile this loop before the rest had run, and then discard that again and again.
 */
function deal(scratch: Int32Array, first: number, shift: number, heads: number): number {
  let used = 0;
  let shared = 0;
  for (let i = first; i >= 0;) {
    const digit = (scratch[2 * i]! >>> shift) & Trie.Mask;
    const next = scratch[2 * i + 1]!;
    const taken = used & (1 << digit);
    scratch[2 * i + 1] = taken ? scratch[heads + digit]! : -1;
    scratch[heads + digit] = i;
    shared |= taken;
    used |= 1 << digit;
    i = next;
  }
  scratch[heads + Scratch.Shared] = shared;
  return used;
}
