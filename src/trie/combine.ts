/** Set algebra and merging, as one slot-by-slot walk of two tries. */
import { ABSENT } from '../kinds/absent.js';
import { blankSlots, keyAt } from '../slots/slots.js';
import type { StoredKey } from '../slots/slots.js';
import { eitherKey, pairUp } from './diff.js';
import { sameKey } from './layout.js';
import type { Layout } from './layout.js';
import {
  childBits,
  countOf,
  EMPTY_NODE,
  entryBits,
  entrySlot,
  finishNode,
  Trie,
  withHead,
} from './node.js';
import type { Node } from './node.js';
import { partAt } from './point.js';

/** Which keys the result holds: those only on the left, only on the right, and on both sides. */
export interface Plan {
  readonly left?: boolean;
  readonly right?: boolean;
  readonly both?: boolean;
  /** The value for a key on both sides; by default the left one. */
  readonly resolve?: (mine: unknown, theirs: unknown, key: StoredKey) => unknown;
  /** Calls `resolve` even inside the parts that the sides share. */
  readonly thorough?: boolean;
}

/** The value that `plan` gives a key, or ABSENT. */
export function plannedValue(plan: Plan, key: StoredKey, mine: unknown, theirs: unknown): unknown {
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
  const used = entryBits(a) | childBits(a) | entryBits(b) | childBits(b);
  for (let rest = used; rest; rest &= (rest - 1) | 0) {
    const bit = rest & -rest;
    const inA = entryBits(a) & bit;
    const inB = entryBits(b) & bit;
    const i = entrySlot(a, bit, width);
    const j = entrySlot(b, bit, width);
    if ((childBits(a) | childBits(b)) & bit || (inA && inB && !sameKey(layout, a[i], b[j]))) {
      const left = partAt(layout, a, bit, shift);
      const right = partAt(layout, b, bit, shift);
      const child = combine(layout, left, right, plan, shift + Trie.Bits);
      changed ||= child !== left;
      children.push(child);
      subtries |= bit;
    } else {
      const key = inA ? keyAt(a, i) : keyAt(b, j);
      const mine = inA ? a[i + width - 1] : ABSENT;
      const value = plannedValue(plan, key, mine, inB ? b[j + width - 1] : ABSENT);
      changed ||= !Object.is(value, mine);
      if (value === ABSENT) continue;
      slots.push(key);
      if (width > 1) slots.push(value);
      entries |= bit;
    }
  }
  if (!changed) return a;
  while (children.length) slots.push(children.pop());
  // The copy sheds the spare capacity that `push` leaves.
  return finishNode(withHead(slots.slice(), entries, subtries, 0), width);
}

function combineBuckets(layout: Layout, a: Node, b: Node, plan: Plan): Node {
  let result = a;
  pairUp(layout, a, b, (key, mine, otherKey, theirs) => {
    const stored = eitherKey(key, otherKey);
    const value = plannedValue(plan, stored, mine, theirs);
    if (!Object.is(value, mine)) result = layout.writeInBucket(result, stored, value);
  });
  return result;
}
