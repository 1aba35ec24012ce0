/**
 * Reading and writing the children of containers that a patch has copied.
 *
 * Inserting into an array, or removing from it, moves every later item, which many times over is
 * quadratic. So the items of an array that is spliced often move into a tree, and the array is stale
 * until it is settled. It keeps its identity, and so its place in its parent.
 */
import { ABSENT } from '../../kinds/absent.js';
import { edit, withValue } from '../../tree/edit.js';
import { build, isLeaf, sizeOf } from '../../tree/node.js';
import type { Tree } from '../../tree/node.js';
import { slotAt } from '../../tree/read.js';
import { childOf, lengthOf, Shape, putChild } from './shapes.js';

const enum Cost {
  /** Moving this many items is no slower than editing a tree. */
  Short = 1024,
  /** So many longer moves cost about as much as building a tree and reading it back. */
  Moves = 32,
}

/** Stands for a hole in a tree. */
const HOLE = {};

export class Splices {
  readonly #longMoves = new Map<unknown, number>();
  readonly #trees = new Map<unknown, Tree>();

  lengthOf(sequence: unknown): number {
    const tree = this.#trees.get(sequence);
    return tree ? sizeOf(tree, 1) : lengthOf(sequence);
  }

  /** As `childOf`. A step into an array must be an index. */
  childOf(parent: unknown, shape: Shape, step: unknown): unknown {
    const tree = this.#trees.get(parent);
    if (!tree) return childOf(parent, shape, step);
    if ((step as number) >= sizeOf(tree, 1)) return ABSENT;
    const item = slotAt(tree, 1, step as number, 0);
    return item === HOLE ? undefined : item;
  }

  /** As `putChild`. */
  putChild(draft: unknown, shape: Shape, step: unknown, child: unknown): unknown {
    const tree = this.#trees.get(draft);
    if (shape === Shape.Array && child === ABSENT) {
      this.#splice(draft as unknown[], step as number, 1, []);
    } else if (tree) this.#trees.set(draft, withValue(tree, 1, step as number, child));
    else return putChild(draft, shape, step, child);
    return draft;
  }

  insert(draft: unknown[], index: number, item: unknown): void {
    this.#splice(draft, index, 0, [item]);
  }

  /** Brings `container` up to date, if it is a stale array, and gives the number of items written. */
  settle(container: unknown): number {
    const tree = this.#trees.get(container);
    if (!tree) return 0;
    this.#trees.delete(container);
    this.#longMoves.delete(container);
    const items = container as unknown[];
    items.length = writeItems(tree, items, 0);
    return items.length;
  }

  settleAll(): void {
    for (const container of this.#trees.keys()) this.settle(container);
  }

  #splice(draft: unknown[], index: number, removed: number, added: unknown[]): void {
    const tree = this.#trees.get(draft) ?? this.#treeOnceItPays(draft, index);
    if (tree) this.#trees.set(draft, edit(tree, 1, index, removed, added));
    else draft.splice(index, removed, ...added);
  }

  #treeOnceItPays(draft: unknown[], index: number): Tree | undefined {
    if (draft.length - index <= Cost.Short) return undefined;
    const moves = (this.#longMoves.get(draft) ?? 0) + 1;
    this.#longMoves.set(draft, moves);
    if (moves <= Cost.Moves) return undefined;
    const slots: unknown[] = new Array(draft.length);
    for (let i = 0; i < slots.length; i++) slots[i] = i in draft ? draft[i] : HOLE;
    return build(slots, 1);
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
