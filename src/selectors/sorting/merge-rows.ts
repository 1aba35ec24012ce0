import type { Order } from './columns.js';

export function tieError(): TypeError {
  return new TypeError('sorted: two keys of the input are equal by value, so a tie has no order');
}

/**
 * Merges two runs of sorted entries, as flat slots. Each newcomer is sought in strides that double,
 * so m of them among n cost O(m log(n / m)) comparisons.
 */
export function mergeRows(settled: unknown[], newcomers: unknown[], order: Order): unknown[] {
  const merged = new Array<unknown>(settled.length + newcomers.length);
  let from = 0;
  let to = 0;
  for (let at = 0; at < newcomers.length; at += 2) {
    const place = placeFor(newcomers[at], settled, from, order);
    while (from < place) merged[to++] = settled[from++];
    merged[to++] = newcomers[at];
    merged[to++] = newcomers[at + 1];
  }
  while (from < settled.length) merged[to++] = settled[from++];
  return merged;
}

/** The first slot from `from` on whose key comes after `key`. */
function placeFor(key: unknown, slots: unknown[], from: number, order: Order): number {
  const isBefore = (entry: number): boolean => {
    const result = order(slots[2 * entry], key);
    if (result === 0) throw tieError();
    return result < 0;
  };
  const count = slots.length / 2;
  let low = from / 2;
  let stride = 1;
  for (; low + stride <= count && isBefore(low + stride - 1); stride *= 2) low += stride;
  let high = Math.min(low + stride - 1, count);
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}
