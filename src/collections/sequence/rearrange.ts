/** A slice of an insertion order, and the order turned round. */
import { ABSENT } from '../../kinds/absent.js';
import { scan } from '../../slots/cursor.js';
import type { Cursor } from '../../slots/cursor.js';
import type { Slots } from '../../slots/slots.js';
import { TreeCursor } from '../../tree/read.js';
import type { OrderedEngine, Ordering } from '../engines/ordered.js';

/** Each entry of the sequence begins with its rank. */
const RANK = 0;
const KEY = 1;

/**
 * The entries from `start` up to `end`, at the cost of the kept or the dropped ones, whichever are
 * fewer. They keep their ranks, so that none seems to have moved.
 */
export function sliceOf(
  engine: OrderedEngine,
  state: Ordering,
  start: number,
  end: number,
): Ordering {
  const stride = engine.width + 1;
  const size = engine.size(state);
  const kept = Math.max(end - start, 0);
  const read = (from: number, count: number, slot: number): Cursor =>
    new TreeCursor(state.sequence, stride, from, count, slot);
  if (kept <= size - kept) {
    const ranks: number[] = [];
    scan(read(start, kept, RANK), 0, (_, rank) => void ranks.push(rank as number));
    return engine.load(entriesOf(engine, read(start, kept, KEY)), ranks);
  }
  let result = state;
  const drop = (key: unknown): void => {
    result = engine.write(result, state, key, ABSENT);
  };
  scan(read(0, start, KEY), 0, drop);
  scan(read(end, size - end, KEY), 0, drop);
  return result;
}

export function reverseOf(engine: OrderedEngine, state: Ordering): Ordering {
  const stride = engine.width + 1;
  const size = engine.size(state);
  if (size < 2) return state;
  const backwards = new TreeCursor(state.sequence, -stride, size - 1, size, KEY);
  return engine.load(entriesOf(engine, backwards));
}

/** The flat entries under a cursor that points to their keys. */
function entriesOf({ width }: OrderedEngine, cursor: Cursor): Slots {
  const slots: Slots = [];
  scan(cursor, width - 1, (key, value) => {
    slots.push(key);
    if (width > 1) slots.push(value);
  });
  return slots;
}
