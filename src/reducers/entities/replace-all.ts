/** Replacing a map's entities by the fewest edits, so that the two versions share all else. */
import { ABSENT } from '../../kinds/absent.js';
import type { Pair } from '../../kinds/protocol.js';
import { equalInDetail } from '../../state/compare/equal-in-detail.js';
import { longestRise } from '../../state/compare/longest-rise.js';
import { isDraft } from '../drafts/draft.js';
import { entitiesIn, keyOfEntity } from './arguments.js';
import type { KeyOf } from './arguments.js';
import { applyEdits, contentsFor, isOrdered } from './stage.js';
import type { AnyMap, Edits, Ordered } from './stage.js';

/** Of entities with equal keys, the last wins. */
export function replaceAll(where: string, map: AnyMap, keyOf: KeyOf, given: unknown): AnyMap {
  const keyFor = (entity: unknown): unknown => contentsFor(map, keyOfEntity(where, keyOf, entity));
  const entries = entitiesIn(where, given).map((entity): Pair => [keyFor(entity), entity]);
  if (!map.size) return applyEdits(where, map, { written: entries });
  const current = contentsFor(map, map) as AnyMap;
  return isOrdered(current)
    ? replaceInOrder(where, map, current, current.clear().merge(entries))
    : replaceByKey(where, map, current, entries);
}

/** Builds no map of the entities unless some key may have gone, for that adds half to the time. */
function replaceByKey(where: string, map: AnyMap, current: AnyMap, entries: Pair[]): AnyMap {
  // In a pass of their own, the look-ups overlap their waits for memory.
  const stored = entries.map(([key]) => current.get(key, ABSENT));
  const replaced = new Set<unknown>();
  const written: Pair[] = [];
  entries.forEach(([key, entity], i) => {
    if (!equalInDetail(stored[i], contentsFor(map, entity))) {
      written.push([key, entity]);
      replaced.add(stored[i]);
    } else if (replaced.has(stored[i])) {
      // A key that comes again takes back what was written for it before.
      written.push([key, map.get(key)]);
    }
  });
  const met = new Set(stored);
  met.delete(ABSENT);
  const gone = met.size < current.size ? current.difference(entries).keys() : [];
  return applyEdits(where, map, { removed: [...gone], written });
}

/** Moves all but the longest run of keys that are already in order. */
function replaceInOrder(where: string, map: AnyMap, current: Ordered, next: AnyMap): AnyMap {
  const before = current.toArray();
  let from = -1;
  const rows = next.toArray(([key, entity], index) => {
    // Most keys follow the one that they followed before, which saves the search.
    from = before[from + 1]?.[0] === key ? from + 1 : current.indexOf(key);
    const isKept = equalInDetail(before[from]?.[1], contentsFor(map, entity));
    return { key, entity, index, from, isKept, stays: false };
  });
  const common = rows.filter((row) => row.from >= 0);
  const staying = longestRise(common, (row) => row.from);
  // A mostly new order leaves few nodes to share, and moving each entry would take far longer.
  if (staying.length < next.size / 2 && !isDraft(map)) {
    const entries = rows.map((row): Pair =>
      row.isKept ? before[row.from]! : [row.key, row.entity],
    );
    return applyEdits(where, map.clear(), { written: entries });
  }

  for (const row of staying) row.stays = true;
  const removed = common.length < current.size ? [...current.difference(next).keys()] : [];
  const edits: Edits = { removed, written: [], placed: [] };
  for (const { key, entity, index, isKept, stays } of rows) {
    // A kept entity moves as the draft that a recipe may hold of it.
    if (!stays) edits.placed.push({ key, index, entity: isKept ? map.get(key) : entity });
    else if (!isKept) edits.written.push([key, entity]);
  }
  return applyEdits(where, map, edits);
}
