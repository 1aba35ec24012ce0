/** A list that keeps its length may be a row of cells, in which repeated values only seem to shift. */
import { itemsIn } from '../../compare/versions.js';
import { lengthOf } from '../../containers/shapes.js';
import { mapVersions, SIDES } from './merger.js';
import type { Versions } from './merger.js';
import { numberer } from './numbers.js';
import type { Region } from './regions.js';
import { equalInOrder } from '../../compare/equal-in-order.js';

/** The regions from the first shift to the last, if items repeat there and position gives another merge. */
export function regionsInDoubt(
  versions: Versions,
  regions: Region[],
  mergeByContent: () => unknown,
): Region[] {
  if (SIDES.some((side) => lengthOf(versions[side]) !== lengthOf(versions.base))) return [];
  const shifts = regions.map(({ from, to, items }) =>
    SIDES.some((side) => items[side].length !== to - from),
  );
  const shifted = regions.slice(shifts.indexOf(true), shifts.lastIndexOf(true) + 1);
  if (!shifted.some(isReachedByBoth)) return [];

  const spanOf = (list: unknown): unknown[] => itemsIn(list, shifted[0]!.from, shifted.at(-1)!.to);
  const { base, ours, theirs } = mapVersions(versions, spanOf);
  if (![base, ours, theirs].some(hasRepeats)) return [];
  const merged = spanOf(mergeByContent());
  const agreesWithPosition = (cell: unknown, at: number): boolean => {
    const written = [ours[at], theirs[at]].filter((each) => !equalInOrder(each, cell));
    return (written.length ? written : [cell]).every((each) => equalInOrder(each, merged[at]));
  };
  return base.every(agreesWithPosition) ? [] : shifted;
}

/** Whether each side edited the region, or shifted it. */
function isReachedByBoth({ from, start, edits }: Region): boolean {
  return SIDES.every((side) => edits[side].length > 0 || start[side] !== from);
}

function hasRepeats(items: unknown[]): boolean {
  return new Set(items.map(numberer())).size < items.length;
}
