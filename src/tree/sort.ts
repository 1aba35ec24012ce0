import type { Comparator } from './search.js';

/**
 * The offsets of the keys `slots[0]`, `slots[width]`, …, stably sorted by key. Array's own `sort`
 * takes twice as long, for it cannot inline `order`, and it puts undefined last without asking.
 */
export function sortedOffsets(slots: unknown[], width: number, order: Comparator): Int32Array {
  const count = slots.length / width;
  let from = new Int32Array(count).map((_, i) => i * width);
  let to = new Int32Array(count);
  for (let run = 1; run < count; run *= 2) {
    for (let start = 0; start < count; start += 2 * run) {
      const middle = Math.min(start + run, count);
      const end = Math.min(middle + run, count);
      // Runs that are already in order, as in sorted input, need only this one comparison.
      const joined =
        run > 4 && middle < end && order(slots[from[middle - 1]!], slots[from[middle]!]) <= 0;
      for (let at = start, i = start, j = middle; at < end; at++) {
        const left =
          i < middle && (j === end || joined || order(slots[from[i]!], slots[from[j]!]) <= 0);
        to[at] = from[left ? i++ : j++]!;
      }
    }
    [from, to] = [to, from];
  }
  return from;
}
