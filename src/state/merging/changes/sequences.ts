/** Merging arrays and Lists whose items are known by their values. */
import type { List } from '../../../collections/list.js';
import { ABSENT } from '../../../kinds/absent.js';
import { itemAt } from '../../compare/versions.js';
import { Shape } from '../../containers/shapes.js';
import { shallowCopy } from '../../containers/shallow-copy.js';
import { settleWhole } from './merger.js';
import type { Merger, Side, Versions } from './merger.js';
import { equalInOrder } from '../../compare/equal-in-order.js';
import { commonEnds, isOneItem, layOut, markClashes, regionsInDoubt } from './regions.js';
import type { Layout, Region } from './regions.js';

/** Our items `start` up to `end` give way to `items`. */
export type Splice = [start: number, end: number, items: unknown[]];

/** Takes our part wherever it is asked, so that a trial merge reports nothing. */
const SILENT: Merger = { path: [], mergeAt: (_, { ours }) => ours, settle: ({ ours }) => ours };

export function mergeSequences(versions: Versions, merger: Merger): unknown {
  const { regions, movedRows } = layOut(versions);
  const mergeFavouring = (winner: Side, using = merger): unknown => {
    const splices: Splice[] = [];
    for (const region of regions) {
      const { start, items, clash, sides } = region;
      let merged: unknown[];
      if (clash) merged = items[winner];
      else if (sides.length === 1) merged = itemsOf(region, sides[0]!, movedRows, using);
      else if (isOneItem(region)) merged = mergeItem(region, versions.base, using);
      else merged = joinItems(region, movedRows, using);
      if (areIdentical(merged, items.ours)) continue;
      splices.push([start.ours, start.ours + items.ours.length, merged]);
    }
    return withSplices(versions.ours, splices);
  };
  markClashes(regionsInDoubt(versions, regions, () => mergeFavouring('ours', SILENT)));
  const hasClash = regions.some(({ clash }) => clash);
  return hasClash ? settleWhole(versions, merger, mergeFavouring) : mergeFavouring('ours');
}

function areIdentical(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((item, at) => Object.is(item, b[at]));
}

/** A side's items in the region, with the other side's edits to the rows that were moved there. */
function itemsOf(
  { items, start }: Region,
  side: Side,
  movedRows: Layout['movedRows'],
  merger: Merger,
): unknown[] {
  return items[side].map((item, at) => {
    const row = movedRows[side].get(start[side] + at);
    return row ? merger.mergeAt(...row) : item;
  });
}

function mergeItem({ from, items, edits }: Region, base: unknown, merger: Merger): unknown[] {
  const itemOf = (side: Side): unknown => (items[side].length ? items[side][0] : ABSENT);
  const item = { base: itemAt(base, from), ours: itemOf('ours'), theirs: itemOf('theirs') };
  let merged: unknown;
  if (edits.ours[0]!.inPlace && edits.theirs[0]!.inPlace) merged = merger.mergeAt(from, item);
  else merged = equalInOrder(item.ours, item.theirs) ? item.ours : merger.settle(item, from);
  return merged === ABSENT ? [] : [merged];
}

/** Ours and then theirs, with what both have at either end once. */
function joinItems(region: Region, movedRows: Layout['movedRows'], merger: Merger): unknown[] {
  const [head, tail] = commonEnds(region.items.ours, region.items.theirs);
  const ours = itemsOf(region, 'ours', movedRows, merger);
  const theirs = itemsOf(region, 'theirs', movedRows, merger);
  const cut = ours.length - tail;
  return [...ours.slice(0, cut), ...theirs.slice(head, theirs.length - tail), ...ours.slice(cut)];
}

export function withSplices(ours: unknown, splices: Splice[]): unknown {
  if (!splices.length) return ours;
  return Array.isArray(ours)
    ? spliceArray(ours, splices)
    : spliceList(ours as List<unknown>, splices);
}

function spliceArray(ours: unknown[], splices: Splice[]): unknown[] {
  const result = shallowCopy(ours, Shape.Array) as unknown[];
  let [read, written] = [0, 0];
  for (const [start, end, items] of splices) {
    while (read < start) result[written++] = ours[read++];
    for (const item of items) result[written++] = item;
    read = end;
  }
  while (read < ours.length) result[written++] = ours[read++];
  result.length = written;
  return result;
}

/** From the back, so that each splice finds its indexes as they were. */
function spliceList(ours: List<unknown>, splices: Splice[]): List<unknown> {
  return splices.reduceRight((list, [start, end, items]) => {
    if (end - start === 1 && items.length === 1) return list.set(start, items[0]);
    return list.slice(0, start).concat(items).concat(list.slice(end));
  }, ours);
}
