/** Maps that hold some of an input's keys, in its order. */
import { refuseDraft } from '../../guards/foreign-drafts.js';
import { ABSENT } from '../../kinds/absent.js';
import { TRAITS } from '../../kinds/protocol.js';
import type { Slots } from '../../slots/slots.js';
import { build, Parts } from '../../tree/node.js';
import type { Tree } from '../../tree/node.js';
import { equals } from '../../value/equals.js';
import type { Engine } from '../engines/engine.js';
import type { OrderedEngine, Ordering } from '../engines/ordered.js';
import type { SortedEngine } from '../engines/sorted.js';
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

/** A SortedMap with the options of `model`. The keys in `slots` are distinct, in order, and ready to store. */
export function sortedMapOf(model: MapBase, slots: Slots): MapBase {
  return withState(model, build(slots, 2, Parts.Roomy));
}

/** As `set` on a SortedMap, for a key that is a copy already, and so is stored as the very same object. */
export function withSortedEntry(map: MapBase, key: unknown, value: unknown): MapBase {
  return withState(
    map,
    (map[TRAITS] as SortedEngine).writeCopied(map.contents as Tree, key, value),
  );
}

/** `old` if it holds the same entries in the same order as `fresh`, which was made from scratch. */
export function oldIfSame(fresh: MapBase, old: MapBase | undefined): MapBase {
  if (old?.size !== fresh.size) return fresh;
  const theirs = old.entries();
  const isSame = fresh.every((value, key) => {
    const [oldKey, oldValue] = theirs.next().value!;
    return Object.is(value, oldValue) && equals(key, oldKey);
  });
  return isSame ? old : fresh;
}

/** `fresh`, but with the result of `old` if that holds the same. */
export function freshView(fresh: View, old: View | undefined): View {
  return old ? { state: fresh.state, result: oldIfSame(fresh.result, old.result) } : fresh;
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
      state = engine.write(state, view.state, key, ABSENT);
    }
  }
  for (const { key, after, moved } of placements) {
    if (after === ABSENT) continue;
    if (isOrdered(engine)) {
      // A key that only moves stays the same object, so that an unchanged order is seen as one.
      const at = moved ? engine.indexOf(view.state as Ordering, key) : -1;
      const stored = at < 0 ? key : engine.keyAtIndex(view.state as Ordering, at);
      state = engine.follow(state as Ordering, input.contents as Ordering, stored, after);
    } else if (engine.order)
      state = (engine as SortedEngine).writeCopied(state as Tree, key, after);
    else state = engine.write(state, view.state, key, after);
  }
  if (state === view.state) return view;
  // New ranks may leave the order as it was. Any other write that changes the state changes the entries.
  const result = (isOrdered(engine) ? withRebuiltState : withState)(view.result, state);
  return { state, result };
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
