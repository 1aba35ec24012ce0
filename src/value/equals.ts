import { checkDepth, countParts, isTooDeep, Limit } from '../guards/limits.js';
import { checkHoles, Holes } from '../guards/holes.js';
import { encodingOf } from '../kinds/declared.js';
import { hasField, hasOwnField } from '../kinds/fields.js';
import type { Fields } from '../kinds/fields.js';
import { isObject, isScalarRun, Kind, kindOfObject, scalarsOf, tagOf } from '../kinds/kinds.js';
import type { Instance } from '../kinds/kinds.js';
import { MATCHES, sameTypeAndRule } from '../kinds/protocol.js';
import type { AnyCollection, Pair } from '../kinds/protocol.js';
import { matchNative } from './match-native.js';

/*
 * Most values are trees, so a comparison starts with no record of where it has been. When it meets
 * a heavy part twice, or reaches the nesting limit, it turns careful: each pair is assumed equal
 * while it is compared, in a union-find, which closes cycles and skips repeats. The state lives in
 * the module because collections and users' `equals` methods call back in.
 */
let depth = 0;
let met = 0;
let heavyParts: Set<object> | undefined;
let links: Map<object, object | undefined> | undefined;
/** Each write to `links` with the link that it replaced, to withdraw a failed assumption. */
let trail: [object, object | undefined][] = [];

/**
 * Tells whether two values are equal by value: primitives as in a native Map, data and collections
 * by their contents, other objects by identity. O(size of the values), less the parts that they
 * share. Cyclic data is compared correctly.
 *
 * @throws RangeError if the values have more than 500 nested containers.
 * @example
 * ```ts
 * equals({ at: [1, 2], on: new Date(0) }, { on: new Date(0), at: [1, 2] }); // => true
 * equals({ a: undefined }, {}); // => false
 * ```
 */
export function equals(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  return isObject(a) && isObject(b) ? enter(a, b) : a !== a && b !== b;
}

/** As `equals`, for the walks that must refuse a cycle. */
export function equalsAcyclic(a: unknown, b: unknown): boolean {
  return a !== b && isObject(a) && isObject(b) ? enter(a, b, true) : equals(a, b);
}

function enter(a: object, b: object, acyclic?: boolean): boolean {
  const outerDepth = depth;
  try {
    return equalObjects(a, b);
  } catch (error) {
    if (outerDepth || acyclic || !isTooDeep(error)) {
      links?.clear();
      throw error;
    }
    depth = 0;
    links = new Map();
    return equalObjects(a, b);
  } finally {
    depth = outerDepth;
    if (!outerDepth) {
      countParts(8 * met);
      met = 0;
      if (links) trail = [];
      heavyParts = undefined;
      links = undefined;
    }
  }
}

function equalParts(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  return isObject(a) && isObject(b) ? equalObjects(a, b) : a !== a && b !== b;
}

function equalObjects(a: object, b: object): boolean {
  const kind = kindOfObject(a);
  if (kind !== kindOfObject(b)) return false;
  const trailBefore = links ? trail.length : 0;
  // Parts that are in one class already are assumed to be equal.
  if (links && !link(representative(a), representative(b))) return true;
  checkDepth('equals', depth, a);
  depth++;
  const metBefore = met++;
  let result: boolean;
  if (kind === Kind.Array) result = equalItems(a as unknown[], b as unknown[]);
  else if (kind === Kind.Record) result = equalFields(a as Fields, b as Fields);
  else result = equalOthers(a, b, kind);
  depth--;
  if (links) {
    if (!result) while (trail.length > trailBefore) links.set(...trail.pop()!);
  } else if (met - metBefore > Limit.Heavy) {
    heavyParts ??= new Set();
    if (heavyParts.has(a)) links = new Map();
    else heavyParts.add(a);
  }
  return result;
}

function representative(part: object): object {
  let top = part;
  for (let next = links!.get(top); next; next = links!.get(top)) top = next;
  link(part, top);
  return top;
}

/** Joins two classes, and returns false if they were one already. */
function link(from: object, to: object): boolean {
  if (from === to) return false;
  trail.push([from, links!.get(from)]);
  links!.set(from, to);
  return true;
}

function equalItems(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  const length = a.length;
  if (length !== b.length) return false;
  met += length >> 3;
  for (let i = 0; i < length; i++) {
    // Not at the start, so that an early difference is still an answer.
    if (i === Holes.Listed) checkHoles(a);
    if (!equalParts(a[i], b[i])) return false;
  }
  return true;
}

function equalFields(a: Fields, b: Fields): boolean {
  const names = Object.keys(b);
  met += names.length >> 3;
  let count = 0;
  for (const name in a) {
    if (!hasOwnField(a, name)) continue;
    // Records mostly list their fields in one order, which spares the look-up.
    if (name !== names[count] && !hasField(b, name)) return false;
    count++;
    if (!equalParts(a[name], b[name])) return false;
  }
  return count === names.length;
}

function equalOthers(a: object, b: object, kind: Kind): boolean {
  if (isScalarRun(kind)) {
    return tagOf(a) === tagOf(b) && equalItems(scalarsOf(a, kind), scalarsOf(b, kind));
  }
  if (kind === Kind.Collection) return equalCollections(a as AnyCollection, b as AnyCollection);
  if (kind === Kind.Declared) return equalItems(encodingOf(a), encodingOf(b));
  if (kind === Kind.Instance) return !!(a as Instance).equals(b);
  if (kind === Kind.Ref) return (a as { value: object }).value === (b as { value: object }).value;
  if (kind === Kind.Identity) return false;
  met += (a as Set<unknown>).size;
  // A Set's entry holds its member twice.
  const equalEntries = (x: Pair, y: Pair): boolean =>
    equalParts(x[0], y[0]) && (kind === Kind.Set || equalParts(x[1], y[1]));
  return matchNative(a as Set<unknown>, b as Set<unknown>, equalEntries, !!links);
}

/** As `equals`, without counting a level: for collections that are parts of one container. */
export function equalCollections(a: AnyCollection, b: AnyCollection): boolean {
  return a === b || (sameTypeAndRule(a, b) && a[MATCHES](b));
}
