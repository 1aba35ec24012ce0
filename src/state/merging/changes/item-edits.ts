/** What one side did to an array or a List, item by item wherever that is beyond doubt. */
import { gapsBetween } from '../../compare/align-items.js';
import type { Gap, Sides } from '../../compare/align-items.js';
import { longestRise } from '../../compare/longest-rise.js';
import { itemAt, sidesOf } from '../../compare/versions.js';
import { editShapeOf, Shape } from '../../containers/shapes.js';
import { labelOf, mayBeEditOf, likenessBetween, numberer } from './likeness.js';
import { equalInOrder } from '../../compare/equal-in-order.js';

/** The base's items `from` up to `to` give way to the side's items `start` up to `end`. */
export interface ItemEdit {
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly end: number;
  /** Whether this is one item that was changed, and is still that item. */
  readonly inPlace: boolean;
}

export interface ItemEdits {
  /** In order, and without overlap. */
  readonly edits: ItemEdit[];
  /** For each item that moved, its index in the base and its index in the side. */
  readonly moves: Map<number, number>;
  /** The side's items that the base lacks, by index. */
  readonly gained: Map<number, unknown>;
  /** The indexes in the base of the items that the gained item `j` may be, moved and changed. */
  readonly originsOf: (j: number) => number[];
}

type Match = [i: number, j: number];

export function editsOfSide(base: unknown, side: unknown): ItemEdits {
  const sides = sidesOf(base, side, equalInOrder);
  const gaps = preferringNoShift(sides, gapsBetween(sides));
  const lost = new Map<number, unknown>();
  const gained = new Map<number, unknown>();
  for (const [from, to, start, end] of gaps) {
    sides.slice(0, from, to).forEach((item, at) => lost.set(from + at, item));
    sides.slice(1, start, end).forEach((item, at) => gained.set(start + at, item));
  }
  const moves = matchesBetween(lost, gained, gaps);
  for (const [i, j] of moves) {
    lost.delete(i);
    gained.delete(j);
  }
  const { hasRival, lookalikesOf } = likenessBetween(lost, gained);
  const isEditedInPlace = (i: number, j: number): boolean => {
    if (!lost.has(i) || !gained.has(j)) return false;
    return mayBeEditOf(lost.get(i), gained.get(j)) && !hasRival(i, j);
  };

  const edits: ItemEdit[] = [];
  const addEdits = (from: number, to: number, start: number, end: number): void => {
    const pairs = Array.from({ length: to - from }, (_, at): Match => [from + at, start + at]);
    const isLeaf = ([i]: Match): boolean => editShapeOf(itemAt(base, i)) === Shape.Leaf;
    const isOneForOne = (pair: Match): boolean => isLeaf(pair) || isEditedInPlace(...pair);
    if (start === end) {
      for (const [i] of pairs) edits.push({ from: i, to: i + 1, start, end, inPlace: false });
    } else if (to - from === end - start && pairs.every(isOneForOne)) {
      for (const [i, j] of pairs) edits.push(oneForOne(i, j, isEditedInPlace(i, j)));
    } else edits.push({ from, to, start, end, inPlace: false });
  };

  for (const gap of gaps) {
    const [, to, , end] = gap;
    let [from, , start] = gap;
    const slack = slackBefore(base, side, gap, edits.at(-1)?.to ?? 0);
    if (slack) {
      edits.push({ from: from - slack, to, start: start - slack, end, inPlace: false });
      continue;
    }
    for (const [i, j] of stayersIn(gap, moves)) {
      moves.delete(i);
      addEdits(from, i, start, j);
      if (!equalInOrder(itemAt(base, i), itemAt(side, j))) edits.push(oneForOne(i, j, true));
      [from, start] = [i + 1, j + 1];
    }
    addEdits(from, to, start, end);
  }
  const stayed = new Set(edits.filter(({ inPlace }) => inPlace).map(({ start }) => start));
  return { edits, moves, gained, originsOf: (j) => (stayed.has(j) ? [] : lookalikesOf(j)) };
}

function oneForOne(i: number, j: number, inPlace: boolean): ItemEdit {
  return { from: i, to: i + 1, start: j, end: j + 1, inPlace };
}

/** Among repeated values a shift can explain what was done in place. The latter wins if it is as short. */
function preferringNoShift(sides: Sides, gaps: Gap[]): Gap[] {
  const [length, otherLength] = sides.lengths;
  if (length !== otherLength || gaps.every(([, to, , end]) => to === end)) return gaps;
  let budget = 0;
  for (const [from, to, start, end] of gaps) budget += Math.max(to - from, end - start);
  const inPlace: Gap[] = [];
  let at = sides.runFrom(0, 0, length);
  while (at < length) {
    if (budget-- === 0) return gaps;
    const from = inPlace.at(-1)?.[1] === at ? inPlace.pop()![0] : at;
    at++;
    inPlace.push([from, at, from, at]);
    at += sides.runFrom(at, at, length);
  }
  return inPlace;
}

/** Pairs the lost and the gained items that have one label, in turn. */
function matchesBetween(
  lost: Map<number, unknown>,
  gained: Map<number, unknown>,
  gaps: Gap[],
): Map<number, number> {
  const matches = new Map<number, number>();
  // One item for another has nowhere to move, and this spares hashing all that it holds.
  const isLoneChange = gaps.length === 1 && lost.size === 1 && gained.size === 1;
  if (isLoneChange || !lost.size || !gained.size) return matches;
  const numberOf = numberer();
  const indexesByLabel = (items: Map<number, unknown>): number[][] => {
    const indexes: number[][] = [];
    for (const [index, item] of items) (indexes[numberOf(labelOf(item))] ??= []).push(index);
    return indexes;
  };
  const [origins, targets] = [indexesByLabel(lost), indexesByLabel(gained)];
  origins.forEach((indexes, label) => {
    const places = targets[label] ?? [];
    // An id that several rows bear does not tell which is which.
    const isUnique = indexes.length === 1 && places.length === 1;
    indexes.slice(0, places.length).forEach((i, turn) => {
      const j = places[turn]!;
      if (isUnique || equalInOrder(lost.get(i), gained.get(j))) matches.set(i, j);
    });
  });
  return matches;
}

/** The most matches that lie within the gap and keep their order. */
function stayersIn([from, to, start, end]: Gap, matches: Map<number, number>): Match[] {
  const within: Match[] = [];
  for (let i = from; i < to; i++) {
    const j = matches.get(i) ?? -1;
    if (j >= start && j < end) within.push([i, j]);
  }
  return longestRise(within, ([, j]) => j);
}

/**
 * How much earlier an insertion or a removal could have been made, to the same effect. Nobody can
 * tell which of those repeated items came or went, so all of them count as touched.
 */
function slackBefore(base: unknown, side: unknown, gap: Gap, floor: number): number {
  const [from, to, start, end] = gap;
  if (from < to && start < end) return 0;
  let slack = 0;
  while (from - slack > floor) {
    if (!equalInOrder(itemAt(base, to - slack - 1), itemAt(side, end - slack - 1))) break;
    slack++;
  }
  return slack;
}
