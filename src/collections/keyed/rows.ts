/**
 * One pass over a map's entries, in its order, from which a selector starts. Rows lie scattered in
 * memory, and a pass mostly waits for them. So it fetches them a batch ahead, and a selector does all
 * that it needs with a row in one visit: even comparing it later would fetch it again.
 */
import { refuseDraft } from '../../guards/foreign-drafts.js';
import { ABSENT } from '../../kinds/absent.js';
import { TRAITS } from '../../kinds/protocol.js';
import type { Cursor } from '../../slots/cursor.js';
import { keyAt } from '../../slots/slots.js';
import type { Slots, StoredKey } from '../../slots/slots.js';
import { unbox } from '../../trie/keys/box.js';
import type { Reviser } from '../../trie/transform.js';
import { maySeeKey } from '../common/callbacks.js';
import type { OrderedEngine, Ordering } from '../engines/ordered.js';
import { withState } from './keyed.js';
import type { MapBase } from './map.js';
import { sortedMapOf } from './views.js';
import type { Derive, View } from './views.js';

/** Sees a row, with its key if that was asked for, its position, and what `pickRow` takes for its key. */
type Visit = (value: unknown, key: unknown, position: number, stored: StoredKey) => unknown;

const BATCH = 1024;

/** Only written, so that the optimiser cannot drop the reads that it counts. */
const touched = { count: 0 };

/**
 * Returns a function that gives what `visit` makes of each row in turn. The rows are visited a batch
 * at a time, for only in a tight loop does the processor fetch several at once.
 */
function visitingInBatches(input: MapBase, withKeys: boolean, visit: Visit): () => unknown {
  const cursor = input[TRAITS].cursor(input.contents);
  const batch: Slots = [];
  let visited = 0;
  let length = 0;
  let taken = 0;
  return () => {
    if (taken === length) {
      length = listBatch(cursor, batch);
      touch(batch, length, withKeys ? 1 : 2);
      visitBatch(batch, length, visited, withKeys, visit);
      visited += length >> 1;
      taken = 0;
    }
    taken += 2;
    return batch[taken - 1];
  };
}

/** Replaces each value in the first `length` slots of `batch` by what `visit` makes of its row. */
function visitBatch(
  batch: Slots,
  length: number,
  position: number,
  withKeys: boolean,
  visit: Visit,
): void {
  for (let at = 0; at < length; at += 2) {
    const stored = keyAt(batch, at);
    batch[at + 1] = visit(batch[at + 1], withKeys ? unbox(stored) : undefined, position++, stored);
  }
}

/** Copies the cursor's next entries to the front of `batch`, and gives the number of their slots. */
function listBatch(cursor: Cursor, batch: Slots): number {
  let length = 0;
  while (length < 2 * BATCH && cursor.advance()) {
    const { slots, end, step } = cursor;
    for (let at = cursor.at; at !== end; at += step) {
      batch[length++] = slots[at];
      batch[length++] = slots[at + 1];
    }
  }
  return length;
}

/** Has the processor fetch the values, or with a `step` of 1 the keys too. */
function touch(slots: Slots, length: number, step: number): void {
  let count = 0;
  for (let at = step - 1; at < length; at += step) if (typeof slots[at] === 'object') count++;
  touched.count = count;
}

export function forEachRow(input: MapBase, withKeys: boolean, visit: Visit): void {
  const next = visitingInBatches(input, withKeys, visit);
  for (let left = input.size; left > 0; left--) next();
}

function viewRevisedBy(input: MapBase, revise: Reviser): View {
  const state = input[TRAITS].transform(input.contents, revise);
  return { state, result: withState(input, state) };
}

/** The view of what `derive` makes of each row; ABSENT leaves an entry out. */
export function viewOfRows(input: MapBase, withKeys: boolean, derive: Visit): View {
  return viewRevisedBy(input, visitingInBatches(input, withKeys, derive));
}

/** The view of the rows that pass a user's `test`. A branch on its answer would hold up the batch. */
export function viewOfPassing(input: MapBase, test: Derive): View {
  const withKeys = maySeeKey(test);
  // A test that has no way to the key has none to the further arguments either.
  const passes = visitingInBatches(
    input,
    withKeys,
    withKeys ? (value, key) => test(value, key) : test,
  );
  return viewRevisedBy(input, (_key, value) => (passes() ? value : ABSENT));
}

/** As `viewOfRows`, for a user's callback. */
export function viewOf(where: string, input: MapBase, derive: Derive): View {
  return viewOfRows(input, maySeeKey(derive), (value, key) => {
    const result = derive(value, key);
    return result === value ? result : refuseDraft(where, result);
  });
}

/** The view in which each entry has its item of `values`. */
export function viewWith(input: MapBase, values: readonly unknown[]): View {
  let at = 0;
  return viewRevisedBy(input, () => values[at++]);
}

/** Adds a row to those that are `picked`, in the input's order, for `viewOfPicked`. */
export function pickRow(
  input: MapBase,
  picked: Slots,
  value: unknown,
  position: number,
  stored: StoredKey,
): void {
  if (input[TRAITS].order === 'insertion') picked.push(stored, value, position);
  else picked.push(stored, value);
}

export function viewOfPicked(input: MapBase, picked: Slots): View {
  const engine = input[TRAITS];
  if (engine.order === 'sorted') {
    const result = sortedMapOf(input, picked);
    return { state: result.contents, result };
  }
  const state = engine.order ? loadWithRanks(input, picked) : engine.load(picked);
  return { state, result: withState(input, state) };
}

function loadWithRanks(input: MapBase, picked: Slots): Ordering {
  const engine = input[TRAITS] as OrderedEngine;
  const slots: Slots = [];
  const ranks: number[] = [];
  for (let at = 0; at < picked.length; at += 3) {
    slots.push(picked[at], picked[at + 1]);
    ranks.push(engine.rankAt(input.contents as Ordering, picked[at + 2] as number));
  }
  return engine.load(slots, ranks);
}
