/**
 * Reading and writing the children of containers that a patch has copied.
 *
 * Inserting into an array, or removing from it, moves every later item, which many times over is
 * quadratic. So the items of an array that is spliced often move into a tree, and the array is stale
 * until it is settled. It keeps its identity, and so its place in its parent.
 */
import { ItemTree } from '../../collections/internals.js';
import type { List } from '../../collections/list.js';
import { ABSENT } from '../../kinds/absent.js';
import { childOf, lengthOf, Shape, putChild } from './shapes.js';

const enum Cost {
  /** Moving this many items is no slower than editing a tree. */
  Short = 1024,
  /** So many longer moves cost about as much as building a tree and reading it back. */
  Moves = 32,
}

export class Splices {
  readonly #longMoves = new Map<unknown, number>();
  readonly #trees = new Map<unknown, ItemTree>();

  lengthOf(sequence: unknown): number {
    return this.#trees.get(sequence)?.size ?? lengthOf(sequence);
  }

  /** As `childOf`. A step into an array must be an index. */
  childOf(parent: unknown, shape: Shape, step: unknown): unknown {
    const tree = this.#trees.get(parent);
    if (!tree) return childOf(parent, shape, step);
    return (step as number) < tree.size ? tree.at(step as number) : ABSENT;
  }

  /** As `putChild`. */
  putChild(copy: unknown, shape: Shape, step: unknown, child: unknown): unknown {
    const tree = this.#trees.get(copy);
    const index = step as number;
    if (shape === Shape.Array && child === ABSENT)
      this.#spliceable(copy as [], index).splice(index, 1);
    else if (tree) tree.set(index, child);
    else return putChild(copy, shape, step, child);
    return copy;
  }

  /** Inserts into a List, or into the copy of an array, and gives the result. */
  insert(copy: unknown, index: number, item: unknown): unknown {
    if (!Array.isArray(copy)) return (copy as List<unknown>).insert(index, item);
    this.#spliceable(copy, index).splice(index, 0, item);
    return copy;
  }

  /** Brings `container` up to date, if it is a stale array, and gives the number of items written. */
  settle(container: unknown): number {
    const tree = this.#trees.get(container);
    if (!tree) return 0;
    this.#trees.delete(container);
    this.#longMoves.delete(container);
    tree.writeTo(container as unknown[]);
    return tree.size;
  }

  settleAll(): void {
    for (const container of this.#trees.keys()) this.settle(container);
  }

  /** The array itself, or its tree once that pays. */
  #spliceable(copy: unknown[], index: number): unknown[] | ItemTree {
    if (!this.#trees.has(copy) && copy.length - index > Cost.Short) {
      const moves = (this.#longMoves.get(copy) ?? 0) + 1;
      this.#longMoves.set(copy, moves);
      if (moves > Cost.Moves) this.#trees.set(copy, new ItemTree(copy));
    }
    return this.#trees.get(copy) ?? copy;
  }
}
