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
    let inLeft = i;
    let inRight = j;
    while ((left !== right || inLeft !== inRight) && heightOf(left) + heightOf(right) > 0) {
      if (heightOf(left) >= heightOf(right)) {
        const branch = left as Branch;
        const at = childIndex(branch, inLeft);
        inLeft -= startOf(branch, at);
        left = branch.children[at]!;
      } else {
        const branch = right as Branch;
        const at = childIndex(branch, inRight);
        inRight -= startOf(branch, at);
        right = branch.children[at]!;
      }
    }
    const leftSize = sizeOf(left, width);
    const rightSize = sizeOf(right, width);
    if (left === right && inLeft === inRight) {
      i += leftSize - inLeft;
      j += leftSize - inLeft;
      continue;
    }
    while (inLeft < leftSize && inRight < rightSize) {
      const move = judge(left as Slots, inLeft * width, right as Slots, inRight * width);
      if (move === Move.Stop) return [i, j];
      if (move !== Move.Right) {
        inLeft++;
        i++;
      }
      if (move !== Move.Left) {
        inRight++;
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
  if (size !== sizeOf(b, width)) return false;
  const [reached] = align(a, 0, b, 0, width, judge);
  return reached === size;
}
