import type { Cursor } from '../../slots/cursor.js';

export type Iter<T> = IteratorObject<T, undefined>;

/** What a `CursorIterator` yields: the slot at this offset, or both. */
export const enum Yield {
  Keys,
  Values,
  Entries,
}

/** Inherits `Symbol.iterator`, and whichever iterator helpers the engine has. */
export const IteratorBase = function () {} as unknown as new <T>() => Omit<Iter<T>, 'next'>;
IteratorBase.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].keys())) as object;

export class CursorIterator<T> extends IteratorBase<T> {
  readonly #cursor: Cursor;
  readonly #yields: Yield;

  constructor(cursor: Cursor, yields: Yield) {
    super();
    this.#cursor = cursor;
    this.#yields = yields;
  }

  next(): IteratorResult<T, undefined> {
    const cursor = this.#cursor;
    const done = cursor.at === cursor.end && !cursor.advance();
    let value;
    if (!done) {
      const { slots, at } = cursor;
      cursor.at = at + cursor.step;
      value =
        this.#yields === Yield.Entries ? [slots[at], slots[at + 1]] : slots[at + this.#yields];
    }
    // One allocation site lets the optimiser drop the result object from a `for…of` loop.
    return { value, done } as IteratorResult<T, undefined>;
  }
}
