/**
 * Conversion to and from Immutable.js, which this entry point alone imports.
 *
 * @module hashwood/immutable
 */
import * as Immutable from 'immutable';
import { HashMap } from '../collections/hash-map.js';
import { HashSet } from '../collections/hash-set.js';
import { List } from '../collections/list.js';
import { OrderedMap } from '../collections/ordered-map.js';
import { OrderedSet } from '../collections/ordered-set.js';
import { showPath } from '../guards/show.js';
import { layersOf, TRAITS } from '../kinds/protocol.js';
import type { Pair } from '../kinds/protocol.js';
import { convertDeep, pairsOf } from '../state/convert/conversion.js';
import type { Convert } from '../state/convert/conversion.js';
import { isSequence, Shape } from '../state/containers/shapes.js';
import type { Container } from '../state/containers/shapes.js';
import { mapChildren, mapLayers } from '../state/containers/map-children.js';

function checkNoKeyLost<C extends { size: number }>(
  where: string,
  result: C,
  size: number,
  path: unknown[],
): C {
  if (result.size === size) return result;
  throw new TypeError(`${where}: two keys at ${showPath(path)} would become one`);
}

function convertKeys(pairs: Pair[], convert: Convert): Pair[] {
  return pairs.map(([key, value]) => [convert(key, key), value]);
}

/** Converts the insides, keys included, of a native container or a collection that keeps its type. */
function convertContents(
  where: string,
  parent: Container,
  shape: Shape,
  convert: Convert,
  path: unknown[],
): unknown {
  if (shape === Shape.Leaf || shape === Shape.Record || isSequence(shape))
    return mapChildren(parent, shape, convert);
  if (shape === Shape.Chain) {
    return mapLayers(parent, (layer) =>
      convertContents(where, layer as unknown as Container, Shape.Map, convert, path),
    );
  }
  const isSet = shape === Shape.Set || shape === Shape.NativeSet;
  const before = Array.from(parent, (item) => (isSet ? [item] : item)).flat();
  const after = before.slice();
  const stride = isSet ? 1 : 2;
  for (let at = 0; at < after.length; at++) {
    const key = before[at - (at % stride)];
    after[at] = convert(before[at], key);
  }
  if (after.every((part, at) => Object.is(part, before[at]))) return parent;
  let result = emptyLike(parent, isSet) as Growable;
  for (let at = 0; at < after.length; at += stride) {
    result = (result.add ?? result.set).call(result, after[at], after[at + 1]);
  }
  return checkNoKeyLost(where, result, parent.size, path);
}

function emptyLike(parent: Container, isSet: boolean): unknown {
  if (TRAITS in parent) return parent.clear();
  return isSet ? new Set() : new Map();
}

interface Growable {
  readonly size: number;
  add?(key: unknown, value: unknown): Growable;
  set(key: unknown, value: unknown): Growable;
}

/** Converts the insides of a value of Immutable.js, unless it is a lazy sequence. */
function convertImmutableContents(source: unknown, convert: Convert, path: unknown[]): unknown {
  if (Immutable.isRecord(source)) {
    return source.merge(
      pairsOf(source.toSeq() as unknown as Container, Shape.Map, convert) as [string, unknown][],
    );
  }
  if (!Immutable.isCollection(source) || Immutable.isSeq(source)) return source;
  const result = Immutable.isKeyed(source)
    ? source.mapEntries(([key, value]) => [convert(key, key), convert(value, key)])
    : (source as Immutable.Collection<unknown, unknown>).map(convert);
  return checkNoKeyLost(
    'toImmutable',
    result as unknown as Container,
    (source as unknown as Container).size,
    path,
  );
}

/**
 * Converts deeply, keys included: Map, Set, OrderedMap, OrderedSet and List to their namesakes, a
 * Stack to a List with its top first, a Record to a plain object, and a Seq to an ordered type. `T` is taken on trust.
 * O(size of the value).
 *
 * @throws TypeError if two keys that differ only by identity would become one.
 * @example
 * ```ts
 * import * as Immutable from 'immutable';
 *
 * fromImmutable(Immutable.fromJS({ tags: ['a'] })); // => HashMap.from({ tags: List.of('a') })
 * ```
 */
export function fromImmutable<T = unknown>(value: unknown): T {
  const where = 'fromImmutable';
  return convertDeep(where, value, (parent, shape, convert, path) => {
    const source: unknown = parent;
    if (shape !== Shape.Leaf) return convertContents(where, parent, shape, convert, path);
    if (Immutable.isRecord(source)) {
      return Object.fromEntries(
        pairsOf(source.toSeq() as unknown as Container, Shape.Map, convert),
      );
    }
    if (!Immutable.isCollection(source)) return source;
    if ((source as { size?: number }).size === Infinity) {
      throw new RangeError(`${where}: the sequence at ${showPath(path)} is endless`);
    }
    if (Immutable.isIndexed(source)) return List.from(Array.from(source, convert));
    const ordered = Immutable.isOrdered(source);
    if (Immutable.isKeyed(source)) {
      const pairs = convertKeys(pairsOf(parent, Shape.Map, convert), convert);
      return checkNoKeyLost(
        where,
        ordered ? OrderedMap.from(pairs) : HashMap.from(pairs),
        pairs.length,
        path,
      );
    }
    const members = Array.from(parent, (member) => convert(member, member));
    const set = ordered ? OrderedSet.from(members) : HashSet.from(members);
    return checkNoKeyLost(where, set, members.length, path);
  }) as T;
}

/**
 * Converts every collection, deeply and in keys too. Sorted types become ordered ones, a ChainMap its
 * visible entries, and a MultiMap a Map of Sets. Plain arrays and objects stay plain, so as keys they
 * then compare by identity. `T` is taken on trust. O(size of the value).
 *
 * @example
 * ```ts
 * import * as Immutable from 'immutable';
 *
 * Immutable.is(toImmutable(List.of(HashSet.of(1))), Immutable.List([Immutable.Set([1])])); // => true
 * ```
 */
export function toImmutable<T = unknown>(value: unknown): T {
  const where = 'toImmutable';
  return convertDeep(where, value, (parent, shape, convert, path) => {
    if (shape === Shape.Leaf) return convertImmutableContents(parent, convert, path);
    if (!(TRAITS in parent)) return convertContents(where, parent, shape, convert, path);
    if (shape === Shape.List) return Immutable.List(Array.from(parent, convert));
    const { order } = (shape === Shape.Chain ? layersOf(parent)[0]! : parent)[TRAITS];
    if (shape === Shape.Set) {
      const members = Array.from(parent, (member) => convert(member, member));
      return checkNoKeyLost(
        where,
        (order ? Immutable.OrderedSet : Immutable.Set)(members),
        members.length,
        path,
      );
    }
    const group = (values: unknown[]): unknown =>
      checkNoKeyLost(where, Immutable.Set(values), values.length, path);
    const pairs = convertKeys(pairsOf(parent, shape, convert, group), convert);
    return checkNoKeyLost(
      where,
      order ? Immutable.OrderedMap(pairs) : Immutable.Map(pairs),
      pairs.length,
      path,
    );
  }) as T;
}
