/** Laying both sides' edits of an array or a List over its base, and finding where they clash. */
import { ABSENT } from '../../../kinds/absent.js';
import { itemsIn } from '../../compare/versions.js';
import { editShapeOf, Shape } from '../../containers/shapes.js';
import { itemAt, itemEdits } from './item-edits.js';
import type { ItemEdit, ItemEdits } from './item-edits.js';
import { idOf, labelOf } from './likeness.js';
import type { Side, Versions } from './merger.js';
import { numberer } from './numbers.js';
import { equalInOrder } from '../../compare/equal-in-order.js';

/** The base's items `from` up to `to`, or the place between two, with all the edits that touch them. */
export interface Stretch {
  readonly from: number;
  to: number;
  readonly edits: Record<Side, ItemEdit[]>;
  /** What each side has in their place. */
  readonly items: Record<Side, unknown[]>;
  /** Where each side has that. */
  readonly start: Record<Side, number>;
  /** The stretches that must go to the same side as this one, lest an item be lost or doubled. */
  readonly ties: Stretch[];
  /** The sides whose edits here are still to be applied. */
  sides: Side[];
  /** Whether only one side can have its way. */
  clash: boolean;
}

/** A row that one side moved and the other edited: its index in the base, and its versions. */
export type MovedRow = [index: number, versions: Versions];

export interface Layout {
  readonly stretches: Stretch[];
  /** By the side that moved the row, and its index there. */
  readonly movedRows: Record<Side, Map<number, MovedRow>>;
}

const SIDES = ['ours', 'theirs'] as const;

function perSide<T>(make: (side: Side) => T): Record<Side, T> {
  return { ours: make('ours'), theirs: make('theirs') };
}

export function layOut(versions: Versions): Layout {
  const changes = perSide((side) => itemEdits(versions.base, versions[side]));
  const stretches = stretchesOf(versions, changes);
  const byBaseIndex = new Map<number, Stretch>();
  const byIndex = perSide(() => new Map<number, Stretch>());
  for (const stretch of stretches) {
    for (let i = stretch.from; i < stretch.to; i++) byBaseIndex.set(i, stretch);
    for (const side of SIDES) {
      stretch.items[side].forEach((_, at) => byIndex[side].set(stretch.start[side] + at, stretch));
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

  for (const stretch of stretches) {
    stretch.sides = SIDES.filter((side) => stretch.edits[side].some((edit) => !followed.has(edit)));
    if (stretch.sides.length === 2 && !canCombine(stretch)) stretch.clash = true;
  }
  markDoubledItems(changes, byIndex);
  spreadClashes(stretches);
  return { stretches, movedRows };
}

function stretchesOf(versions: Versions, changes: Record<Side, ItemEdits>): Stretch[] {
  const edits = SIDES.flatMap((side) => changes[side].edits.map((edit) => ({ side, edit })));
  edits.sort((a, b) => a.edit.from - b.edit.from || a.edit.to - b.edit.to);
  const stretches: Stretch[] = [];
  for (const { side, edit } of edits) {
    const last = stretches.at(-1);
    const overlaps = last && (edit.from < last.to || edit.to === last.from);
    if (!overlaps) stretches.push(emptyStretchAt(edit.from));
    const stretch = stretches.at(-1)!;
    stretch.to = Math.max(stretch.to, edit.to);
    stretch.edits[side].push(edit);
  }
  for (const side of SIDES) {
    let shift = 0;
    for (const stretch of stretches) {
      const last = stretch.edits[side].at(-1);
      stretch.start[side] = stretch.from + shift;
      if (last) shift = last.end - last.to;
      stretch.items[side] = itemsIn(versions[side], stretch.start[side], stretch.to + shift);
    }
  }
  return stretches;
}

function emptyStretchAt(from: number): Stretch {
  const [edits, items, start] = [perSide(() => []), perSide(() => []), perSide(() => 0)];
  return { from, to: from, edits, items, start, ties: [], sides: [], clash: false };
}

function editsByBaseIndex(edits: ItemEdit[]): Map<number, ItemEdit> {
  const byIndex = new Map<number, ItemEdit>();
  for (const edit of edits) for (let i = edit.from; i < edit.to; i++) byIndex.set(i, edit);
  return byIndex;
}

function tie(a: Stretch, b: Stretch): void {
  a.ties.push(b);
  b.ties.push(a);
}

/** Whether the stretch is one item, which neither side moved or made into several. */
export function isOneItem({ from, to, items, ties }: Stretch): boolean {
  return to - from === 1 && !ties.length && SIDES.every((side) => items[side].length < 2);
}

function canCombine(stretch: Stretch): boolean {
  const { ours, theirs } = stretch.items;
  if (isOneItem(stretch)) return true;
  if (stretch.from < stretch.to) return equalInOrder(ours, theirs);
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

/** Finds what both sides gained in different stretches: one id anywhere, or one value side by side. */
function markDoubledItems(
  changes: Record<Side, ItemEdits>,
  byIndex: Record<Side, Map<number, Stretch>>,
): void {
  const numberOf = numberer();
  const claims = perSide((side) =>
    [...changes[side].gained].flatMap(([j, item]) => {
      const stretch = byIndex[side].get(j)!;
      const { from, to, items } = stretch;
      if (idOf(item) !== ABSENT) return [{ stretch, claim: numberOf(labelOf(item)) }];
      if (items[side].length <= to - from) return [];
      return [from, to].map((edge) => ({ stretch, claim: numberOf([edge, item]) }));
    }),
  );
  const ourClaims = new Map(claims.ours.map(({ claim, stretch }) => [claim, stretch]));
  for (const { claim, stretch } of claims.theirs) {
    const rival = ourClaims.get(claim);
    if (!rival || rival === stretch) continue;
    tie(rival, stretch);
    stretch.clash = true;
  }
}

function spreadClashes(stretches: Stretch[]): void {
  const clashing = new Set(stretches.filter(({ clash }) => clash));
  for (const stretch of clashing) {
    stretch.clash = true;
    for (const tied of stretch.ties) clashing.add(tied);
  }
}
