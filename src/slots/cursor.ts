import { keyAt } from './slots.js';
import type { Slots, StoredKey } from './slots.js';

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
  visit: (key: StoredKey, value: unknown) => unknown,
): boolean {
  while (cursor.advance()) {
    const { slots, end, step } = cursor;
    for (let i = cursor.at; i !== end; i += step) {
      if (visit(keyAt(slots, i), slots[i + valueAt]) === true) return true;
    }
  }
  return false;
}

/** A cursor over runs of slots that `nextRun` makes on demand, until it returns undefined. */
export function cursorOver(step: number, nextRun: () => Slots | undefined): Cursor {
  return {
    slots: [],
    at: 0,
    end: 0,
    step,
    advance() {
      const slots = nextRun();
      if (!slots) return false;
      this.slots = slots;
      this.at = 0;
      this.end = slots.length;
      return true;
    },
  };
}

/** A cursor over one array. */
export function cursorOn(slots: Slots, step: number): Cursor {
  const runs = slots.length > 0 ? [slots] : [];
  return cursorOver(step, () => runs.pop());
}
