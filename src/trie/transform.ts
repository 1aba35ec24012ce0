import { ABSENT } from '../kinds/absent.js';
import { scan } from '../slots/cursor.js';
import { blankSlots } from '../slots/slots.js';
import { bucketCursor, bucketWrite, isBucket } from './bucket.js';
import type { Layout } from './keys.js';
import { assembleNode, childBits, childInSlot, countOf, entryBits, Trie } from './node.js';
import type { Node } from './node.js';

/** Gives an entry's new value, or ABSENT to drop it. */
export type Reviser = (key: unknown, value: unknown) => unknown;

/** Revises each entry, in iteration order. Nodes in which nothing changed are shared with the input. */
export function transform(layout: Layout, node: Node, revise: Reviser): Node {
  const { width } = layout;
  let entries = entryBits(node);
  let subtries = childBits(node);
  if (isBucket(node)) {
    scan(bucketCursor(node, width), width - 1, (key, value) => {
      const next = revise(key, value);
      if (!Object.is(next, value)) node = bucketWrite(layout, node, key, next);
    });
    return node;
  }
  const slots = blankSlots(Trie.Head);
  const children: Node[] = [];
  let changed = false;
  for (let rest = entries, at = Trie.Head; rest; rest &= (rest - 1) | 0, at += width) {
    const value = revise(node[at], node[at + width - 1]);
    changed ||= !Object.is(value, node[at + width - 1]);
    if (value === ABSENT) entries ^= rest & -rest;
    else if (width > 1) slots.push(node[at], value);
    else slots.push(value);
  }
  for (let rest = subtries, at = node.length - 1; rest; rest &= (rest - 1) | 0, at--) {
    const child = transform(layout, childInSlot(node, at), revise);
    changed ||= child !== node[at];
    if (countOf(child)) children.push(child);
    else subtries ^= rest & -rest;
  }
  return changed ? assembleNode(slots, entries, children, subtries, width) : node;
}
