import type { Cursor } from '../../slots/cursor.js';
import { IteratorBase } from '../../slots/iterator-base.js';
import { keyAt } from '../../slots/slots.js';
import type { BareKey } from '../../slots/slots.js';
import { unbox } from '../../trie/keys/box.js';

/** What a `CursorIterator` yields: an entry's first slot, its second, or both. A List's items are no keys, and never in boxes. */
export const enum Yield {
  Items,
  Keys,
  Values,
  Entries,
}

type Entry = [BareKey, unknown];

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
      const yields = this.#yields;
      if (yields === Yield.Entries)
        value = [unbox(keyAt(slots, at)), slots[at + 1]] satisfies Entry;
      else if (yields === Yield.Values) value = slots[at + 1];
      else value = yields === Yield.Keys ? (unbox(keyAt(slots, at)) satisfies BareKey) : slots[at];
    }
    // One allocation site lets the optimiser drop the result object from a `for…of` loop.
    return { value, done } as IteratorResult<T, undefined>;
  }
}
