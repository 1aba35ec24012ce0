import type { Cursor, Slots } from '../../value/slots.js';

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
  const runs = slots.length ? [slots] : [];
  return cursorOver(step, () => runs.pop());
}
