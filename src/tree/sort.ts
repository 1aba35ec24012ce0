import { compare } from '../value/compare.js';
import type { Comparator } from './search.js';

/** A run this short is merged rather than dealt. */
const FEW = 12;
/** Strings are dealt by at most this many code units, and only where those span at most `SPAN` values. */
const DEPTH = 64;
const SPAN = 256;

/**
 * The offsets of the keys `slots[0]`, `slots[width]`, …, stably sorted by key. Array's own `sort`
 * takes twice as long, for it cannot inline `order`, and it puts undefined last without asking.
 */
export function sortedOffsets(slots: unknown[], width: number, order: Comparator): Int32Array {
  const count = slots.length / width;
  const offsets = new Int32Array(count);
  let allStrings = order === compare;
  for (let i = 0; i < count; i++) {
    offsets[i] = i * width;
    allStrings &&= typeof slots[i * width] === 'string';
  }
  const spare = new Int32Array(count);
  const inOrder = (i: number, j: number): boolean =>
    order(slots[offsets[i]!], slots[offsets[j]!]) <= 0;

  const mergeSort = (start: number, end: number): void => {
    if (end - start < 2) return;
    const middle = (start + end) >> 1;
    mergeSort(start, middle);
    mergeSort(middle, end);
    // Halves that are already in order, as in sorted input, need only this one comparison.
    if (end - start > FEW && inOrder(middle - 1, middle)) return;
    let left = start;
    let right = middle;
    for (let at = start; left < middle; at++) {
      if (right === end || inOrder(left, right)) {
        spare[at] = offsets[left]!;
        left++;
      } else {
        spare[at] = offsets[right]!;
        right++;
      }
    }
    // What remains of the right half is in place already.
    for (let at = start; at < right; at++) offsets[at] = spare[at]!;
  };

  const units = new Int32Array(allStrings ? count : 0);
  /** Deals strings that agree up to `depth` by their next code unit, at half the cost of merging. */
  const radixSort = (start: number, end: number, depth: number): void => {
    if (end - start <= FEW || depth > DEPTH) return mergeSort(start, end);
    let low = Infinity;
    let high = 0;
    for (let i = start; i < end; i++) {
      const key = slots[offsets[i]!] as string;
      // A string that has ended comes first, whatever the others hold.
      const unit = depth < key.length ? key.charCodeAt(depth) : -1;
      units[i] = unit;
      if (unit >= 0) low = Math.min(low, unit);
      high = Math.max(high, unit);
    }
    if (low > high) return;
    if (high - low > SPAN) return mergeSort(start, end);
    // For each pile this holds first its size, then its next free place, and so at last its end.
    const ends = new Array<number>(high - low + 2).fill(0);
    for (let i = start; i < end; i++) {
      const pile = Math.max(units[i]! - low + 1, 0);
      units[i] = pile;
      ends[pile]!++;
    }
    for (let pile = 0, at = start; pile < ends.length; pile++) {
      const size = ends[pile]!;
      ends[pile] = at;
      at += size;
    }
    for (let i = start; i < end; i++) {
      const pile = units[i]!;
      const at = ends[pile]!;
      spare[at] = offsets[i]!;
      ends[pile] = at + 1;
    }
    for (let i = start; i < end; i++) offsets[i] = spare[i]!;
    for (let pile = 1; pile < ends.length; pile++)
      radixSort(ends[pile - 1]!, ends[pile]!, depth + 1);
  };

  if (allStrings) radixSort(0, count, 0);
  else mergeSort(0, count);
  return offsets;
}
