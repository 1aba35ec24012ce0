import { ABSENT } from '../kinds/absent.js';
import { scan } from '../slots/cursor.js';
import { keyAt } from '../slots/slots.js';
import type { StoredKey } from '../slots/slots.js';
import { TrieCursor } from './cursor.js';
import { sameKey } from './layout.js';
import type { Layout } from './layout.js';
import { childBits, countOf, entryBits, Trie } from './node.js';
import type { Node } from './node.js';
import { partAt } from './point.js';

export type KeyOrAbsent = StoredKey | typeof ABSENT;

/** Sees an entry of each side under one key. A side that lacks the key passes ABSENT twice. */
export type Visitor = (
  key: KeyOrAbsent,
  value: unknown,
  otherKey: KeyOrAbsent,
  otherValue: unknown,
) => void;

/** One of the two keys that a `Visitor` is given, of which at least one is there. */
export function eitherKey(preferred: KeyOrAbsent, other: KeyOrAbsent): StoredKey {
  return preferred === ABSENT ? (other as StoredKey) : preferred;
}

/** Visits the entries that differ between two tries, and none inside a node that they share. */
export function diffTries(layout: Layout, a: Node, b: Node, visit: Visitor, shift = 0): void {
  if (a === b) return;
  if (shift > Trie.LastShift || !countOf(a) || !countOf(b)) return pairUp(layout, a, b, visit);
  const { width } = layout;
  const entriesOfA = entryBits(a);
  const entriesOfB = entryBits(b);
  const childrenOfA = childBits(a);
  const childrenOfB = childBits(b);
  // Most slots are shared, so they are counted off, where finding each would take a bit count.
  let i = Trie.Head - width;
  let j = Trie.Head - width;
  let childOfA = a.length;
  let childOfB = b.length;
  const used = entriesOfA | childrenOfA | entriesOfB | childrenOfB;
  for (let rest = used; rest; rest &= (rest - 1) | 0) {
    const bit = rest & -rest;
    if (childrenOfA & bit) childOfA--;
    if (childrenOfB & bit) childOfB--;
    if (childrenOfA & childrenOfB & bit && a[childOfA] === b[childOfB]) continue;
    if (entriesOfA & bit) i += width;
    if (entriesOfB & bit) j += width;
    if (entriesOfA & entriesOfB & bit) {
      const mine = a[i + width - 1];
      const theirs = b[j + width - 1];
      if (a[i] === b[j] && Object.is(mine, theirs)) continue;
      if (sameKey(layout, a[i], b[j])) {
        visit(keyAt(a, i), mine, keyAt(b, j), theirs);
        continue;
      }
    }
    const left = partAt(layout, a, bit, shift);
    const right = partAt(layout, b, bit, shift);
    diffTries(layout, left, right, visit, shift + Trie.Bits);
  }
}

/** Visits every entry of two buckets, or of a trie and an empty one. */
export function pairUp(layout: Layout, a: Node, b: Node, visit: Visitor): void {
  const valueAt = layout.width - 1;
  scan(new TrieCursor(layout, a), valueAt, (key, value) => {
    const other = layout.findInBucket(b, key);
    visit(key, value, other ? keyAt(other, 0) : ABSENT, other ? other[valueAt] : ABSENT);
  });
  scan(new TrieCursor(layout, b), valueAt, (key, value) => {
    if (!layout.findInBucket(a, key)) visit(ABSENT, ABSENT, key, value);
  });
}
