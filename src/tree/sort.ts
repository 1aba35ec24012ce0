import { compare } from '../value/compare.js';
import type { Comparator } from './search.js';

/** A run this short is merged rather than dealt. */
const FEW = 12;
/** So few numbers are merged, for dealing them needs tables. */
const FEW_NUMBERS = 256;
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
  let allNumbers = order === compare;
  for (let i = 0; i < count; i++) {
    offsets[i] = i * width;
    allNumbers &&= typeof slots[i * width] === 'number' && !Number.isNaN(slots[i * width]);
    allStrings &&= typeof slots[i * width] === 'string';
  }
  if (allNumbers && count > FEW_NUMBERS) return sortByNumber(slots as number[], offsets);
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

/** Deals numbers by each byte of their bits, the lowest first, at a quarter of the cost of merging. */
function sortByNumber(slots: number[], unsorted: Int32Array): Int32Array {
  const count = unsorted.length;
  const bytes = new DataView(new ArrayBuffer(8 * count));
  for (let i = 0; i < count; i++) {
    // Adding 0 makes -0 into 0. With these flips, the bits as an unsigned integer are in order.
    const number = slots[unsorted[i]!]! + 0;
    bytes.setFloat64(8 * i, number);
    const flip = number < 0 ? -1 : 0;
    bytes.setInt32(8 * i, bytes.getInt32(8 * i) ^ (flip | (1 << 31)));
    bytes.setInt32(8 * i + 4, bytes.getInt32(8 * i + 4) ^ flip);
  }
  let rows = unsorted.map((_, i) => i);
  let dealt = new Int32Array(count);
  for (let byte = 7; byte >= 0; byte--) {
    const starts = new Int32Array(257);
    for (let i = 0; i < count; i++) starts[bytes.getUint8(8 * i + byte) + 1]!++;
    // Small integers agree in most of their bytes.
    if (starts.includes(count)) continue;
    for (let pile = 1; pile < 256; pile++) starts[pile]! += starts[pile - 1]!;
    for (let i = 0; i < count; i++) {
      const row = rows[i]!;
      dealt[starts[bytes.getUint8(8 * row + byte)]!++] = row;
    }
    [rows, dealt] = [dealt, rows];
  }
  return rows.map((row) => unsorted[row]!);
}
