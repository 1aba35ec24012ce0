/** The entries from `start` up to `end`, and the newcomer among them, take ranks `low + gap`, `low + 2 * gap`, … */
export interface Room {
  readonly start: number;
  readonly end: number;
  readonly low: number;
  readonly gap: number;
}

/**
 * Finds a rank for a newcomer at position `at` among `size` entries. At either end, and nearly
 * always between two neighbours, no other rank changes. Where repeated halving has used up the
 * precision, the window doubles until it is sparse enough to be spread out. A wider window must be
 * sparser, which keeps the cost polylogarithmic per insertion, amortised.
 */
export function roomAt(at: number, size: number, rankAt: (index: number) => number): Room {
  for (let reach = 0; ; reach = reach * 2 || 1) {
    const start = Math.max(at - reach, 0);
    const end = Math.min(at + reach, size);
    const gaps = end - start + 2;
    if (end === size) return { start, end, low: start ? rankAt(start - 1) : -1, gap: 1 };
    const high = rankAt(end);
    if (!start) return { start, end, low: high - gaps, gap: 1 };
    const low = rankAt(start - 1);
    const gap = (high - low) / gaps;
    if (gap > gaps * (Math.abs(high) + 1) * 2 ** -44) return { start, end, low, gap };
  }
}
