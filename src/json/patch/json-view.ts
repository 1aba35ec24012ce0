/** A value as `toJS` would give it, read without converting it. */
import {
  haveSameParts,
  isOwnCollection,
  keyEdits,
  keysChangedInLayers,
  Listing,
} from '../../collections/internals.js';
import type { KeyEdit } from '../../collections/internals.js';
import { bounded } from '../../guards/limits.js';
import { ABSENT } from '../../kinds/absent.js';
import { isObject } from '../../kinds/kinds.js';
import { traitsOf } from '../../kinds/protocol.js';
import type { Pair } from '../../kinds/protocol.js';
import { isComparable, sidesOf } from '../../state/compare/versions.js';
import { entriesOf, isKeyed, lengthOf, Shape, shapeOf } from '../../state/containers/shapes.js';
import type { Container } from '../../state/containers/shapes.js';
import { equalsAcyclic } from '../../value/equals.js';

export const enum Form {
  Leaf,
  Array,
  Object,
}

export function formOf(value: unknown): Form {
  const shape = shapeOf(value);
  if (shape === Shape.Leaf) return Form.Leaf;
  return isKeyed(shape) || shape === Shape.MultiMap ? Form.Object : Form.Array;
}

/** The entries of a value whose form is an object. A MultiMap's values are its sets. */
export function membersOf(value: unknown): Iterable<Pair> {
  const shape = shapeOf(value);
  if (shape !== Shape.MultiMap) return entriesOf(value, shape);
  const map = value as Container;
  return Array.from(map.keys(), (key) => [key, map.get(key)]);
}

/** The items of a value whose form is an array, as an array or a List of this copy. */
export function itemsOf(value: unknown): unknown {
  const isReadable = shapeOf(value) === Shape.List ? isOwnCollection(value) : Array.isArray(value);
  return isReadable ? value : [...(value as Iterable<unknown>)];
}

/** Whether both are collections of one type and rule, whose shared nodes can be skipped. */
function areVersions(a: unknown, b: unknown): boolean {
  return !!traitsOf(a) && !!traitsOf(b) && isComparable(a as Container, b as Container, Shape.Map);
}

/** Whether both are OrderedSets, or SortedSets, whose shared nodes can be skipped. */
export function areSetsWithPositions(a: unknown, b: unknown): boolean {
  return shapeOf(a) === Shape.Set && !!traitsOf(a)!.order && areVersions(a, b);
}

/** The members that may differ between two values whose form is an object. */
export function memberEdits(a: unknown, b: unknown): KeyEdit[] {
  if (!areVersions(a, b)) return editsInFull(a, b);
  const [mine, theirs] = [a as Container, b as Container];
  if (shapeOf(a) !== Shape.Chain) return keyEdits(mine, theirs, Listing.Keys);
  const keys = keysChangedInLayers(mine, theirs);
  if (!keys) return editsInFull(a, b);
  return Array.from(new Set(keys), (key) => ({
    key,
    before: mine.get(key, ABSENT),
    after: theirs.get(key, ABSENT),
  }));
}

function editsInFull(a: unknown, b: unknown): KeyEdit[] {
  const unmatched = new Map(membersOf(b));
  const edits: KeyEdit[] = [];
  for (const [key, before] of membersOf(a)) {
    const after = unmatched.has(key) ? unmatched.get(key) : ABSENT;
    unmatched.delete(key);
    if (before !== after) edits.push({ key, before, after });
  }
  for (const [key, after] of unmatched) edits.push({ key, before: ABSENT, after });
  return edits;
}

/** Whether `toJS` would give equal values for the two. Either may be ABSENT. */
export function equalAsJson(a: unknown, b: unknown): boolean {
  if (isObject(a) && isObject(b)) return a === b || sameObjects(a, b);
  return a === b || Object.is(a, b);
}

const sameObjects = /* @__PURE__ */ bounded('equals', (a: object, b: object): boolean => {
  const form = formOf(a);
  if (form !== formOf(b)) return false;
  if (form === Form.Leaf) return equalsAcyclic(a, b);
  if (form === Form.Object) {
    for (const { before, after } of memberEdits(a, b))
      if (!equalAsJson(before, after)) return false;
    return true;
  }
  const length = lengthOf(a);
  if (length !== lengthOf(b)) return false;
  if (areSetsWithPositions(a, b)) return haveSameParts(a as Container, b as Container, equalAsJson);
  return sidesOf(itemsOf(a), itemsOf(b), equalAsJson).runFrom(0, 0, length) === length;
});
