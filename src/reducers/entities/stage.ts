/** Writes to single entities, tried out beside the map. */
import { ABSENT } from '../../kinds/absent.js';
import { equalInDetail } from '../../state/compare/equal-in-detail.js';
import { isDraft } from '../drafts/draft.js';
import { peek } from '../drafts/scope.js';
import { applyEdits, isOrdered } from './edits.js';
import type { AnyMap, Edits } from './edits.js';

/** What one key holds, or ABSENT. */
export class Row {
  entity: unknown;
  /** The row where `entity` stood in the map. */
  origin: Row = this;

  constructor(
    readonly key: unknown,
    readonly stored: unknown,
  ) {
    this.entity = stored;
  }

  moveTo(target: Row): void {
    target.entity = this.entity;
    target.origin = this.origin;
    this.entity = ABSENT;
  }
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
        rows.push(new Row(key, map.get(key, ABSENT)));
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
    const { key, entity, stored, origin } = row;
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
