/**
 * A short edit script between two arrays or Lists. A search after Ukkonen (1985) finds the shortest
 * one for up to 32 edits. Where they lie closer than that, anchors show where the two agree again.
 */
import { asOneWalk } from '../../guards/limits.js';
import { isObject } from '../../kinds/kinds.js';
import { anchorsBetween } from './anchors.js';
import type { Anchor } from './anchors.js';

/** Items `from` up to `to` of the first sequence give way to `start` up to `end` of the second. */
export type Gap = [from: number, to: number, start: number, end: number];

/** The two sequences. */
export interface Sides {
  readonly lengths: readonly [number, number];
  /** How many items agree from index `i` of the first and `j` of the second; counting may stop at `most`. */
  runFrom(i: number, j: number, most: number): number;
  /** The items of the first (0) or the second (1) from `start` up to `end`. */
  slice(side: 0 | 1, start: number, end: number): unknown[];
}

/** The most edits that one search makes, which keeps it linear. A run as long is taken as certain. */
const HORIZON = 32;

/** The end of a path of edits, and the run of agreeing items that led up to it. */
interface Reach {
  readonly i: number;
  readonly j: number;
  readonly run: number;
  readonly before: Reach | undefined;
}

/** The search stays short of index `m` of the first sequence, and `n` of the second. */
type Corner = readonly [m: number, n: number];

function isAtEdge({ i, j }: Reach, [m, n]: Corner): boolean {
  return i >= m || j >= n;
}

function extend(sides: Sides, [m, n]: Corner, i: number, j: number, before?: Reach): Reach {
  const most = Math.min(m - i, n - j);
  const run = Math.min(sides.runFrom(i, j, most), most);
  return { i: i + run, j: j + run, run, before };
}

/** The path of at most `HORIZON` more edits that leaves the fewest to make. */
function searchFrom(sides: Sides, corner: Corner, start: Reach): Reach {
  const [m, n] = corner;
  const editsLeft = ({ i, j }: Reach): number => Math.max(m - i, n - j);
  const skew = ({ i, j }: Reach): number => Math.abs(m - i - n + j);
  const isBetter = (a: Reach, b: Reach): boolean =>
    editsLeft(a) === editsLeft(b) ? skew(a) < skew(b) : editsLeft(a) < editsLeft(b);
  let best = start;
  // `front[k]` is the furthest reach on the kth diagonal from the lowest.
  let front: (Reach | undefined)[] = [start];
  while (front.length <= 2 * HORIZON && !isAtEdge(best, corner)) {
    const last = front;
    front = [];
    for (let k = 0; k < last.length + 2; k++) {
      let from: Reach | undefined;
      let [i, j] = [-1, -1];
      // An item replaced, one removed, or one added.
      for (const [reach, di, dj] of [
        [last[k - 1], 1, 1],
        [last[k], 1, 0],
        [last[k - 2], 0, 1],
      ] as const) {
        if (reach && reach.i + di > i && reach.i + di <= m && reach.j + dj <= n) {
          [from, i, j] = [reach, reach.i + di, reach.j + dj];
        }
      }
      const reach = from && extend(sides, corner, i, j, from);
      front[k] = reach;
      if (reach && isBetter(reach, best)) best = reach;
    }
  }
  return best;
}

/** Searches again and again, each time from the best path so far, up to the corner's edge. */
function searchTo(sides: Sides, corner: Corner, start: Reach): Reach {
  let reach = start;
  while (!isAtEdge(reach, corner)) reach = searchFrom(sides, corner, reach);
  return reach;
}

/** The end of the last certain run on the way from `start` to `end`, if there is one. */
function lastCertain(start: Reach, end: Reach): Reach | undefined {
  for (let reach = end; reach !== start; reach = reach.before!) {
    if (reach.run >= HORIZON) return reach;
  }
  return undefined;
}

/** How many edits lead through the anchors to the corner, if replacing an item counts as `weight`. */
function costThrough(anchors: Anchor[], [m, n]: Corner, weight: number): number {
  let [i, j] = [0, 0];
  let cost = 0;
  for (const [x, y] of [...anchors, [m, n] as Anchor]) {
    cost += Math.abs(x - i - (y - j)) + weight * Math.min(x - i, y - j);
    [i, j] = [x + 1, y + 1];
  }
  return cost;
}

/** The anchors in a window from `start` on, which doubles until a good part of it agrees. */
function anchorsFrom(sides: Sides, { i, j }: Reach): Anchor[] {
  const [m, n] = sides.lengths;
  for (let width = 4 * HORIZON; ; width *= 2) {
    const a = sides.slice(0, i, i + width);
    const b = sides.slice(1, j, j + width);
    const anchors = anchorsBetween(a, b);
    const isWhole = i + width >= m && j + width >= n;
    if (!isWhole && anchors.length < width / 4) continue;
    // Turning one object into an unrelated one costs at least as much as a removal and an addition.
    const weight = isObject(a[0]) ? 2 : 1;
    const corner = [a.length, b.length] as const;
    const pays = costThrough(anchors, corner, weight) < costThrough([], corner, weight);
    return isWhole && !pays ? [] : anchors.map(([x, y]) => [i + x, j + y]);
  }
}

/** Crosses a gap that has more edits than one search can make. */
function crossByAnchors(sides: Sides, start: Reach): Reach {
  let reach = start;
  for (const anchor of anchorsFrom(sides, start)) {
    if (anchor[0] < reach.i || anchor[1] < reach.j) continue;
    reach = extend(sides, sides.lengths, ...anchor, searchTo(sides, anchor, reach));
  }
  const isStuck = reach.i === start.i && reach.j === start.j;
  return isStuck ? searchTo(sides, sides.lengths, start) : reach;
}

/** The places, in order, where the sequences differ. */
export function gapsBetween(sides: Sides): Gap[] {
  // Many items may share one large part.
  return asOneWalk(() => findGaps(sides));
}

function findGaps(sides: Sides): Gap[] {
  const corner = sides.lengths;
  let best = extend(sides, corner, 0, 0);
  while (!isAtEdge(best, corner)) {
    const next = searchFrom(sides, corner, best);
    if (isAtEdge(next, corner) && isNearCorner(next, corner)) best = next;
    else best = lastCertain(best, next) ?? crossByAnchors(sides, best);
  }

  const gaps: Gap[] = [];
  let [to, end] = corner;
  for (let reach: Reach | undefined = best; reach; reach = reach.before) {
    if (!reach.run && reach.before) continue;
    if (reach.i < to || reach.j < end) gaps.push([reach.i, to, reach.j, end]);
    [to, end] = [reach.i - reach.run, reach.j - reach.run];
  }
  return gaps.reverse();
}

/** Whether a path that has used up one side leaves so little of the other that none could be much shorter. */
function isNearCorner({ i, j }: Reach, [m, n]: Corner): boolean {
  return m - i + (n - j) <= HORIZON;
}
