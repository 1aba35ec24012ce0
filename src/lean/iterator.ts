import { IteratorBase } from '../slots/iterator-base.js';
import { childInSlot, EMPTY_NODE, entriesEnd, Trie } from '../trie/node.js';
import type { Node } from '../trie/node.js';

/** What to yield of an entry. The first two are offsets from the entry's slot. */
export const enum Part {
  Key,
  Value,
  Pair,
}

/** Needs no cursor, for a LeanMap has only one kind of node: its buckets are flat. */
export class LeanIterator<T> extends IteratorBase<T> {
  private readonly pending: Node[];
  private readonly part: Part;
  private node = EMPTY_NODE;
  private at = 0;
  private end = 0;

  constructor(root: Node, part: Part) {
    super();
    this.pending = [root];
    this.part = part;
  }

  next(): IteratorResult<T, undefined> {
    while (this.at === this.end && this.pending.length) {
      const node = this.pending.pop()!;
      this.node = node;
      this.at = Trie.Head;
      this.end = entriesEnd(node);
      for (let at = this.end; at < node.length; at++) this.pending.push(childInSlot(node, at));
    }
    const { node, at, part } = this;
    const done = at === this.end;
    let value;
    if (!done) {
      this.at = at + 2;
      value = part === Part.Pair ? [node[at], node[at + 1]] : node[at + part];
    }
    return { value, done } as IteratorResult<T, undefined>;
  }
}
