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
import { converted, pairsOf } from '../state/conversion.js';
import type { Convert } from '../state/conversion.js';
import { Level } from '../state/levels.js';
import type { Store } from '../state/levels.js';
import { mapChildren } from '../state/map-children.js';
import { layersOf, TRAITS } from '../value/protocol.js';
import type { Pair } from '../value/protocol.js';
import { showPath } from '../value/show.js';

function whole<C extends { size: number }>(
  where: string,
  result: C,
  size: number,
  path: unknown[],
): C {
  if (result.size === size) return result;
  throw new TypeError(`${where}: two keys at ${showPath(path)} would become one`);
}

function withKeys(pairs: Pair[], convert: Convert): Pair[] {
  return pairs.map(([key, value]) => [convert(key, key), value]);
}

/** Converts the insides of a value that keeps its type. */
function within(parent: Store, level: Level, convert: Convert): unknown {
  if (level !== Level.NativeMap && level !== Level.NativeSet) {
    return mapChildren(parent, level, convert);
  }
  const before = [...(parent as unknown as Set<unknown>).entries()];
  const after = before.map(([key, value]): Pair => [convert(key, key), convert(value, key)]);
  if (after.every((pair, i) => pair.every((part, j) => Object.is(part, before[i]![j]))))
    return parent;
  return level === Level.NativeMap ? new Map(after) : new Set(after.map(([member]) => member));
}

/**
 * Converts deeply, keys included: Map, Set, OrderedMap, OrderedSet and List to their namesakes, a
 * Stack to a List, a Record to a plain object, and a Seq to an ordered type. `T` is taken on trust.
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
  return converted(where, value, (parent, level, convert, path) => {
    const source: unknown = parent;
    if (level) return within(parent, level, convert);
    if (Immutable.isRecord(source)) {
      return Object.fromEntries(pairsOf(source.toSeq() as unknown as Store, Level.Map, convert));
    }
    if (!Immutable.isCollection(source)) return source;
    if ((source as { size?: number }).size === Infinity) {
      throw new RangeError(`${where}: the sequence at ${showPath(path)} is endless`);
    }
    if (Immutable.isIndexed(source)) return List.from(Array.from(source, convert));
    const ordered = Immutable.isOrdered(source);
    if (Immutable.isKeyed(source)) {
      const pairs = withKeys(pairsOf(parent, Level.Map, convert), convert);
      return whole(
        where,
        ordered ? OrderedMap.from(pairs) : HashMap.from(pairs),
        pairs.length,
        path,
      );
    }
    const members = Array.from(parent, (member) => convert(member, member));
    const set = ordered ? OrderedSet.from(members) : HashSet.from(members);
    return whole(where, set, members.length, path);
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
  return converted(where, value, (parent, level, convert, path) => {
    if (!level || !(TRAITS in parent)) return within(parent, level, convert);
    if (level === Level.List) return Immutable.List(Array.from(parent, convert));
    const { order } = (level === Level.Chain ? layersOf(parent)[0]! : parent)[TRAITS];
    if (level === Level.Set) {
      const members = Array.from(parent, (member) => convert(member, member));
      return whole(
        where,
        (order ? Immutable.OrderedSet : Immutable.Set)(members),
        members.length,
        path,
      );
    }
    const group = (values: unknown[]): unknown =>
      whole(where, Immutable.Set(values), values.length, path);
    const pairs = withKeys(pairsOf(parent, level, convert, group), convert);
    return whole(
      where,
      order ? Immutable.OrderedMap(pairs) : Immutable.Map(pairs),
      pairs.length,
      path,
    );
  }) as T;
}
