/** What a merge takes for "unchanged". */
import { keyEdits, Listing } from '../../../collections/internals.js';
import { bounded } from '../../../guards/limits.js';
import { hasField } from '../../../kinds/fields.js';
import { isObject } from '../../../kinds/kinds.js';
import { layersOf } from '../../../kinds/protocol.js';
import { equalsAcyclic } from '../../../value/equals.js';
import { isComparable, sidesOf } from '../../compare/versions.js';
import { isElement } from '../../levels/details.js';
import { childOf, entriesOf, isSequence, lengthOf, Level, levelOf } from '../../levels/levels.js';
import type { Store } from '../../levels/levels.js';

/** As `levelOf`, but an element of React or Vue is a leaf. */
export function mergeLevelOf(value: unknown): Level {
  const level = levelOf(value);
  return level === Level.Record && isElement(value as object) ? Level.Leaf : level;
}

/** The names of a record's fields, symbols included. */
export function fieldNames(record: object): PropertyKey[] {
  return Reflect.ownKeys(record).filter((name) => hasField(record, name));
}

/**
 * Whether two parts are equal, and also agree in what `equals` does not read and a merge must not
 * drop: symbol fields, and the order of native Maps and Sets.
 */
export function isSame(a: unknown, b: unknown): boolean {
  return equalsAcyclic(a, b) && agreeBeyondEquals(a, b);
}

function agreeBeyondEquals(a: unknown, b: unknown): boolean {
  return a === b || !isObject(a) || containersAgree(a as Store, b as Store);
}

const containersAgree = /* @__PURE__ */ bounded('mergeChanges', (a: Store, b: Store): boolean => {
  const level = mergeLevelOf(a);
  if (level === Level.Record) return fieldsAgree(a, b);
  if (level === Level.NativeMap || level === Level.NativeSet) return ordersAgree(a, b, level);
  if (!isComparable(a, b, level)) return true;
  if (level === Level.Map) return valuesAgree(a, b);
  if (level === Level.Chain) {
    return layersOf(a).every((layer, i) => valuesAgree(layer as Store, layersOf(b)[i] as Store));
  }
  if (!isSequence(level)) return true;
  return sidesOf(a, b, agreeBeyondEquals).runFrom(0, 0, Infinity) === lengthOf(a);
});

function fieldsAgree(a: object, b: object): boolean {
  const names = fieldNames(a);
  if (names.length !== fieldNames(b).length) return false;
  for (const name of names) {
    const agree = typeof name === 'symbol' ? isSame : agreeBeyondEquals;
    if (!agree(Reflect.get(a, name), childOf(b, Level.Record, name))) return false;
  }
  return true;
}

function ordersAgree(a: Store, b: Store, level: Level): boolean {
  const others = [...entriesOf(b, level)];
  let at = 0;
  for (const [key, value] of entriesOf(a, level)) {
    const [otherKey, otherValue] = others[at++]!;
    if (!equalsAcyclic(key, otherKey)) return false;
    if (level === Level.NativeMap && !isSame(value, otherValue)) return false;
  }
  return true;
}

function valuesAgree(a: Store, b: Store): boolean {
  for (const { before, after } of keyEdits(a, b, Listing.Contents)) {
    if (!agreeBeyondEquals(before, after)) return false;
  }
  return true;
}
