/** Maps that hold some of an input's keys, in its order. */
import { refuseDraft } from '../../guards/foreign-drafts.js';
import { ABSENT } from '../../kinds/absent.js';
import { TRAITS } from '../../kinds/protocol.js';
import type { Engine } from '../engines/engine.js';
import type { OrderedEngine, Ordering } from '../engines/ordered.js';
import type { KeyEdit } from './edits.js';
import { withRebuiltState, withState } from './keyed.js';
import type { MapBase } from './map.js';

export type Derive = (value: unknown, key: unknown) => unknown;

/**
 * `state` has the ranks of the latest input. `result` has the same entries in the same order, but is
 * replaced only when those change, so it may have older ranks.
 */
export interface View {
  readonly state: unknown;
  readonly result: MapBase;
}

/** A key's value in a view, ABSENT if it has none, and whether it may have changed its place. */
export type Placement = Pick<KeyEdit, 'key' | 'after' | 'moved'>;

/** The view of what `derive` makes of each value; ABSENT leaves an entry out. */
export function viewOf(where: string, input: MapBase, derive: Derive): View {
  const state = input[TRAITS].transform(input.contents, (key, value) =>
    refuseDraft(where, derive(value, key)),
  );
  return { state, result: withState(input, state) };
}

export function emptyView(input: MapBase): View {
  const result = input.clear();
  return { state: result.contents, result };
}

function isOrdered(engine: Engine): engine is OrderedEngine {
  return engine.order === 'insertion';
}

export function withPlacements(view: View, placements: readonly Placement[], input: MapBase): View {
  const engine = input[TRAITS];
  let { state } = view;
  // Stale ranks go first, since a newcomer may have been given one of them.
  for (const { key, after, moved } of placements) {
    if (moved || after === ABSENT) {
      state = engine.write(state, view.state, engine.hash(key), key, ABSENT);
    }
  }
  for (const { key, after, moved } of placements) {
    if (after === ABSENT) continue;
    if (isOrdered(engine)) {
      // A key that only moves stays the same object, so that an unchanged order is seen as one.
      const at = moved ? engine.indexOf(view.state as Ordering, key) : -1;
      const stored = at < 0 ? key : engine.slotAt(view.state as Ordering, at, 0);
      state = engine.follow(state as Ordering, input.contents as Ordering, stored, after);
    } else state = engine.write(state, view.state, engine.hash(key), key, after);
  }
  return state === view.state ? view : { state, result: withRebuiltState(view.result, state) };
}

/** The edits to `view`, given those to its input. `derive` runs only for new and changed values. */
export function derivedEdits(
  where: string,
  view: View,
  edits: readonly KeyEdit[],
  derive: Derive,
): KeyEdit[] {
  return edits.map(({ key, before, after, moved }) => {
    const old = before === ABSENT ? ABSENT : view.result.get(key, ABSENT);
    if (after !== ABSENT)
      after = Object.is(before, after) ? old : refuseDraft(where, derive(after, key));
    return { key, before: old, after, moved };
  });
}
