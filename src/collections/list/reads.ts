import { reportingAs } from '../../guards/limits.js';
import { cursorOver, scan } from '../../slots/cursor.js';
import type { Cursor } from '../../slots/cursor.js';
import type { Iter } from '../../slots/iterator-base.js';
import type { Slots } from '../../slots/slots.js';
import { equals } from '../../value/equals.js';
import { checkCallback, CollectionBase, CURSOR } from '../common/collection.js';
import type { Trusted } from '../common/collection.js';
import { INSPECT, namedLike } from '../common/inspect.js';
import { CursorIterator, Yield } from '../common/iterator.js';
import { boundIn } from '../sequence/indexes.js';
import type { ListReads } from '../types/list.js';

export type ItemCallback<T, R = unknown> = (item: T, index: number) => R;

/** The reads of a List, given `get` and a cursor. */
export abstract class ListReadsBase<T = Trusted> extends CollectionBase<T> implements ListReads<T> {
  abstract get<F = undefined>(index: number, fallback?: F): T | F;
  /** Reads from index `from` to the end, or with a `step` of -1 to the start. */
  abstract [CURSOR](from: number, step: number): Cursor;

  [INSPECT](): unknown {
    return namedLike(this, Array).from(this);
  }

  at(index: number): T | undefined {
    return this.get(index);
  }

  first(): T | undefined {
    return this.get(0);
  }

  last(): T | undefined {
    return this.get(-1);
  }

  values(): Iter<T> {
    return new CursorIterator(this[CURSOR](0, 1), Yield.Items);
  }

  [Symbol.iterator](): Iter<T> {
    return this.values();
  }

  keys(): Iter<number> {
    return indexed(this, Yield.Keys);
  }

  entries(): Iter<[number, T]> {
    return indexed(this, Yield.Entries);
  }

  forEach(visit: ItemCallback<T>): void {
    checkCallback(this, 'forEach', visit);
    seek(this, 'forEach', (item, index) => void visit(item, index));
  }

  findIndex(test: ItemCallback<T>): number {
    return seek(this, 'findIndex', test);
  }

  findLastIndex(test: ItemCallback<T>): number {
    return seek(this, 'findLastIndex', test, this.size - 1, -1);
  }

  find(test: ItemCallback<T>): T | undefined {
    const index = seek(this, 'find', test);
    return index < 0 ? undefined : this.get(index);
  }

  findLast(test: ItemCallback<T>): T | undefined {
    const index = seek(this, 'findLast', test, this.size - 1, -1);
    return index < 0 ? undefined : this.get(index);
  }

  some(test: ItemCallback<T>): boolean {
    return seek(this, 'some', test) >= 0;
  }

  every(test: ItemCallback<T>): boolean {
    checkCallback(this, 'every', test);
    return !this.some((item, index) => !test(item, index));
  }

  reduce<A>(step: (total: A, item: T, index: number) => A, ...initial: A[]): A {
    checkFold(this, 'reduce', step, initial);
    let index = initial.length ? 0 : 1;
    let total: Trusted = initial.length ? initial[0] : this.first();
    // Not through `forEach`: a total that a closure captures doubles the cost.
    for (const cursor = this[CURSOR](index, 1); cursor.advance();) {
      const { slots, at, end } = cursor;
      const offset = index - at;
      for (let i = at; i < end; i++) total = step(total, slots[i] as T, offset + i);
      index = offset + end;
    }
    return total;
  }

  reduceRight<A>(step: (total: A, item: T, index: number) => A, ...initial: A[]): A {
    checkFold(this, 'reduceRight', step, initial);
    let total: Trusted = initial.length ? initial[0] : this.last();
    const add = (item: T, index: number): void => {
      total = step(total, item, index);
    };
    seek(this, 'reduceRight', add, this.size - (initial.length ? 1 : 2), -1);
    return total;
  }

  indexOf(item: unknown, from = 0): number {
    return indexOf(this, 'List.indexOf', item, from);
  }

  lastIndexOf(item: unknown, ...rest: (number | undefined)[]): number {
    const where = 'List.lastIndexOf';
    // As on Array, a start that is left out means the last item, and an undefined one, the first.
    const [from = 0] = rest.length ? rest : [-1];
    const start = Math.min(boundIn(where, this.size, from), this.size - 1);
    if (from < -this.size) return -1;
    return reportingAs(where, () => seek(this, where, (each) => equals(each, item), start, -1));
  }

  includes(item: unknown, from = 0): boolean {
    return indexOf(this, 'List.includes', item, from) >= 0;
  }

  join(separator?: string): string {
    return [...this].join(separator);
  }
}

// Functions, for private methods would give each new List a brand to install.

function indexed<T>(list: ListReadsBase, yields: Yield): Iter<T> {
  const items = list.values();
  let index = 0;
  const nextPair = (): Slots | undefined =>
    index < list.size ? [index++, items.next().value] : undefined;
  return new CursorIterator(cursorOver(2, nextPair), yields);
}

/** The index of the first item on the way that passes `test`, or -1. */
function seek(
  list: ListReadsBase,
  method: string,
  test: ItemCallback<Trusted>,
  from = 0,
  step = 1,
): number {
  checkCallback(list, method, test);
  let index = from - step;
  const found = scan(list[CURSOR](from, step), 0, (item) => {
    index += step;
    return !!test(item, index);
  });
  return found ? index : -1;
}

/** @param initial The first total, or nothing if the first item on the way is to serve. */
function checkFold(list: ListReadsBase, method: string, step: unknown, initial: unknown[]): void {
  checkCallback(list, method, step);
  if (!initial.length && !list.size)
    throw new TypeError(`List.${method}: an empty List needs an initial value`);
}

function indexOf(list: ListReadsBase, where: string, item: unknown, from: number): number {
  return reportingAs(where, () =>
    seek(list, where, (each) => equals(each, item), boundIn(where, list.size, from)),
  );
}
