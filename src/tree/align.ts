/** Walking two trees side by side, stepping over the nodes that they share. */
import type { Slots } from '../slots/slots.js';
import { childIndex, heightOf, sizeOf, startOf } from './node.js';
import type { Branch, Tree } from './node.js';

/** Which sides move on after a pair of entries has been seen. */
export const enum Move {
  Stop,
  Left,
  Right,
  Both,
}

/** Sees the entries that start at `left[i]` and `right[j]`. */
export type Judge = (left: Slots, i: number, right: Slots, j: number) => Move;

/**
 * Shows `judge` pairs of entries, starting from index `i` of `a` and index `j` of `b`, until it stops
 * or a tree ends, and returns the indexes reached. Where both sides stand at the same place in one
 * shared node, the rest of that node is passed unseen.
 */
export function align(
  a: Tree,
  i: number,
  b: Tree,
  j: number,
  width: number,
  judge: Judge,
): [number, number] {
  while (i < sizeOf(a, width) && j < sizeOf(b, width)) {
    let left = a;
    let right = b;
    let x = i;
    let y = j;
    while ((left !== right || x !== y) && heightOf(left) + heightOf(right)) {
      if (heightOf(left) >= heightOf(right)) {
        const at = childIndex(left as Branch, x);
        x -= startOf(left as Branch, at);
        left = (left as Branch).children[at]!;
      } else {
        const at = childIndex(right as Branch, y);
        y -= startOf(right as Branch, at);
        right = (right as Branch).children[at]!;
      }
    }
    const leftSize = sizeOf(left, width);
    const rightSize = sizeOf(right, width);
    if (left === right && x === y) {
      i += leftSize - x;
      j += leftSize - x;
      continue;
    }
    while (x < leftSize && y < rightSize) {
      const move = judge(left as Slots, x * width, right as Slots, y * width);
      if (move === Move.Stop) return [i, j];
      if (move & Move.Left) {
        x++;
        i++;
      }
      if (move & Move.Right) {
        y++;
        j++;
      }
    }
  }
  return [i, j];
}

/** Whether two trees have one size, and `same` accepts the entries at each index. */
export function sameEntries(
  a: Tree,
  b: Tree,
  width: number,
  same: (left: Slots, i: number, right: Slots, j: number) => boolean,
): boolean {
  const size = sizeOf(a, width);
  const judge: Judge = (left, i, right, j) => (same(left, i, right, j) ? Move.Both : Move.Stop);
  return size === sizeOf(b, width) && align(a, 0, b, 0, width, judge)[0] === size;
}
