/**
 * Where the items of a List's draft came from. An insertion shifts indexes, so the draft of an item
 * that was read is kept under the index that it had at first.
 */

/** The drafts made so far, by first index. A List and its slices share one. */
export type ItemDrafts = Map<number, unknown>;

export interface Stretch {
  readonly start: number;
  readonly end: number;
  /** Undefined for items that were put in, each of which is stored as its draft. */
  readonly drafts: ItemDrafts | undefined;
  /** An item's first index, less its index now. */
  readonly shift: number;
}

export type Stretches = readonly Stretch[];

export function stretchOf(length: number, drafts?: ItemDrafts): Stretches {
  return length ? [{ start: 0, end: length, drafts, shift: 0 }] : [];
}

/** The stretch that holds `index`, which exists. */
export function stretchAt(stretches: Stretches, index: number): Stretch {
  let low = 0;
  for (let high = stretches.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (stretches[middle]!.end <= index) low = middle + 1;
    else high = middle;
  }
  return stretches[low]!;
}

/** Some stretches, from one index up to another; by default all of them. */
export type Piece = readonly [stretches: Stretches, from?: number, to?: number];

/** The pieces one after another, with neighbours that continue one another made one. */
export function joinPieces(pieces: Iterable<Piece>): Stretches {
  const joined: Stretch[] = [];
  for (const [stretches, from = 0, to = stretches.at(-1)?.end ?? 0] of pieces) {
    for (let at = from; at < to;) {
      const { end: stretchEnd, drafts, shift: oldShift } = stretchAt(stretches, at);
      const length = Math.min(stretchEnd, to) - at;
      const last = joined.at(-1);
      const position = last?.end ?? 0;
      const shift = drafts ? oldShift + at - position : 0;
      const continues = last && last.drafts === drafts && last.shift === shift;
      const start = continues ? joined.pop()!.start : position;
      joined.push({ start, end: position + length, drafts, shift });
      at += length;
    }
  }
  return joined;
}
