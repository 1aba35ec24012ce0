/**
 * Merging an array or a List of rows with distinct ids, as the OrderedMaps from id to row.
 *
 * Listing every row would cost O(n). So a run of rows that they left alone, and that we have in the
 * same order, is listed as a few entries only, and the result takes its rows from ours.
 */
import { runCounterFor } from '../../../collections/internals.js';
import { ABSENT } from '../../../kinds/absent.js';
import { equalsAcyclic } from '../../../value/equals.js';
import { longestRise } from '../../compare/longest-rise.js';
import { itemAt, itemsIn } from '../../compare/versions.js';
import { lengthOf } from '../../containers/shapes.js';
import { idOf, numberer } from './likeness.js';
import { mergeListed } from './listed.js';
import type { Entry, Merged } from './listed.js';
import { mapVersions } from './merger.js';
import type { Merger, Versions } from './merger.js';
import { equalInOrder } from '../../compare/equal-in-order.js';
import { mergeSequences, withSplices } from './sequences.js';
import type { Splice } from './sequences.js';

/** The `length` rows from index `step` on, under the id of the first. */
interface Rows extends Entry {
  readonly step: number;
  readonly length: number;
}

/** Rows that follow one another in several versions, with the index of the first in each. */
type Run<Version extends string> = Record<Version | 'length', number>;

interface Alignment {
  readonly runs: Run<'base' | 'side'>[];
  /** How many rows came, went or moved; or 0 if none can have moved. */
  readonly disorder: number;
}

/** In a longer List, the untouched runs are taken on trust, for checking them would cost O(n). */
const CHECKED_WHOLE = 1000;

/** Splicing in more rows than this would cost more than the shared nodes save. */
const FEW = 32;

/** Merges two lists by id, or by value if some item has no id of its own. */
export function mergeLists(versions: Versions, merger: Merger): unknown {
  const lists = [versions.base, versions.ours, versions.theirs];
  const checkedPart = (list: unknown): Iterable<unknown> =>
    Array.isArray(list) || lengthOf(list) <= CHECKED_WHOLE
      ? (list as unknown[])
      : [itemAt(list, 0)];
  if (!lists.every((list) => areDistinct(checkedPart(list), idOf)))
    return mergeSequences(versions, merger);
  const listed = listRows(versions);
  if (!Object.values(listed).every((all: Rows[]) => areDistinct(all, ({ key }) => key)))
    return mergeSequences(versions, merger);
  return mergeListed(versions, listed, merger, (merged) => {
    const { ours, theirs } = versions;
    const result = withSplices(ours, splicesTo(merged, ours, new Set(listed.ours)));
    const isLongList = !Array.isArray(result) && lengthOf(result) > CHECKED_WHOLE;
    return isLongList && result !== ours ? sharingNodesWith(theirs, result) : result;
  });
}

/**
 * The same rows on the nodes of `theirs`, if the two differ in few. Theirs is the next rebase's base,
 * which would otherwise have to read every leaf that the rebases before it had copied.
 */
function sharingNodesWith(theirs: unknown, result: unknown): unknown {
  const ends = { base: lengthOf(theirs), side: lengthOf(result), length: 0 };
  const splices: Splice[] = [];
  let [i, j, differing] = [0, 0, 0];
  for (const run of [...alignRows(theirs, result, Object.is, FEW).runs, ends]) {
    differing += run.side - j;
    if (differing > FEW) return result;
    if (i < run.base || j < run.side) splices.push([i, run.base, itemsIn(result, j, run.side)]);
    [i, j] = [run.base + run.length, run.side + run.length];
  }
  return withSplices(theirs, splices);
}

function areDistinct<T>(items: Iterable<T>, idIn: (item: T) => unknown): boolean {
  const numberOf = numberer();
  let count = 0;
  for (const item of items) {
    const id = idIn(item);
    if (id === ABSENT || numberOf(id) !== count++) return false;
  }
  return true;
}

