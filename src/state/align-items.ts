/** A short edit script between two sequences, after Ukkonen (1985). */

/** Items `from` up to `to` of the first sequence give way to `start` up to `end` of the second. */
export type Gap = [from: number, to: number, start: number, end: number];

/** How many items agree, from index `i` of the first sequence and `j` of the second. */
export type Run = (i: number, j: number) => number;

/** After this many edits the search settles on its best path so far, which keeps it linear. */
const HORIZON = 32;

/** The end of a path of edits, and the run of agreeing items that led up to it. */
interface Reach {
  readonly i: number;
  readonly j: number;
  readonly run: number;
  readonly before: Reach | undefined;
}

/** The places, in order, where sequences of `m` and `n` items differ. */
export function gapsBetween(m: number, n: number, runFrom: Run): Gap[] {
  const extend = (i: number, j: number, before?: Reach): Reach => {
    const run = runFrom(i, j);
    return { i: i + run, j: j + run, run, before };
  };
  const edits = ({ i, j }: Reach): number => Math.max(m - i, n - j);
  const skew = ({ i, j }: Reach): number => Math.abs(m - i - n + j);

  let best = extend(0, 0);
  // `front[k]` is the furthest reach on the kth diagonal from the lowest.
  for (let front: (Reach | undefined)[] = [best]; best.i < m && best.j < n;) {
    if (front.length > 2 * HORIZON) front = [best];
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
      const reach = (front[k] = from && extend(i, j, from));
      if (reach && (edits(reach) - edits(best) || skew(reach) - skew(best)) < 0) best = reach;
    }
  }

  const gaps: Gap[] = [];
  let [to, end] = [m, n];
  for (let reach: Reach | undefined = best; reach; reach = reach.before) {
    if (!reach.run && reach.before) continue;
    if (reach.i < to || reach.j < end) gaps.push([reach.i, to, reach.j, end]);
    [to, end] = [reach.i - reach.run, reach.j - reach.run];
  }
  return gaps.reverse();
}
