import { blaming } from '../../value/checks.js';
import { equals } from '../../value/equals.js';
import { ABSENT, scan } from '../../value/slots.js';
import type { Cursor, Slots } from '../../value/slots.js';
import { checkCallback, CollectionBase, CURSOR } from './collection.js';
import { boundIn } from './indexes.js';
import { CursorIterator, Yield } from './iterator.js';
import type { Iter } from './iterator.js';
import { cursorOver } from './runs.js';

export type ItemCallback = (item: unknown, index: number) => unknown;

/** The reads of a List, given `get` and a cursor. */
export abstract class ListReadsBase extends CollectionBase {
  abstract get(index: number, fallback?: unknown): unknown;
  /** Reads from index `from` to the end, or with a `step` of -1 to the start. */
  abstract [CURSOR](from: number, step: number): Cursor;

  at(index: number): unknown {
    return this.get(index);
  }

  first(): unknown {
    return this.get(0);
  }

  last(): unknown {
    return this.get(-1);
  }

  values(): Iter<unknown> {
    return new CursorIterator(this[CURSOR](0, 1), Yield.Keys);
  }

  [Symbol.iterator](): Iter<unknown> {
    return this.values();
  }

  #indexed<T>(yields: Yield): Iter<T> {
    const items = this.values();
    let index = 0;
    const nextPair = (): Slots | undefined =>
      index < this.size ? [index++, items.next().value] : undefined;
    return new CursorIterator(cursorOver(2, nextPair), yields);
  }

  keys(): Iter<number> {
    return this.#indexed(Yield.Keys);
  }

  entries(): Iter<[number, unknown]> {
    return this.#indexed(Yield.Entries);
  }

  /** The index of the first item on the way that passes `test`, or -1. */
  #seek(method: string, test: ItemCallback, from = 0, step = 1): number {
    checkCallback(this, method, test);
    let index = from - step;
    return scan(this[CURSOR](from, step), 0, (item) => !!test(item, (index += step))) ? index : -1;
  }

  forEach(visit: ItemCallback): void {
    checkCallback(this, 'forEach', visit);
    this.#seek('forEach', (item, index) => void visit(item, index));
  }

  findIndex(test: ItemCallback): number {
    return this.#seek('findIndex', test);
  }

  find(test: ItemCallback): unknown {
    const index = this.#seek('find', test);
    return index < 0 ? undefined : this.get(index);
  }

  findLast(test: ItemCallback): unknown {
    const index = this.#seek('findLast', test, this.size - 1, -1);
    return index < 0 ? undefined : this.get(index);
  }

  some(test: ItemCallback): boolean {
    return this.#seek('some', test) >= 0;
  }

  every(test: ItemCallback): boolean {
    checkCallback(this, 'every', test);
    return !this.some((item, index) => !test(item, index));
  }

  reduce(
    step: (total: unknown, item: unknown, index: number) => unknown,
    ...initial: unknown[]
  ): unknown {
    checkCallback(this, 'reduce', step);
    let total = initial.length ? initial[0] : ABSENT;
    this.forEach((item, index) => (total = total === ABSENT ? item : step(total, item, index)));
    if (total === ABSENT) throw new TypeError('List.reduce: an empty List needs an initial value');
    return total;
  }

  #indexOf(where: string, item: unknown, from: number): number {
    return blaming(where, () =>
      this.#seek(where, (each) => equals(each, item), boundIn(where, this.size, from)),
    );
  }

  indexOf(item: unknown, from = 0): number {
    return this.#indexOf('List.indexOf', item, from);
  }

  includes(item: unknown, from = 0): boolean {
    return this.#indexOf('List.includes', item, from) >= 0;
  }

  join(separator?: string): string {
    return [...this].join(separator);
  }
}
