/** Merging arrays and Lists. */
import type { List } from '../../../collections/list.js';
import { ABSENT } from '../../../kinds/absent.js';
import { Shape } from '../../containers/shapes.js';
import { shallowCopy } from '../../containers/shallow-copy.js';
import { itemAt } from './item-edits.js';
import { settleWhole } from './merger.js';
import type { Merger, Side, Versions } from './merger.js';
import { equalInOrder } from '../../compare/equal-in-order.js';
import { commonEnds, isOneItem, layOut } from './stretches.js';
import type { Layout, Stretch } from './stretches.js';

/** Our items `start` up to `end` give way to `items`. */
type Splice = [start: number, end: number, items: unknown[]];

export function mergeSequences(versions: Versions, merger: Merger): unknown {
  const { stretches, movedRows } = layOut(versions);
  const mergeFavouring = (winner: Side): unknown => {
    const splices: Splice[] = [];
    for (const stretch of stretches) {
      const { start, items, clash, sides } = stretch;
      let merged: unknown[];
      if (clash) merged = items[winner];
      else if (sides.length === 1) merged = itemsOf(stretch, sides[0]!, movedRows, merger);
      else if (isOneItem(stretch)) merged = mergeItem(stretch, versions.base, merger);
      else merged = joinItems(stretch, movedRows, merger);
      if (areIdentical(merged, items.ours)) continue;
      splices.push([start.ours, start.ours + items.ours.length, merged]);
    }
    if (!splices.length) return versions.ours;
    return Array.isArray(versions.ours)
      ? spliceArray(versions.ours, splices)
      : spliceList(versions.ours as List<unknown>, splices);
  };
  const hasClash = stretches.some(({ clash }) => clash);
  return hasClash ? settleWhole(versions, merger, mergeFavouring) : mergeFavouring('ours');
}

function areIdentical(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((item, at) => Object.is(item, b[at]));
}

/** A side's items in the stretch, with the other side's edits to the rows that were moved there. */
function itemsOf(
  { items, start }: Stretch,
  side: Side,
  movedRows: Layout['movedRows'],
  merger: Merger,
): unknown[] {
  return items[side].map((item, at) => {
    const row = movedRows[side].get(start[side] + at);
    return row ? merger.mergeAt(...row) : item;
  });
}

function mergeItem({ from, items, edits }: Stretch, base: unknown, merger: Merger): unknown[] {
  const itemOf = (side: Side): unknown => (items[side].length ? items[side][0] : ABSENT);
  const item = { base: itemAt(base, from), ours: itemOf('ours'), theirs: itemOf('theirs') };
  let merged: unknown;
  if (edits.ours[0]!.inPlace && edits.theirs[0]!.inPlace) merged = merger.mergeAt(from, item);
  else merged = equalInOrder(item.ours, item.theirs) ? item.ours : merger.settle(item, from);
  return merged === ABSENT ? [] : [merged];
}

/** Ours and then theirs, with what both have at either end once. */
function joinItems(stretch: Stretch, movedRows: Layout['movedRows'], merger: Merger): unknown[] {
  const [head, tail] = commonEnds(stretch.items.ours, stretch.items.theirs);
  const ours = itemsOf(stretch, 'ours', movedRows, merger);
  const theirs = itemsOf(stretch, 'theirs', movedRows, merger);
  const cut = ours.length - tail;
  return [...ours.slice(0, cut), ...theirs.slice(head, theirs.length - tail), ...ours.slice(cut)];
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
