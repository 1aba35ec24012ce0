import { compare } from '../value/compare.js';
import type { Comparator } from './search.js';

/** A number that never contradicts the order of two strings. NaN, for any other key, settles nothing. */
function headOf(key: unknown): number {
  if (typeof key !== 'string') return NaN;
  let head = 0;
  for (let i = 0; i < 3; i++) head = head * 0x10000 + (i < key.length ? key.charCodeAt(i) : 0);
  return head;
}

/**
 * The offsets of the keys `slots[0]`, `slots[width]`, …, stably sorted by key. Array's own `sort`
 * takes twice as long, for it cannot inline `order`, and it puts undefined last without asking.
 */
export function sortedOffsets(slots: unknown[], width: number, order: Comparator): Int32Array {
  const count = slots.length / width;
  let from = new Int32Array(count).map((_, i) => i * width);
  let to = new Int32Array(count);
  // Most comparisons of strings are settled by their first three code units, which lie together here.
  const heads = new Float64Array(order === compare ? slots.length : 0);
  for (let at = 0; at < heads.length; at += width) heads[at] = headOf(slots[at]);
  const inOrder = (a: number, b: number): boolean =>
    ((heads.length && heads[a]! - heads[b]!) || order(slots[a], slots[b])) <= 0;
  for (let run = 1; run < count; run *= 2) {
    for (let start = 0; start < count; start += 2 * run) {
      const middle = Math.min(start + run, count);
      const end = Math.min(middle + run, count);
      // Runs that are already in order, as in sorted input, need only this one comparison.
      const joined = run > 4 && middle < end && inOrder(from[middle - 1]!, from[middle]!);
      for (let at = start, i = start, j = middle; at < end; at++) {
        const left = i < middle && (j === end || joined || inOrder(from[i]!, from[j]!));
        to[at] = from[left ? i++ : j++]!;
      }
    }
    [from, to] = [to, from];
  }
  return from;
}
