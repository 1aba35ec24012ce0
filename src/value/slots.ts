/**
 * Tries and trees keep entries in flat arrays of slots: one slot for a member, two for a key and its
 * value. This file holds what both need for such arrays.
 */

export type Slots = unknown[];

/** Stands for "no entry" wherever `undefined` could be a stored value. Never stored or returned. */
export const ABSENT: unique symbol = Symbol();

/** Copies `slots`, leaving out `removed` of them at `at` and opening a gap of `added` there. */
export function resized(slots: Slots, at: number, removed: number, added: number): Slots {
  // Exact-size loops beat `splice` and `push`, and leave no spare capacity behind.
  const length = slots.length;
  const copy = new Array<unknown>(length - removed + added);
  for (let i = 0; i < at; i++) copy[i] = slots[i];
  for (let i = at + removed; i < length; i++) copy[i - removed + added] = slots[i];
  return copy;
}

/** Copies `slots` with `added` in place of the `removed` slots at `at`. */
export function spliced<T>(slots: T[], at: number, removed: number, added: readonly T[]): T[] {
  const copy = resized(slots, at, removed, added.length) as T[];
  for (let i = 0; i < added.length; i++) copy[at + i] = added[i] as T;
  return copy;
}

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
