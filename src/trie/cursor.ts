import type { Cursor } from '../slots/cursor.js';
import { keyAt } from '../slots/slots.js';
import type { BareKey, Slots } from '../slots/slots.js';
import { unbox } from './keys/box.js';
import type { Layout } from './layout.js';
import { childInSlot, EMPTY_NODE, entriesEnd, isBucket, Trie } from './node.js';
import type { Node } from './node.js';

/**
 * Visits the entries of a map in the order of a cursor, at half its cost if the map is small.
 *
 * @param withKeys Whether `visit` is given keys at all.
 */
export function forEachEntry(
  layout: Layout,
  trie: Node,
  visit: (value: unknown, key: BareKey) => unknown,
  withKeys: boolean,
): void {
  const node = isBucket(trie) ? layout.flatten(trie) : trie;
  const end = entriesEnd(node);
  for (let at: number = Trie.Head; at < end; at += 2) {
    visit(node[at + 1], withKeys ? unbox(keyAt(node, at)) : undefined);
  }
  for (let at = node.length - 1; at >= end; at--) {
    forEachEntry(layout, childInSlot(node, at), visit, withKeys);
  }
}

/** Reads a trie a node at a time: each node's own entries, then its children's. */
export class TrieCursor implements Cursor {
  slots: Slots = EMPTY_NODE;
  at = 0;
  end = 0;
  readonly step: number;
  private readonly layout: Layout;
  private readonly pending: Node[];

  constructor(layout: Layout, root: Node) {
    this.step = layout.width;
    this.layout = layout;
    this.pending = [root];
  }

  advance(): boolean {
    const { pending } = this;
    while (pending.length) {
      const next = pending.pop()!;
      const node = isBucket(next) ? this.layout.flatten(next) : next;
      const end = entriesEnd(node);
      for (let at = end; at < node.length; at++) pending.push(childInSlot(node, at));
      if (end === Trie.Head) continue;
      this.slots = node;
      this.at = Trie.Head;
      this.end = end;
      return true;
    }
    return false;
  }
}
