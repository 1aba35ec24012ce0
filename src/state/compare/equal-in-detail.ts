import { haveSameParts } from '../../collections/internals.js';
import { checkHoles, Holes } from '../../guards/holes.js';
import { bounded, countParts } from '../../guards/limits.js';
import { hasField, inheritsFromObject } from '../../kinds/fields.js';
import type { Fields } from '../../kinds/fields.js';
import { isObject, Kind, kindOf, kindOfObject, scalarsOf, tagOf } from '../../kinds/kinds.js';
import type { AnyCollection, Pair } from '../../kinds/protocol.js';
import { equals } from '../../value/equals.js';
import { matchNative } from '../../value/match-native.js';
import { hasBuiltInClass, hasHiddenGetter, ownFields } from '../containers/details.js';

/**
 * Whether either value could stand in for the other: they are equal, and agree in classes, holes, the
 * sign of zero, and hidden and symbol fields. The order of native keys is not read. Refuses a cycle.
 */
export function equalInDetail(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (isObject(a) && isObject(b) && sameObjects(a, b));
}

const sameObjects = /* @__PURE__ */ bounded('equals', (a: object, b: object) => {
  const kind = kindOfObject(a);
  if (kind === Kind.Declared) return equals(a, b);
  if (kind !== kindOfObject(b) || !sameClass(a, b, kind)) return false;
  switch (kind) {
    case Kind.Record:
      return sameRecords(a as Fields, b as Fields);
    case Kind.Array:
      return sameItems(a as unknown[], b as unknown[]) && sameFields(a, b, equalInDetail);
    case Kind.Map:
    case Kind.Set:
      return (
        matchNative(a as Set<unknown>, b as Set<unknown>, samePair, false) &&
        (isLiteral(a) || sameFields(a, b, equalInDetail))
      );
    case Kind.Collection:
      return haveSameParts(a as AnyCollection, b as AnyCollection, equalInDetail);
    case Kind.Binary:
      return sameItems(scalarsOf(a, kind), scalarsOf(b, kind));
    default:
      // The fields of another library's collection hold its history, not its contents.
      return equals(a, b) && (Symbol.iterator in a || sameFields(a, b, sameUnlessOpaque));
  }
});

/** Whether a Map or a Set is an object literal, as Valtio's are, whose fields are its workings. */
function isLiteral(native: object): boolean {
  return hasField(native, Symbol.iterator);
}

function sameClass(a: object, b: object, kind: Kind): boolean {
  if (Object.getPrototypeOf(a) === Object.getPrototypeOf(b)) return true;
  if (kind === Kind.Record) return inheritsFromObject(a) === inheritsFromObject(b);
  return (
    kind !== Kind.Collection && tagOf(a) === tagOf(b) && hasBuiltInClass(a) && hasBuiltInClass(b)
  );
}

/** An instance's own `equals` has spoken for the fields that only identity could compare. */
function sameUnlessOpaque(a: unknown, b: unknown): boolean {
  return (kindOf(a) === Kind.Identity && kindOf(b) === Kind.Identity) || equalInDetail(a, b);
}

/** Most records have no hidden field and no symbol, and those are read without a descriptor. */
function sameRecords(a: Fields, b: Fields): boolean {
  const [names, others] = [Object.keys(a), Object.keys(b)];
  if (hasOtherFields(a, names) || hasOtherFields(b, others)) return sameFields(a, b, equalInDetail);
  if (names.length !== others.length) return false;
  countParts(names.length);
  for (let at = 0; at < names.length; at++) {
    const name = names[at]!;
    if (name !== others[at] && !hasField(b, name)) return false;
    if (!equalInDetail(a[name], b[name])) return false;
  }
  return true;
}

function hasOtherFields(record: object, names: string[]): boolean {
  const hasHidden = Object.getOwnPropertyNames(record).length > names.length;
  return hasHidden || Object.getOwnPropertySymbols(record).length > 0;
}

function sameFields(a: object, b: object, same: (a: unknown, b: unknown) => boolean): boolean {
  const names = ownFields(a);
  if (names.length !== ownFields(b).length) return false;
  countParts(names.length);
  for (const name of names) {
    if (!Object.hasOwn(b, name) || hasField(a, name) !== hasField(b, name)) return false;
    if (hasHiddenGetter(a, name) || hasHiddenGetter(b, name)) return false;
    // `equals` reads no other fields, and they may link back to a parent.
    const isData = typeof name === 'string' && hasField(a, name);
    if (!(isData ? same : Object.is)(Reflect.get(a, name), Reflect.get(b, name))) return false;
  }
  return true;
}

export function sameItems(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  countParts(a.length);
  for (let i = 0; i < a.length; i++) {
    if (i === Holes.Listed) checkHoles(a);
    if (!equalInDetail(a[i], b[i])) return false;
    if (a[i] === undefined && i in a !== i in b) return false;
  }
  return true;
}

function samePair(a: Pair, b: Pair): boolean {
  // A Set's entry holds its member twice.
  const isMember = a[0] === a[1] && b[0] === b[1];
  return equalInDetail(a[0], b[0]) && (isMember || equalInDetail(a[1], b[1]));
}
