/**
 * Tries and trees keep entries in flat arrays of slots: one slot for a member, two for a key and its
 * value. This file holds what both need for such arrays.
 */

export type Slots = unknown[];

/** Stands for "no entry" wherever `undefined` could be a stored value. Never stored or returned. */
export const ABSENT: unique symbol = Symbol();

/** An exact-size array. A rest parameter is packed, and of one elements kind, whatever it is given. */
export function slotsOf(...slots: Slots): Slots {
  return slots;
}

// Every node is cut from this array, copied from another node, or a rest parameter. V8 then gives them
// all one elements kind, and has no allocation site from which to guess, wrongly, that they live long.
// It holds null because newer V8s keep an array of undefined as holey doubles.
const BLANK: Slots = /* @__PURE__ */ Array.from({ length: 67 }, () => null);

/** Slots to be filled: at most 67, the size of a full trie node. */
export function blankSlots(length: number): Slots {
  return BLANK.slice(0, length);
}

type Splice = <T>(this: readonly T[], at: number, removed: number, ...added: T[]) => T[];

/**
 * An exact-size copy with a splice applied. The engine's own, from ES2023, copies a full node three
 * times as fast as a loop; but in V8 it is thirty times slower on an array that is not packed, as
 * those from `new Array(n)` and `map` are not.
 */
export const toSpliced: Splice = /* @__PURE__ */ (() =>
  (Array.prototype as { toSpliced?: Splice }).toSpliced ??
  function (at, removed, ...added) {
    return this.slice(0, at).concat(added, this.slice(at + removed));
  })();

/**
 * Reads a structure as runs of entries. The current run is `slots[at]`, `slots[at + step]` and so
 * on, up to `end`. A cursor starts on an empty run.
 */
export interface Cursor {
  slots: Slots;
  at: number;
  end: number;
  readonly step: number;
  /** Moves to the next run that is not empty, if there is one. */
  advance(): boolean;
}

/** Calls `visit` with each key and the value `valueAt` slots after it, until a call returns true. */
export function scan(
  cursor: Cursor,
  valueAt: number,
  visit: (key: unknown, value: unknown) => unknown,
): boolean {
  while (cursor.advance()) {
    const { slots, end, step } = cursor;
    for (let i = cursor.at; i !== end; i += step) {
      if (visit(slots[i], slots[i + valueAt]) === true) return true;
    }
  }
  return false;
}
