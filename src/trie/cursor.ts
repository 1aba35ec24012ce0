import type { Cursor } from '../slots/cursor.js';
import type { Slots } from '../slots/slots.js';
import { bucketCursor, isBucket } from './bucket.js';
import { bitCount, childInSlot, EMPTY_NODE, entryBits, Trie } from './node.js';
import type { Node } from './node.js';

/** Reads a trie a node at a time: each node's own entries, then its children's. */
export class TrieCursor implements Cursor {
  slots: Slots = EMPTY_NODE;
  at = 0;
  end = 0;
  readonly #pending: Node[];
  #bucket: Cursor | undefined;

  constructor(
    root: Node,
    readonly step: number,
  ) {
    this.#pending = [root];
  }

  advance(): boolean {
    const pending = this.#pending;
    while (!this.#bucket?.advance()) {
      this.#bucket = undefined;
      const node = pending.pop();
      if (!node) return false;
      if (isBucket(node)) this.#bucket = bucketCursor(node, this.step);
      else {
        const end = Trie.Head + this.step * bitCount(entryBits(node));
        for (let i = end; i < node.length; i++) pending.push(childInSlot(node, i));
        if (end > Trie.Head) return this.#startRun(node, Trie.Head, end);
      }
    }
    return this.#startRun(this.#bucket.slots, this.#bucket.at, this.#bucket.end);
  }

  #startRun(slots: Slots, at: number, end: number): true {
    this.slots = slots;
    this.at = at;
    this.end = end;
    return true;
  }
}
