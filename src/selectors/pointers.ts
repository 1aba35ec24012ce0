/** The index of a join: for each key of the right side, the keys of the left that point to it. */
import { forEachRow, pickRow, viewOfPicked } from '../collections/internals.js';
import type { KeyEdit, OwnMap } from '../collections/internals.js';
import { ABSENT } from '../kinds/absent.js';
import type { RightSide } from './right-side.js';

/**
 * It has the right side's rule, and so no blank key. Each value is a map with the left side's rule, of
 * which only the keys count.
 */
export type Pointers = OwnMap;

/** @param targets The other key of each left key. */
export function pointersFor(targets: OwnMap, right: RightSide): Pointers {
  const picks = right.emptyMap().batch((draft) =>
    forEachRow(targets, false, (target, _key, position, stored) => {
      if (right.isBlank(target)) return;
      let picked = draft.get(target) as unknown[] | undefined;
      if (!picked) draft.set(target, (picked = []));
      pickRow(targets, picked, target, position, stored);
    }),
  );
  return picks.mapValues((picked) => viewOfPicked(targets, picked as unknown[]).result) as Pointers;
}

export function keysPointingTo(pointers: Pointers, target: unknown): OwnMap | undefined {
  return pointers.get(target) as OwnMap | undefined;
}

/** @param edits How the other key of each left key has changed. */
export function withRetargeted(
  pointers: Pointers,
  edits: readonly KeyEdit[],
  left: OwnMap,
  right: RightSide,
): Pointers {
  const changed = edits.filter(({ before, after }) => !Object.is(before, after));
  let result = pointers;
  for (const { key, before } of changed) {
    if (before === ABSENT || right.isBlank(before)) continue;
    const keys = keysPointingTo(result, before)!.delete(key);
    result = keys.size ? result.set(before, keys) : result.delete(before);
  }
  for (const { key, after } of changed) {
    if (after === ABSENT || right.isBlank(after)) continue;
    result = result.set(after, (keysPointingTo(result, after) ?? left.clear()).set(key, true));
  }
  return result;
}
