import { ABSENT } from '../kinds/absent.js';
import { scan } from '../slots/cursor.js';
import { keyAt } from '../slots/slots.js';
import type { StoredKey } from '../slots/slots.js';
import { TrieCursor } from './cursor.js';
import type { Layout } from './layout.js';
import { childInSlot, entryBits, finishNode, isBucket, Trie } from './node.js';
import type { Node } from './node.js';

/** Gives an entry's new value, or ABSENT to drop it. */
export type Reviser = (key: StoredKey, value: unknown) => unknown;

/** Revises each entry, in iteration order. Nodes in which nothing changed are shared with the input. */
export function transform(layout: Layout, node: Node, revise: Reviser): Node {
  const { width } = layout;
  if (isBucket(node)) {
    scan(new TrieCursor(layout, node), width - 1, (key, value) => {
      const next = revise(key, value);
      if (!Object.is(next, value)) node = layout.writeInBucket(node, key, next);
    });
    return node;
  }
  let copy: Node | undefined;
  let dropped = 0;
  let at: number = Trie.Head;
  for (let rest = entryBits(node); rest; rest &= (rest - 1) | 0, at += width) {
    const before = node[at + width - 1];
    const value = revise(keyAt(node, at), before);
    if (value === ABSENT) dropped |= rest & -rest;
    else if (!Object.is(value, before)) {
      copy ??= node.slice();
      copy[at + width - 1] = value;
    }
  }
  for (let slot = node.length - 1; slot >= at; slot--) {
    const child = transform(layout, childInSlot(node, slot), revise);
    if (child === node[slot]) continue;
    copy ??= node.slice();
    copy[slot] = child;
  }
  if (!copy && !dropped) return node;
  return finishNode(copy ?? node, width, dropped);
}
