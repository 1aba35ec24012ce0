/** Deep conversion between collections and the language's own containers. */
import { HashMap } from '../../collections/hash-map.js';
import { HashSet } from '../../collections/hash-set.js';
import { List } from '../../collections/list.js';
import { expected } from '../../guards/arguments.js';
import { checkHoles } from '../../guards/holes.js';
import { countParts } from '../../guards/limits.js';
import { showPath } from '../../guards/show.js';
import { isKeyed, isPersistentMap, lengthOf, Level } from '../levels/levels.js';
import { mapChildren } from '../levels/map-children.js';
import { convertDeep, pairsOf } from './conversion.js';
import type { FromJS, ToJS, ToNative } from './convert-types.js';

/**
 * Converts deeply: plain objects and Maps to HashMaps, arrays to Lists, Sets to HashSets. Map keys,
 * and the members of collections, are left as they are. O(size of the value).
 *
 * @example
 * ```ts
 * fromJS({ tags: ['a'] }); // => HashMap.from({ tags: List.of('a') })
 * ```
 */
export function fromJS<T>(value: T): FromJS<T> {
  return convertDeep('fromJS', value, (parent, level, convert) => {
    if (level === Level.Array) {
      checkHoles(parent as unknown as unknown[]);
      countParts(lengthOf(parent));
      return List.from(Array.from(parent, convert));
    }
    if (level === Level.NativeSet) return HashSet.from(Array.from(parent, convert));
    return level === Level.Record || level === Level.NativeMap
      ? HashMap.from(pairsOf(parent, level, convert))
      : mapChildren(parent, level, convert);
  }) as FromJS<T>;
}

/**
 * Converts deeply: every map to a plain object, and every list or set to an array. O(size of the
 * value).
 *
 * @throws TypeError for a map key that is not a string.
 * @example
 * ```ts
 * toJS(HashMap.from({ tags: HashSet.of('a') })); // => { tags: ['a'] }
 * ```
 */
export function toJS<T>(value: T): ToJS<T> {
  return convertDeep('toJS', value, (parent, level, convert, path) => {
    if (level === Level.Leaf || level === Level.Array || level === Level.Record) {
      return mapChildren(parent, level, convert);
    }
    if (!isKeyed(level) && level !== Level.MultiMap) return Array.from(parent, convert);
    for (const key of parent.keys()) {
      if (typeof key !== 'string') {
        throw expected('toJS', `a string key at ${showPath(path)} (toNative keeps any key)`, key);
      }
    }
    return Object.fromEntries(pairsOf(parent, level, convert, (values) => values));
  }) as ToJS<T>;
}

/**
 * Converts deeply: maps to native Maps, sets to native Sets, Lists to arrays. Map keys are left as they
 * are. O(size of the value).
 *
 * @example
 * ```ts
 * toNative(HashMap.from([[3, List.of('a')]])); // => new Map([[3, ['a']]])
 * ```
 */
export function toNative<T>(value: T): ToNative<T> {
  return convertDeep('toNative', value, (parent, level, convert) => {
    if (level === Level.List) return Array.from(parent, convert);
    if (level === Level.Set || level === Level.NativeSet) {
      const members = Array.from(parent, convert);
      const kept = level === Level.NativeSet && members.every((member) => parent.has(member));
      return kept ? parent : new Set(members);
    }
    return isPersistentMap(level) || level === Level.MultiMap
      ? new Map(pairsOf(parent, level, convert, (values) => new Set(values)))
      : mapChildren(parent, level, convert);
  }) as ToNative<T>;
}
