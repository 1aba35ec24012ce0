/** Edits are worked out in full beside the map before any is made, so bad input leaves a draft as it was. */
import type { OrderedMap } from '../../collections/ordered-map.js';
import type { PersistentMap } from '../../collections/types/map.js';
import { ABSENT } from '../../kinds/absent.js';
import { MOVE, traitsOf } from '../../kinds/protocol.js';
import type { Pair } from '../../kinds/protocol.js';
import { equalInDetail } from '../../state/compare/equal-in-detail.js';
import { isDraft } from '../drafts/draft.js';
import { peek } from '../drafts/scope.js';
import { refuseDraftFields } from './arguments.js';

export type AnyMap = PersistentMap<unknown, unknown>;
export type Ordered = OrderedMap<unknown, unknown> & { [MOVE](from: number, to: number): Ordered };

export interface Edits {
  readonly removed: unknown[];
  readonly written: Pair[];
  /** For an OrderedMap: entries that are taken out, and put in at the index that they end at. */
  readonly placed: { key: unknown; entity: unknown; index: number }[];
}

export function isOrdered(map: AnyMap): map is Ordered {
  return traitsOf(map)!.order === 'insertion';
}

/** Gives the edited map, or edits a draft in place. */
export function applyEdits(where: string, map: AnyMap, edits: Partial<Edits>): AnyMap {
  const { removed = [], written = [], placed = [] } = edits;
  for (const [, entity] of written) refuseDraftFields(where, entity);
  for (const { entity } of placed) refuseDraftFields(where, entity);
  // An empty map has nothing to remove or move, and loads fastest in bulk.
  if (!map.size) return map.merge(written);
  let result = map.batch((target) => {
    for (const key of removed) target.delete(key);
    for (const { key } of placed) target.delete(key);
    for (const [key, entity] of written) target.set(key, entity);
  });
  for (const { key, entity, index } of placed.sort((a, b) => a.index - b.index)) {
    const appended = result.set(key, entity) as Ordered;
    result = appended[MOVE](appended.size - 1, index);
  }
  return result;
}

/** What one key held and holds, or ABSENT. */
interface Row {
  readonly key: unknown;
  readonly stored: unknown;
  entity: unknown;
  /** The row where `entity` stood in the map, if it has moved. */
  origin?: Row;
}

/** Gives one row for all keys that the map takes for the same. */
export type RowFinder = (key: unknown) => Row;

/** Lets `edit` change rows, and then makes the net changes in the map. */
export function editRows(where: string, map: AnyMap, edit: (rowOf: RowFinder) => void): AnyMap {
  const rows: Row[] = [];
  // A draft's `clear` would act in place.
  const empty = isDraft(map) ? map.intersection([]) : map.clear();
  empty.batch((positions) => {
    edit((given) => {
      const key = contentsFor(map, given);
      const position = positions.get(key, rows.length) as number;
      if (position === rows.length) {
        positions.set(key, position);
        const stored = map.get(key, ABSENT);
        rows.push({ key, stored, entity: stored });
      }
      return rows[position]!;
    });
  });
  return applyEdits(where, map, editsOf(map, rows));
}

/** `value` without drafts, which are only looked for when `map` is one. */
export function contentsFor(map: AnyMap, value: unknown): unknown {
  return isDraft(map) ? peek(value) : value;
}

function editsOf(map: AnyMap, rows: readonly Row[]): Edits {
  const edits: Edits = { removed: [], written: [], placed: [] };
  for (const row of rows) {
    const { key, entity, stored, origin = row } = row;
    if (entity === ABSENT) {
      edits.removed.push(key);
    } else if (origin !== row && isOrdered(map)) {
      edits.placed.push({ key, entity, index: map.indexOf(origin.key) });
    } else if (!equalInDetail(contentsFor(map, stored), contentsFor(map, entity))) {
      edits.written.push([key, entity]);
    }
  }
  return edits;
}
