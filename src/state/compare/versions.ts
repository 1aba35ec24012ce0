/** Setting two versions of a container side by side. */
import { checkHoles, Holes } from '../../guards/holes.js';
import { isOwnCollection, runCounterFor } from '../../collections/internals.js';
import { countParts, remembering } from '../../guards/limits.js';
import { layersOf, sameTypeAndRule, traitsOf } from '../../kinds/protocol.js';
import { isAmbiguous, lengthOf, Shape } from '../containers/shapes.js';
import type { Container } from '../containers/shapes.js';
import type { Sides } from './align-items.js';

/** Whether two containers of one level can be compared part by part. */
export function isComparable(a: Container, b: Container, shape: Shape): boolean {
  if (shape === Shape.NativeMap || shape === Shape.NativeSet) {
    return !isAmbiguous(a) && !isAmbiguous(b);
  }
  if (!traitsOf(a)) return shape !== Shape.Leaf;
  // The nodes of another copy of the package are not ours to read.
  if (!(isOwnCollection(a) && isOwnCollection(b) && sameTypeAndRule(a, b))) return false;
  if (shape !== Shape.Chain) return true;
  const [mine, theirs] = [layersOf(a), layersOf(b)] as [Container[], Container[]];
  return (
    mine.length === theirs.length &&
    mine.every((layer, i) => isComparable(layer, theirs[i]!, Shape.Map))
  );
}

/** The items of an array or a List from `start` up to `end`. */
export function itemsIn(sequence: unknown, start: number, end: number): unknown[] {
  const items = (sequence as unknown[]).slice(start, end);
  if (Array.isArray(items)) checkHoles(items, Holes.Listed);
  return [...items];
}

/** Two arrays or Lists, whose items agree when they are the `same`. */
export function sidesOf(a: unknown, b: unknown, same: (x: unknown, y: unknown) => boolean): Sides {
  for (const side of [a, b]) if (Array.isArray(side)) checkHoles(side);
  countParts(lengthOf(a));
  return {
    lengths: [lengthOf(a), lengthOf(b)],
    runFrom: runCounterFor(a, b, remembering(same)),
    slice: (side, start, end) => itemsIn(side ? b : a, start, end),
  };
}
