/** Two versions of a container, side by side: whether they can be compared, and the edits between them. */
import { isOwnCollection, keyEdits, Listing, runCounterFor } from '../../collections/internals.js';
import type { KeyEdit } from '../../collections/internals.js';
import { checkHoles, Holes } from '../../guards/holes.js';
import { countParts, remembering } from '../../guards/limits.js';
import { ABSENT } from '../../kinds/absent.js';
import { layersOf, sameTypeAndRule, TRAITS, traitsOf } from '../../kinds/protocol.js';
import { equalsAcyclic } from '../../value/equals.js';
import type { Finder } from '../../value/value-index.js';
import {
  childOf,
  entriesOf,
  isAmbiguous,
  isNativeTable,
  isSequence,
  lengthOf,
  Shape,
  shapeOf,
  stepFinder,
} from '../containers/shapes.js';
import type { Container } from '../containers/shapes.js';
import { gapsBetween } from './align-items.js';
import type { Sides } from './align-items.js';

type Same = (x: unknown, y: unknown) => boolean;

/** Whether two containers of one shape can be compared part by part. */
export function isComparable(a: Container, b: Container, shape: Shape): boolean {
  if (isNativeTable(shape)) return !isAmbiguous(a) && !isAmbiguous(b);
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

export function itemAt(sequence: unknown, index: number): unknown {
  return childOf(sequence, shapeOf(sequence), index);
}

/** The items of an array or a List from `start` up to `end`. */
export function itemsIn(sequence: unknown, start: number, end: number): unknown[] {
  const items = (sequence as unknown[]).slice(start, end);
  if (Array.isArray(items)) checkHoles(items, Holes.Listed);
  return [...items];
}

/** Two arrays or Lists, whose items agree when they are the `same`. */
export function sidesOf(a: unknown, b: unknown, same: Same): Sides {
  for (const side of [a, b]) if (Array.isArray(side)) checkHoles(side);
  countParts(lengthOf(a));
  return {
    lengths: [lengthOf(a), lengthOf(b)],
    runFrom: runCounterFor(a, b, remembering(same)),
    slice: (side, start, end) => itemsIn(side ? b : a, start, end),
  };
}

/**
 * The children that may differ between two comparable containers, in an order in which the edits
 * apply. A ChainMap's children are its layers, and a MultiMap's are its sets.
 */
export function editsBetween(a: Container, b: Container): KeyEdit[] {
  const shape = shapeOf(a);
  if (isSequence(shape)) return itemEdits(a, b, equalsAcyclic);
  if (!traitsOf(a)) return childPairs(a, b, shape);
  if (shape === Shape.Chain) return childPairs(layersOf(a), layersOf(b), Shape.Array);
  if (shape === Shape.BiMap) return freeingFirst(keyEdits(a, b, Listing.Contents), equalsAcyclic);
  if (shape !== Shape.MultiMap)
    return keyEdits(a, b, a[TRAITS].compare ? Listing.Keys : Listing.Moves);
  return keyEdits(a, b, Listing.Contents).map(({ key }) => ({
    key,
    before: a.get(key),
    after: b.get(key),
  }));
}

/** Every step of either container, with each side's child there. A set's child is its member. */
export function childPairs(a: unknown, b: unknown, shape: Shape): KeyEdit[] {
  if (shape === Shape.Array) for (const side of [a, b]) checkHoles(side as [], Holes.Listed);
  const lookUpIn = (parent: unknown): Finder => {
    const find = stepFinder(parent, shape);
    if (shape !== Shape.NativeSet) return (step) => childOf(parent, shape, find(step));
    return (member) => ((parent as Container).has(find(member)) ? member : ABSENT);
  };
  const [inA, inB] = [lookUpIn(a), lookUpIn(b)];
  const pairs: KeyEdit[] = [];
  for (const [key, before] of entriesOf(a, shape)) pairs.push({ key, before, after: inB(key) });
  for (const [key, after] of entriesOf(b, shape)) {
    if (inA(key) === ABSENT) pairs.push({ key, before: ABSENT, after });
  }
  return pairs;
}

/** The edits between two arrays or Lists. Each key is an index, as it stands after the earlier edits. */
export function itemEdits(a: unknown, b: unknown, same: Same): KeyEdit[] {
  const [shapeOfA, shapeOfB] = [shapeOf(a), shapeOf(b)];
  const edits: KeyEdit[] = [];
  for (const [from, to, start, end] of gapsBetween(sidesOf(a, b, same))) {
    if (Math.max(to - from, end - start) > Holes.Listed) {
      for (const side of [a, b]) if (Array.isArray(side)) checkHoles(side, Holes.Listed);
    }
    for (let key = start, i = from; key < end; key++, i++) {
      const before = i < to ? childOf(a, shapeOfA, i) : ABSENT;
      edits.push({ key, before, after: childOf(b, shapeOfB, key) });
    }
    // From the back, which an array sheds without shifting the rest.
    for (let i = to - 1; i - from >= end - start; i--) {
      edits.push({ key: start + i - from, before: childOf(a, shapeOfA, i), after: ABSENT });
    }
  }
  return edits;
}

/** A BiMap's edits as removals and then additions, so that every value is freed before any is taken. */
export function freeingFirst(edits: KeyEdit[], same: Same): KeyEdit[] {
  const changes = edits.filter(({ before, after }) => !same(before, after));
  const removals = changes.map((edit) => ({ ...edit, after: ABSENT }));
  const additions = changes.map((edit) => ({ ...edit, before: ABSENT }));
  return [...removals, ...additions].filter(({ before, after }) => before !== after);
}
