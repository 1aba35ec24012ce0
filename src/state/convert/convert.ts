/** Deep conversion between collections and the language's own containers. */
import { HashMap } from '../../collections/hash-map.js';
import { HashSet } from '../../collections/hash-set.js';
import { List } from '../../collections/list.js';
import { expected } from '../../guards/arguments.js';
import { checkHoles } from '../../guards/holes.js';
import { countParts } from '../../guards/limits.js';
import { showPath } from '../../guards/show.js';
import { traitsOf } from '../../kinds/protocol.js';
import { isKeyed, isSet, lengthOf, Shape } from '../containers/shapes.js';
import { mapChildren } from '../containers/map-children.js';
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
  return convertDeep('fromJS', value, (parent, shape, convert) => {
    if (shape === Shape.Array) {
      checkHoles(parent as unknown as unknown[]);
      countParts(lengthOf(parent));
      return List.from(Array.from(parent, convert));
    }
    if (shape === Shape.NativeSet) return HashSet.from(Array.from(parent, convert));
    return shape === Shape.Record || shape === Shape.NativeMap
      ? HashMap.from(pairsOf(parent, shape, convert))
      : mapChildren(parent, shape, convert);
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
  return convertDeep('toJS', value, (parent, shape, convert, path) => {
    if (shape === Shape.Leaf || shape === Shape.Array || shape === Shape.Record) {
      return mapChildren(parent, shape, convert);
    }
    if (!isKeyed(shape) && shape !== Shape.MultiMap) return Array.from(parent, convert);
    for (const key of parent.keys()) {
      if (typeof key !== 'string') {
        throw expected('toJS', `a string key at ${showPath(path)} (toNative keeps any key)`, key);
      }
    }
    return Object.fromEntries(pairsOf(parent, shape, convert, (values) => values));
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
  return convertDeep('toNative', value, (parent, shape, convert) => {
    if (shape === Shape.List) return Array.from(parent, convert);
    if (isSet(shape)) {
      const members = Array.from(parent, convert);
      const kept = shape === Shape.NativeSet && members.every((member) => parent.has(member));
      return kept ? parent : new Set(members);
    }
    return traitsOf(parent)
      ? new Map(pairsOf(parent, shape, convert, (values) => new Set(values)))
      : mapChildren(parent, shape, convert);
  }) as ToNative<T>;
}
