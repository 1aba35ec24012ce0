import { edit, withValue } from './edit.js';
import { build, isLeaf, sizeOf } from './node.js';
import type { Tree } from './node.js';
import { slotAt } from './read.js';

/** Stands for a hole of the array. */
const HOLE = {};

/** The items of an array, held so that a splice costs O(log n). */
export class ItemTree {
  #tree: Tree;

  constructor(items: readonly unknown[]) {
    const slots: unknown[] = new Array(items.length);
    for (let i = 0; i < slots.length; i++) slots[i] = i in items ? items[i] : HOLE;
    this.#tree = build(slots, 1);
  }

  get size(): number {
    return sizeOf(this.#tree, 1);
  }

  at(index: number): unknown {
    const item = slotAt(this.#tree, 1, index, 0);
    return item === HOLE ? undefined : item;
  }

  set(index: number, item: unknown): void {
    this.#tree = withValue(this.#tree, 1, index, item);
  }

  splice(index: number, removed: number, ...added: unknown[]): void {
    this.#tree = edit(this.#tree, 1, index, removed, added);
  }

  /** Gives the array these items and holes in place of its own. */
  writeTo(items: unknown[]): void {
    items.length = writeItems(this.#tree, items, 0);
  }
}

/** Writes the items of `tree` from index `start` on, and gives the index after them. */
function writeItems(tree: Tree, items: unknown[], start: number): number {
  let at = start;
  if (isLeaf(tree)) {
    for (const item of tree) {
      if (item === HOLE) Reflect.deleteProperty(items, at);
      else items[at] = item;
      at++;
    }
  } else for (const child of tree.children) at = writeItems(child, items, at);
  return at;
}
