/** Laying both sides' edits of an array or a List over its base, and finding where they clash. */
import { ABSENT } from '../../../kinds/absent.js';
import { itemAt, itemsIn } from '../../compare/versions.js';
import { editShapeOf, lengthOf, Shape } from '../../containers/shapes.js';
import { editsOfSide } from './item-edits.js';
import type { ItemEdit, ItemEdits } from './item-edits.js';
import { idOf, labelOf, numberer } from './likeness.js';
import { mapVersions, SIDES } from './merger.js';
import type { Side, Versions } from './merger.js';
import { equalInOrder } from '../../compare/equal-in-order.js';

/** The base's items `from` up to `to`, or the place between two, with all the edits that touch them. */
export interface Region {
  readonly from: number;
  to: number;
  readonly edits: Record<Side, ItemEdit[]>;
  /** What each side has in their place. */
  readonly items: Record<Side, unknown[]>;
  /** Where each side has that. */
  readonly start: Record<Side, number>;
  /** The regions that must go to the same side as this one, lest an item be lost or doubled. */
  readonly ties: Region[];
  /** The sides whose edits here are still to be applied. */
  sides: Side[];
  /** Whether only one side can have its way. */
  clash: boolean;
}

/** A row that one side moved and the other edited: its index in the base, and its versions. */
type MovedRow = [index: number, versions: Versions];

export interface Layout {
  readonly regions: Region[];
  /** By the side that moved the row, and its index there. */
  readonly movedRows: Record<Side, Map<number, MovedRow>>;
}

/** Sets a claim on an item of the base apart from a claim on a value. */
const ORIGIN = /* @__PURE__ */ Symbol();

function perSide<T>(make: (side: Side) => T): Record<Side, T> {
  return { ours: make('ours'), theirs: make('theirs') };
}

export function layOut(versions: Versions): Layout {
  const changes = perSide((side) => editsOfSide(versions.base, versions[side]));
  const regions = regionsOf(versions, changes);
  const byBaseIndex = new Map<number, Region>();
  const byIndex = perSide(() => new Map<number, Region>());
  for (const region of regions) {
    for (let i = region.from; i < region.to; i++) byBaseIndex.set(i, region);
    for (const side of SIDES) {
      region.items[side].forEach((_, at) => byIndex[side].set(region.start[side] + at, region));
    }
  }

  const followed = new Set<ItemEdit>();
  const movedRows = perSide((side) => {
    const other = side === 'ours' ? 'theirs' : 'ours';
    const rows = new Map<number, MovedRow>();
    const touching = editsByBaseIndex(changes[other].edits);
    for (const [i, j] of changes[side].moves) {
      const [origin, target] = [byBaseIndex.get(i)!, byIndex[side].get(j)!];
      tie(origin, target);
      const edit = touching.get(i);
      const base = itemAt(versions.base, i);
      if (edit?.inPlace && editShapeOf(base) !== Shape.Leaf) {
        const [moved, edited] = [itemAt(versions[side], j), itemAt(versions[other], edit.start)];
        const [ours, theirs] = side === 'ours' ? [moved, edited] : [edited, moved];
        rows.set(j, [i, { base, ours, theirs }]);
        followed.add(edit);
      } else if (edit && byIndex[other].get(changes[other].moves.get(i) ?? -1) !== target) {
        origin.clash = true;
      }
    }
    return rows;
  });

  for (const region of regions) {
    region.sides = SIDES.filter((side) => region.edits[side].some((edit) => !followed.has(edit)));
    if (region.sides.length === 2 && !canCombine(region)) region.clash = true;
  }
  markDoubledItems(versions.base, regions, changes, byIndex);
  markClashes(regions.filter(({ clash }) => clash));
  return { regions, movedRows };
}

function regionsOf(versions: Versions, changes: Record<Side, ItemEdits>): Region[] {
  const edits = SIDES.flatMap((side) => changes[side].edits.map((edit) => ({ side, edit })));
  edits.sort((a, b) => a.edit.from - b.edit.from || a.edit.to - b.edit.to);
  const regions: Region[] = [];
  for (const { side, edit } of edits) {
    const last = regions.at(-1);
    const overlaps = last && (edit.from < last.to || edit.to === last.from);
    if (!overlaps) regions.push(emptyRegionAt(edit.from));
    const region = regions.at(-1)!;
    region.to = Math.max(region.to, edit.to);
    region.edits[side].push(edit);
  }
  for (const side of SIDES) {
    let shift = 0;
    for (const region of regions) {
      const last = region.edits[side].at(-1);
      region.start[side] = region.from + shift;
      if (last) shift = last.end - last.to;
      region.items[side] = itemsIn(versions[side], region.start[side], region.to + shift);
    }
  }
  return regions;
}