function listRows(versions: Versions): Versions<Rows[]> {
  const ours = alignRows(versions.base, versions.ours, haveOneId);
  const theirs = alignRows(versions.base, versions.theirs, Object.is);
  const runs = overlapsOf(ours.runs, theirs.runs);
  // With more entries than all that moved, a run stays in place just as it would if listed in full.
  const width = 1 + ours.disorder + theirs.disorder;
  const names = { base: 'base', ours: 'ours', theirs: 'theirs' } as const;
  return mapVersions<keyof Versions, Rows[]>(names, (name) => {
    const listed: Rows[] = [];
    let step = 0;
    const listUpTo = (end: number, isUntouched: boolean): void => {
      while (step < end) {
        const row = itemAt(versions[name], step);
        listed.push({ key: idOf(row), value: isUntouched || row, step: step++, length: 1 });
      }
    };
    for (const run of runs) {
      listUpTo(run[name], false);
      listUpTo(step + Math.min(run.length, width), true);
      const end = run[name] + run.length;
      listed.push({ ...listed.pop()!, length: end - step + 1 });
      step = end;
    }
    listUpTo(lengthOf(versions[name]), false);
    return listed;
  });
}

function haveOneId(a: unknown, b: unknown): boolean {
  return a === b || equalsAcyclic(idOf(a), idOf(b));
}

/** Finds runs whose rows are the `same`. After each it reads on in both until it meets one id in both. */
function alignRows(
  base: unknown,
  side: unknown,
  same: typeof haveOneId,
  most = Infinity,
): Alignment {
  const runFrom = runCounterFor(base, side, same);
  const [m, n] = [lengthOf(base), lengthOf(side)];
  const runs: Alignment['runs'] = [];
  let [i, j, aligned] = [0, 0, 0];
  for (let steps = 0; i < m && j < n && steps <= 2 * most; steps++) {
    if (!haveOneId(itemAt(base, i), itemAt(side, j))) [i, j] = nextMeeting(base, side, i, j);
    if (i === m) break;
    const length = same(itemAt(base, i), itemAt(side, j)) ? runFrom(i, j, Infinity) : 0;
    if (length) runs.push({ base: i, side: j, length });
    const passed = length || 1;
    [i, j, aligned] = [i + passed, j + passed, aligned + passed];
  }
  return { runs, disorder: aligned < Math.min(m, n) ? m + n - 2 * aligned : 0 };
}

/** The nearest indexes from `i` and `j` on that hold one id, or the two ends. */
function nextMeeting(base: unknown, side: unknown, i: number, j: number): [number, number] {
  const numberOf = numberer();
  const [m, n] = [lengthOf(base), lengthOf(side)];
  const [inBase, inSide] = [new Map<number, number>(), new Map<number, number>()];
  for (; i < m || j < n; i++, j++) {
    if (i < m) {
      const id = numberOf(idOf(itemAt(base, i)));
      if (inSide.has(id)) return [i, inSide.get(id)!];
      inBase.set(id, i);
    }
    if (j < n) {
      const id = numberOf(idOf(itemAt(side, j)));
      if (inBase.has(id)) return [inBase.get(id)!, j];
      inSide.set(id, j);
    }
  }
  return [m, n];
}

function overlapsOf(ours: Alignment['runs'], theirs: Alignment['runs']): Run<keyof Versions>[] {
  const overlaps: Run<keyof Versions>[] = [];
  for (let x = 0, y = 0; x < ours.length && y < theirs.length;) {
    const [a, b] = [ours[x]!, theirs[y]!];
    const base = Math.max(a.base, b.base);
    const end = Math.min(a.base + a.length, b.base + b.length);
    const starts = { base, ours: a.side + base - a.base, theirs: b.side + base - b.base };
    if (base < end) overlaps.push({ ...starts, length: end - base });
    if (end === a.base + a.length) x++;
    else y++;
  }
  return overlaps;
}

/** The splices that turn `ours` into the merged rows, and leave as many as they can in place. */
function splicesTo(merged: Merged<Rows>[], ours: unknown, ourRows: Set<Rows>): Splice[] {
  const unchanged = merged.filter(
    ([rows, value]) => ourRows.has(rows) && equalInOrder(value, rows.value),
  );
  const inPlace = new Set(longestRise(unchanged, ([{ step }]) => step));
  const isUnchanged = new Set(unchanged);
  const splices: Splice[] = [];
  let [start, items] = [0, [] as unknown[]];
  const spliceUpTo = (end: number): void => {
    if (start < end || items.length) splices.push([start, end, items]);
  };
  for (const entry of merged) {
    const [{ step, length }, value] = entry;
    if (inPlace.has(entry)) {
      spliceUpTo(step);
      [start, items] = [step + length, []];
    } else if (!isUnchanged.has(entry)) items.push(value);
    else for (const row of itemsIn(ours, step, step + length)) items.push(row);
  }
  spliceUpTo(lengthOf(ours));
  return splices;
}
