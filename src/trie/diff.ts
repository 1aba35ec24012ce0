import { isBucket } from './bucket.js';
import { combine } from './combine.js';
import type { Visitor } from './combine.js';
import type { Layout } from './keys.js';
import { bitCount, childBits, childInSlot, entryBits, Trie } from './node.js';
import type { Node } from './node.js';

/**
 * Visits the entries that differ between two tries. Between versions, most nodes on the way to an
 * edit have one layout, and comparing those slot by slot is five times as quick as `combine`.
 */
export function diffTries(layout: Layout, a: Node, b: Node, visit: Visitor, shift = 0): void {
  const { width } = layout;
  const end = Trie.Head + width * bitCount(entryBits(a));
  let isAlike = !isBucket(a) && entryBits(a) === entryBits(b) && childBits(a) === childBits(b);
  for (let at = Trie.Head; isAlike && at < end; at += width) isAlike = a[at] === b[at];
  if (!isAlike) {
    combine(layout, a, b, { left: true, both: true, visit }, shift);
    return;
  }
  for (let at = Trie.Head; width > 1 && at < end; at += width) {
    if (!Object.is(a[at + 1], b[at + 1])) visit(a[at], a[at + 1], b[at], b[at + 1]);
  }
  for (let at = a.length - 1; at >= end; at--) {
    if (a[at] !== b[at])
      diffTries(layout, childInSlot(a, at), childInSlot(b, at), visit, shift + Trie.Bits);
  }
}
