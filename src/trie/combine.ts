/** Set algebra and merging, as one slot-by-slot walk of two tries. */
import { ABSENT } from '../kinds/absent.js';
import { blankSlots } from '../slots/slots.js';
import { pairUp } from './diff.js';
import { sameKey } from './layout.js';
import type { Layout } from './layout.js';
import {
  assembleNode,
  childBits,
  childInSlot,
  countOf,
  EMPTY_NODE,
  entryBits,
  Trie,
} from './node.js';
import type { Node } from './node.js';
import { singleton } from './point.js';

/** Which keys the result holds: those only on the left, only on the right, and on both sides. */
export interface Plan {
  readonly left?: boolean;
  readonly right?: boolean;
  readonly both?: boolean;
  /** The value for a key on both sides; by default the left one. */
  readonly resolve?: (mine: unknown, theirs: unknown, key: unknown) => unknown;
  /** Calls `resolve` even inside the parts that the sides share. */
  readonly thorough?: boolean;
}

/** The value that `plan` gives a key, or ABSENT. */
export function plannedValue(plan: Plan, key: unknown, mine: unknown, theirs: unknown): unknown {
  if (theirs === ABSENT) return plan.left ? mine : ABSENT;
  if (mine === ABSENT) return plan.right ? theirs : ABSENT;
  if (!plan.both) return ABSENT;
  return plan.resolve ? plan.resolve(mine, theirs, key) : mine;
}

/** Returns `a` itself if the result is no different. */
export function combine(layout: Layout, a: Node, b: Node, plan: Plan, shift = 0): Node {
  const { width } = layout;
  if (a === b && !plan.thorough) return plan.both ? a : EMPTY_NODE;
  if (!countOf(b)) return plan.left ? a : EMPTY_NODE;
  if (!countOf(a)) return plan.right ? b : a;
  if (shift > Trie.LastShift) return combineBuckets(layout, a, b, plan);
  const slots = blankSlots(Trie.Head);
  const children: Node[] = [];
  let entries = 0;
  let subtries = 0;
  let changed = false;
  let entryA: number = Trie.Head;
  let entryB: number = Trie.Head;
  let childA = a.length;
  let childB = b.length;
  const used = entryBits(a) | childBits(a) | entryBits(b) | childBits(b);
  for (let rest = used; rest; rest &= (rest - 1) | 0) {
    const bit = rest & -rest;
    const entryBitA = entryBits(a) & bit;
    const entryBitB = entryBits(b) & bit;
    let key: unknown = ABSENT;
    let mine: unknown = ABSENT;
    let otherKey: unknown = ABSENT;
    let theirs: unknown = ABSENT;
    if (entryBitA) {
      key = a[entryA];
      mine = a[entryA + width - 1];
      entryA += width;
    }
    if (entryBitB) {
      otherKey = b[entryB];
      theirs = b[entryB + width - 1];
      entryB += width;
    }
    let left = EMPTY_NODE;
    let right = EMPTY_NODE;
    if (childBits(a) & bit) {
      childA--;
      left = childInSlot(a, childA);
    }
    if (childBits(b) & bit) {
      childB--;
      right = childInSlot(b, childB);
    }
    const childBit = (childBits(a) | childBits(b)) & bit;
    if (childBit || (entryBitA && entryBitB && !sameKey(layout, key, otherKey))) {
      // An entry that faces anything but its own key goes down a level, as a trie of one.
      if (entryBitA) left = singleton(layout, shift + Trie.Bits, key, mine);
      if (entryBitB) right = singleton(layout, shift + Trie.Bits, otherKey, theirs);
      const child = combine(layout, left, right, plan, shift + Trie.Bits);
      changed ||= child !== left;
      if (countOf(child)) {
        children.push(child);
        subtries |= bit;
      }
    } else {
      const value = plannedValue(plan, key, mine, theirs);
      changed ||= !Object.is(value, mine);
      if (value !== ABSENT) {
        slots.push(entryBitA ? key : otherKey);
        if (width > 1) slots.push(value);
        entries |= bit;
      }
    }
  }
  return changed ? assembleNode(slots, entries, children, subtries, width) : a;
}

function combineBuckets(layout: Layout, a: Node, b: Node, plan: Plan): Node {
  let result = a;
  pairUp(layout, a, b, (key, mine, otherKey, theirs) => {
    const value = plannedValue(plan, key, mine, theirs);
    if (!Object.is(value, mine))
      result = layout.writeInBucket(result, key === ABSENT ? otherKey : key, value);
  });
  return result;
}
