import type { Cursor } from '../slots/cursor.js';
import type { Slots } from '../slots/slots.js';
import type { Layout } from './layout.js';
import { childInSlot, EMPTY_NODE, entriesEnd, isBucket, Trie } from './node.js';
import type { Node } from './node.js';

/** Reads a trie a node at a time: each node's own entries, then its children's. */
export class TrieCursor implements Cursor {
  slots: Slots = EMPTY_NODE;
  at = 0;
  end = 0;
  declare readonly step: number;
  declare private readonly layout: Layout;
  declare private readonly pending: Node[];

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
