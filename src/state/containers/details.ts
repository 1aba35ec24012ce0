/** What a caller can see of a value and `equals` does not read: its class, and its extra fields. */
import { haveSameParts } from '../../collections/internals.js';
import { bounded, countParts } from '../../guards/limits.js';
import { checkHoles, Holes } from '../../guards/holes.js';
import { hasField, inheritsFromObject } from '../../kinds/fields.js';
import type { Fields } from '../../kinds/fields.js';
import { isObject, Kind, kindOf, kindOfObject, scalarsOf, tagOf } from '../../kinds/kinds.js';
import type { AnyCollection, Pair } from '../../kinds/protocol.js';
import { equals } from '../../value/equals.js';
import { matchNative } from '../../value/match-native.js';

/** Whether `value` is an element of React or a node of Vue: a plain object that is only good whole. */
export function isElement(value: object): boolean {
  const { $$typeof, __v_isVNode } = value as Fields;
  return typeof $$typeof === 'symbol' || __v_isVNode === true;
}

/** Immer freezes a Map or a Set by hiding these methods behind fields that throw. */
const WRITERS: PropertyKey[] = ['set', 'add', 'delete', 'clear'];

function hasHole(items: unknown[]): boolean {
  return items.includes(undefined) && items.findIndex((_, index) => !(index in items)) >= 0;
}

/** Whether `value` is an ordinary array with no hole and no enumerable field. */
export function isBareArray(value: object): boolean {
  if (!Array.isArray(value)) return false;
  // Whoever asks is about to read or copy it.
  checkHoles(value);
  countParts(value.length);
  return (
    Object.getPrototypeOf(value) === Array.prototype &&
    // Listing an array's field names costs twenty times as much as counting its values.
    Object.values(value).length === value.length &&
    // A hole and a field would cancel out in that count.
    !hasHole(value) &&
    !Object.getOwnPropertySymbols(value).length
  );
}

/** Whether `value` is an instance of a class of the language itself, from any realm, and of no subclass. */
export function hasBuiltInClass(value: object): boolean {
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name === tagOf(value);
}

/** Such a getter is not meant to be called by a walk: that of `arguments` throws, and React's warn. */
export function hasHiddenGetter(value: object, name: PropertyKey): boolean {
  return !hasField(value, name) && !!Object.getOwnPropertyDescriptor(value, name)?.get;
}

/** The own fields of an object, apart from an array's items. */
export function ownFields(value: object): PropertyKey[] {
  if (isBareArray(value)) return [];
  const names = Reflect.ownKeys(value);
  // Indexes come first, and then `length`, the oldest of the other fields.
  if (Array.isArray(value)) return names.slice(names.indexOf('length') + 1);
  const isNative = value instanceof Map || value instanceof Set;
  return isNative ? names.filter((name) => !WRITERS.includes(name)) : names;
}

/**
 * Whether either value could stand in for the other unnoticed, the order of keys aside. It is
 * stricter than `equals`, and refuses a cycle.
 */
export function isInterchangeable(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (isObject(a) && isObject(b) && interchangeableObjects(a, b));
}

const interchangeableObjects = /* @__PURE__ */ bounded('equals', (a: object, b: object) => {
  const kind = kindOfObject(a);
  if (kind === Kind.Declared) return equals(a, b);
  if (kind !== kindOfObject(b) || !sameClass(a, b, kind)) return false;
  switch (kind) {
    case Kind.Record:
      return sameFields(a, b, isInterchangeable);
    case Kind.Array:
      return sameItems(a as unknown[], b as unknown[]) && sameFields(a, b, isInterchangeable);
    case Kind.Map:
    case Kind.Set:
      return (
        matchNative(a as Set<unknown>, b as Set<unknown>, samePair, false) &&
        (isLiteral(a) || sameFields(a, b, isInterchangeable))
      );
    case Kind.Collection:
      return haveSameParts(a as AnyCollection, b as AnyCollection, isInterchangeable);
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
  if (kind === Kind.Record) return inheritsFromObject(a) === inheritsFromObject(b);
  if (Object.getPrototypeOf(a) === Object.getPrototypeOf(b)) return true;
  return (
    kind !== Kind.Collection && tagOf(a) === tagOf(b) && hasBuiltInClass(a) && hasBuiltInClass(b)
  );
}

/** An instance's own `equals` has spoken for the fields that only identity could compare. */
function sameUnlessOpaque(a: unknown, b: unknown): boolean {
  return (kindOf(a) === Kind.Identity && kindOf(b) === Kind.Identity) || isInterchangeable(a, b);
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

function sameItems(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  countParts(a.length);
  for (let i = 0; i < a.length; i++) {
    if (i === Holes.Listed) checkHoles(a);
    if (!isInterchangeable(a[i], b[i])) return false;
    if (a[i] === undefined && i in a !== i in b) return false;
  }
  return true;
}

function samePair(a: Pair, b: Pair): boolean {
  // A Set's entry holds its member twice.
  const isMember = a[0] === a[1] && b[0] === b[1];
  return isInterchangeable(a[0], b[0]) && (isMember || isInterchangeable(a[1], b[1]));
}
