/** A sparse array can be far longer than the memory that it takes, so no walk may trust its length. */

/** The most holes that an array may have. */
export const enum Holes {
  Read = 10_000_000,
  /** For a walk that makes something of each hole, such as a node or an operation. */
  Listed = 1_000_000,
}

/** Holes are counted at every so many indexes. A prime keeps out of step with a pattern. */
const STRIDE = 61;

function hasMoreHoles(items: ArrayLike<unknown>, most: number): boolean {
  let holes = 0;
  for (let i = 0; i < items.length; i += STRIDE) {
    if (!(i in items)) holes += STRIDE;
    if (holes > most + STRIDE) return true;
  }
  return false;
}

/** Throws if `items` has more than about `most` holes. O(1) unless it is that long. */
export function checkHoles(items: ArrayLike<unknown>, most: number = Holes.Read): void {
  if (items.length > most && hasMoreHoles(items, most)) {
    throw new RangeError(
      `an array of length ${items.length} exceeds the limit of ${most} holes; use a Map`,
    );
  }
}

/** The items, for a walk that needs neither indexes nor holes. It costs no more than the array holds. */
export function heldItems(items: readonly unknown[]): readonly unknown[] {
  const most = Math.min(items.length / 2, Holes.Listed);
  return items.length > 1000 && hasMoreHoles(items, most) ? Object.values(items) : items;
}