function emptyRegionAt(from: number): Region {
  const [edits, items, start] = [perSide(() => []), perSide(() => []), perSide(() => 0)];
  return { from, to: from, edits, items, start, ties: [], sides: [], clash: false };
}

function editsByBaseIndex(edits: ItemEdit[]): Map<number, ItemEdit> {
  const byIndex = new Map<number, ItemEdit>();
  for (const edit of edits) for (let i = edit.from; i < edit.to; i++) byIndex.set(i, edit);
  return byIndex;
}

function tie(a: Region, b: Region): void {
  a.ties.push(b);
  b.ties.push(a);
}

/** Whether the region is one item, which neither side moved or made into several. */
export function isOneItem({ from, to, items, ties }: Region): boolean {
  return to - from === 1 && !ties.length && SIDES.every((side) => items[side].length < 2);
}

function changesLength({ from, to, items }: Region): boolean {
  return SIDES.some((side) => items[side].length !== to - from);
}

function canCombine(region: Region): boolean {
  const { ours, theirs } = region.items;
  if (isOneItem(region)) return true;
  if (region.from < region.to) return equalInOrder(ours, theirs);
  const [head, tail] = commonEnds(ours, theirs);
  const numberOf = numberer();
  const labelsIn = (items: unknown[]): number[] =>
    items.slice(head, items.length - tail).map((item) => numberOf(labelOf(item)));
  const ourLabels = new Set(labelsIn(ours));
  return !labelsIn(theirs).some((label) => ourLabels.has(label));
}

/** How many items two insertions have in common at the front, and how many more at the back. */
export function commonEnds(a: unknown[], b: unknown[]): [head: number, tail: number] {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && equalInOrder(a[head], b[head])) head++;
  while (head + tail < most && equalInOrder(a.at(-1 - tail), b.at(-1 - tail))) tail++;
  return [head, tail];
}

function isAgreed({ items }: Region): boolean {
  return equalInOrder(items.ours, items.theirs);
}

/** Finds the items that both sides gained, and that would come out twice. */
function markDoubledItems(
  base: unknown,
  regions: Region[],
  changes: Record<Side, ItemEdits>,
  byIndex: Record<Side, Map<number, Region>>,
): void {
  // Items that each took another's place are doubled only by id. This spares hashing all that they hold.
  const isOneForOne = !regions.some(changesLength);
  const numberOf = numberer();
  const gains = perSide((side) =>
    [...changes[side].gained].flatMap(([j, item]) => {
      if (isOneForOne && idOf(item) === ABSENT && !changes[side].originsOf(j).length) return [];
      const region = byIndex[side].get(j)!;
      const isAdded = region.items[side].length > region.to - region.from;
      const origins = changes[side].originsOf(j);
      const claims = [labelOf(item), ...origins.map((i) => [ORIGIN, i])];
      return claims.map((claim, at) => ({
        region,
        item,
        isAdded,
        isOrigin: at > 0,
        claim: numberOf(claim),
      }));
    }),
  );
  let inBase: Set<number> | undefined;
  const ourGains = new Map(gains.ours.map((gain) => [gain.claim, gain]));
  for (const { region, item, isAdded, isOrigin, claim } of gains.theirs) {
    const rival = ourGains.get(claim);
    if (!rival || (isOrigin && (isAgreed(region) || isAgreed(rival.region)))) continue;
    if (rival.region === region) {
      if (!isOrigin || region.from < region.to || equalInOrder(item, rival.item)) continue;
    } else if (!isOrigin && idOf(item) === ABSENT) {
      if (!isAdded && !rival.isAdded) continue;
      // A list that holds the value already may hold it again, unless the two stand side by side.
      inBase ??= new Set(itemsIn(base, 0, lengthOf(base)).map(numberOf));
      const areNeighbours = region.to === rival.region.from || region.from === rival.region.to;
      if (inBase.has(claim) && !(areNeighbours && isAdded && rival.isAdded)) continue;
    }
    tie(rival.region, region);
    region.clash = true;
  }
}

/** Marks these regions as clashing, and all that are tied to them. */
export function markClashes(regions: Region[]): void {
  const clashing = new Set(regions);
  for (const region of clashing) {
    region.clash = true;
    for (const tied of region.ties) clashing.add(tied);
  }
}

/**
 * A list that keeps its length may be a row of cells, in which repeated values only seem to shift.
 * Gives the regions from the first shift to the last, if items repeat there and position gives
 * another merge.
 */
export function regionsInDoubt(
  versions: Versions,
  regions: Region[],
  mergeByContent: () => unknown,
): Region[] {
  if (SIDES.some((side) => lengthOf(versions[side]) !== lengthOf(versions.base))) return [];
  const shifts = regions.map(changesLength);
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
