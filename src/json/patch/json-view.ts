/** A value as `toJS` would give it, read without converting it. */
import { haveSameParts, isOwnCollection, keyEdits, Listing } from '../../collections/internals.js';
import type { KeyEdit } from '../../collections/internals.js';
import { bounded } from '../../guards/limits.js';
import { ABSENT } from '../../kinds/absent.js';
import { isObject } from '../../kinds/kinds.js';
import { layersOf, traitsOf } from '../../kinds/protocol.js';
import type { Pair } from '../../kinds/protocol.js';
import { isComparable, sidesOf } from '../../state/compare/versions.js';
import { entriesOf, isKeyed, lengthOf, Level, levelOf } from '../../state/levels/levels.js';
import type { Store } from '../../state/levels/levels.js';
import { equalsAcyclic } from '../../value/equals.js';

export const enum Form {
  Leaf,
  Array,
  Object,
}

export function formOf(value: unknown): Form {
  const level = levelOf(value);
  if (level === Level.Leaf) return Form.Leaf;
  return isKeyed(level) || level === Level.MultiMap ? Form.Object : Form.Array;
}

/** The entries of a value whose form is an object. A MultiMap's values are its sets. */
export function membersOf(value: unknown): Iterable<Pair> {
  const level = levelOf(value);
  if (level !== Level.MultiMap) return entriesOf(value, level);
  const map = value as Store;
  return Array.from(map.keys(), (key) => [key, map.get(key)]);
}

/** The items of a value whose form is an array, as an array or a List of this copy. */
export function itemsOf(value: unknown): unknown {
  const isReadable = levelOf(value) === Level.List ? isOwnCollection(value) : Array.isArray(value);
  return isReadable ? value : [...(value as Iterable<unknown>)];
}

/** Whether both are collections of one type and rule, whose shared nodes can be skipped. */
function areVersions(a: unknown, b: unknown): boolean {
  return !!traitsOf(a) && !!traitsOf(b) && isComparable(a as Store, b as Store, Level.Map);
}

/** Whether both are OrderedSets, or SortedSets, whose shared nodes can be skipped. */
export function areSetsWithPositions(a: unknown, b: unknown): boolean {
  return levelOf(a) === Level.Set && !!traitsOf(a)!.order && areVersions(a, b);
}

/** The members that may differ between two values whose form is an object. */
export function memberEdits(a: unknown, b: unknown): KeyEdit[] {
  if (!areVersions(a, b)) return editsInFull(a, b);
  const [mine, theirs] = [a as Store, b as Store];
  if (levelOf(a) !== Level.Chain) return keyEdits(mine, theirs, Listing.Keys);
  return visibleEdits(mine, theirs) ?? editsInFull(a, b);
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

/** What two chains show for each key that differs in a layer, or undefined if the layers do not tell. */
function visibleEdits(a: Store, b: Store): KeyEdit[] | undefined {
  const [mine, theirs] = [layersOf(a), layersOf(b)] as [Store[], Store[]];
  const keys = new Set<unknown>();
  // From the back, where a chain and its child agree.
  for (let back = Math.max(mine.length, theirs.length); back > 0; back--) {
    const before = mine.at(-back) ?? theirs.at(-back)!.clear();
    const after = theirs.at(-back) ?? before.clear();
    if (!areVersions(before, after)) return undefined;
    for (const { key } of keyEdits(before, after, Listing.Contents)) keys.add(key);
  }
  return Array.from(keys, (key) => ({
    key,
    before: a.get(key, ABSENT),
    after: b.get(key, ABSENT),
  }));
}

/** Whether `toJS` would give equal values for the two. Either may be ABSENT. */
export function sameJson(a: unknown, b: unknown): boolean {
  if (isObject(a) && isObject(b)) return a === b || sameObjects(a, b);
  return a === b || Object.is(a, b);
}

const sameObjects = /* @__PURE__ */ bounded('equals', (a: object, b: object): boolean => {
  const form = formOf(a);
  if (form !== formOf(b)) return false;
  if (form === Form.Leaf) return equalsAcyclic(a, b);
  if (form === Form.Object) {
    for (const { before, after } of memberEdits(a, b)) if (!sameJson(before, after)) return false;
    return true;
  }
  const length = lengthOf(a);
  if (length !== lengthOf(b)) return false;
  if (areSetsWithPositions(a, b)) return haveSameParts(a as Store, b as Store, sameJson);
  return sidesOf(itemsOf(a), itemsOf(b), sameJson).runFrom(0, 0, length) === length;
});
