import type { AnyCollection, Pair, Traits } from '../../kinds/protocol.js';
import { scan } from '../../slots/cursor.js';
import type { Cursor } from '../../slots/cursor.js';
import {
  checkCallback,
  checkValue,
  CollectionBase,
  CURSOR,
  requireInitial,
} from '../common/collection.js';
import { CursorIterator, Yield } from '../common/iterator.js';
import type { Iter } from '../common/iterator.js';

export type EntryCallback = (value: unknown, key: unknown) => unknown;
export type Updater = (value: unknown) => unknown;

/** Sorts out `update(key, fn)` and `update(key, fallback, fn)`, and returns the value to store. */
export function updatedValue(
  collection: AnyCollection,
  read: (fallback: unknown) => unknown,
  fallbackOrUpdater: unknown,
  updater: Updater | undefined,
): unknown {
  const update = (updater ?? fallbackOrUpdater) as Updater;
  checkCallback(collection, 'update', update);
  const value = update(read(updater && fallbackOrUpdater));
  checkValue(collection, 'update', value);
  return value;
}

/** The reads of every map, given a cursor over its entries. */
export abstract class MapReads<R extends Traits = Traits> extends CollectionBase<Pair, R> {
  abstract [CURSOR](): Cursor;

  keys(): Iter<unknown> {
    return new CursorIterator(this[CURSOR](), Yield.Keys);
  }

  values(): Iter<unknown> {
    return new CursorIterator(this[CURSOR](), Yield.Values);
  }

  entries(): Iter<Pair> {
    return new CursorIterator(this[CURSOR](), Yield.Entries);
  }

  // Not an alias of `entries`: React warns about children whose two methods are one function.
  [Symbol.iterator](): Iter<Pair> {
    return this.entries();
  }

  forEach(visit: EntryCallback): void {
    checkCallback(this, 'forEach', visit);
    scan(this[CURSOR](), 1, (key, value) => void visit(value, key));
  }

  find(test: EntryCallback): Pair | undefined {
    checkCallback(this, 'find', test);
    let found: Pair | undefined;
    scan(this[CURSOR](), 1, (key, value) => !!(test(value, key) && (found = [key, value])));
    return found;
  }

  some(test: EntryCallback): boolean {
    checkCallback(this, 'some', test);
    return !!this.find(test);
  }

  every(test: EntryCallback): boolean {
    checkCallback(this, 'every', test);
    return !this.find((value, key) => !test(value, key));
  }

  reduce(
    step: (total: unknown, value: unknown, key: unknown) => unknown,
    ...rest: unknown[]
  ): unknown {
    checkCallback(this, 'reduce', step);
    let total = requireInitial(this, rest);
    this.forEach((value, key) => (total = step(total, value, key)));
    return total;
  }
}
