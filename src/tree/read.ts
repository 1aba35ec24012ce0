/** Reading a tree by position. */
import type { Cursor } from '../slots/cursor.js';
import type { Slots } from '../slots/slots.js';
import { childIndex, EMPTY_TREE, entryCount, isLeaf, startOf } from './node.js';
import type { Tree } from './node.js';

/** Slot `offset` of the entry at `index`, which must exist. */
export function slotAt(tree: Tree, width: number, index: number, offset: number): unknown {
  while (!isLeaf(tree)) {
    const at = tree.shift ? ((index - tree.head) >> tree.shift) + 1 : childIndex(tree, index);
    index -= startOf(tree, at);
    tree = tree.children[at]!;
  }
  return tree[index * width + offset];
}

/**
 * Reads `count` entries from `index` on, a leaf at a time; a negative `step` reads backwards. Each
 * row of sibling leaves is found from the root, which costs little beside its entries and needs no stack.
 */
export class TreeCursor implements Cursor {
  slots: Slots = EMPTY_TREE;
  at = 0;
  end = 0;
  #row: Tree[] = [];
  #place = 0;

  /** @param offset Which slot of each entry `at` points to. */
  constructor(
    private readonly root: Tree,
    readonly step: number,
    private index: number,
    private count: number,
    private readonly offset = 0,
  ) {}

  advance(): boolean {
    if (this.count <= 0) return false;
    const { step } = this;
    const width = Math.abs(step);
    let tree: Tree | undefined;
    if (step > 0) {
      this.#place++;
      tree = this.#row[this.#place];
    }
    let index = tree ? 0 : this.index;
    tree ??= this.root;
    while (!isLeaf(tree)) {
      this.#row = tree.children;
      this.#place = childIndex(tree, index);
      index -= startOf(tree, this.#place);
      tree = this.#row[this.#place]!;
    }
    const run = Math.min(this.count, step > 0 ? entryCount(tree, width) - index : index + 1);
    this.slots = tree;
    this.at = index * width + this.offset;
    this.end = this.at + run * step;
    this.index += step > 0 ? run : -run;
    this.count -= run;
    return true;
  }
}
