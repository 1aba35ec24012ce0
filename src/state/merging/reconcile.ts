import type { PersistentMap } from '../../collections/types/map.js';
import type { PersistentSet } from '../../collections/types/set.js';
import { bounded, errorUnder, isTooDeep } from '../../guards/limits.js';
import { hasField } from '../../kinds/fields.js';
import { isObject } from '../../kinds/kinds.js';
import { hasCustomRule, layersOf, sameTypeAndRule, TRAITS } from '../../kinds/protocol.js';
import { valueIndex } from '../../value/value-index.js';
import type { Finder } from '../../value/value-index.js';
import { isCyclic } from '../levels/cycles.js';
import { isElement, isInterchangeable, ownFields } from '../levels/details.js';
import { childOf, isSequence, Level, levelOf, stepFinder } from '../levels/levels.js';
import type { Store } from '../levels/levels.js';
import { mapChildren, mapLayers } from '../levels/map-children.js';
import { fixedPart } from '../levels/fixed-part.js';

/**
 * Returns a value like `next` that reuses each part of `previous` which nobody could tell from its
 * own, the order of keys aside: the part under the same key, or an item anywhere in the same list.
 * Cyclic data comes back as it is. O(size of `next`) times the depth of a change.
 *
 * @example
 * ```ts
 * const cached = { user: { name: 'Ada' }, visits: 1 };
 * reconcile(cached, { user: { name: 'Ada' }, visits: 2 }).user === cached.user; // => true
 * ```
 */
export function reconcile<T>(previous: unknown, next: T): T {
  try {
    return reuse(fixedPart(next), fixedPart(previous)) as T;
  } catch (error) {
    // Copying any part of a cycle would leave its links pointing at the original.
    if (isTooDeep(error) && (isCyclic(next) || isCyclic(previous))) return next;
    throw errorUnder('reconcile', error);
  }
}

/** Walks even the parts that have nothing to reuse, for a cycle may run through them. */
function reuse(next: unknown, previous: unknown): unknown {
  return next !== previous && isObject(next) ? reuseIn(next, previous) : next;
}

const reuseIn = /* @__PURE__ */ bounded('reconcile', reuseParts);

function reuseParts(next: object, previous: unknown): unknown {
  if (isInterchangeable(previous, next)) return previous;
  const level = levelOf(next);
  const oldLevel = levelOf(previous);
  if (level === Level.Record && isElement(next)) return next;
  if (level === Level.NativeSet) {
    for (const member of next as Set<unknown>) reuse(member, undefined);
  }
  if (level === Level.NativeSet && oldLevel === level) {
    return reuseMembers(next as Set<unknown>, previous as Set<unknown>);
  }
  if (level === Level.Chain && oldLevel === level) {
    const layers = layersOf(previous as Store);
    return mapLayers(next, (layer, i) => reuseParts(layer, layers[i]));
  }
  const find = stepFinder(previous, oldLevel);
  const findItem = reuserOf(isSequence(oldLevel) ? (previous as unknown[]) : []);
  const result = mapChildren(next, level, (child, step) => {
    if (!isObject(child)) return child;
    const old = oldLevel === Level.Leaf ? undefined : childOf(previous, oldLevel, find(step));
    const reused = reuse(child, old);
    return reused === old || !isSequence(oldLevel) ? reused : findItem(reused);
  }) as AnyMap & Store;
  if (level === Level.Record && result !== next) copyHiddenFields(next, result);
  const isKeyed = level === Level.Map || level === Level.Set;
  if (!isKeyed || level !== oldLevel || !sameTypeAndRule(result, previous as Store)) return result;
  // Sharing nodes as well lets `changes` and selectors skip what the two versions have in common.
  if (result[TRAITS].order === 'insertion' || hasCustomRule(result)) return result;
  const common = (previous as AnyMap).intersection(result);
  const joined =
    level === Level.Map ? common.merge(result) : (common as unknown as AnySet).union(result);
  // The old keys have stayed, and one may differ from the new in what `equals` does not read.
  return isInterchangeable([...joined.keys()], [...result.keys()]) ? joined : result;
}

type AnySet = PersistentSet<unknown>;
type AnyMap = PersistentMap<unknown, unknown>;

/** Gives `copy` the fields of `record` that a spread leaves out. */
function copyHiddenFields(record: object, copy: object): void {
  for (const name of ownFields(record)) {
    if (hasField(record, name)) continue;
    Object.defineProperty(copy, name, Object.getOwnPropertyDescriptor(record, name)!);
  }
}

/** Gives the one of `items` that can stand in for a value, or else the value. */
function reuserOf(items: Iterable<unknown>): Finder {
  const find = valueIndex(items);
  return (value) => {
    const found = find(value);
    return isInterchangeable(found, value) ? found : value;
  };
}

function reuseMembers(next: Set<unknown>, previous: Set<unknown>): Set<unknown> {
  const members = new Set([...next].map(reuserOf(previous)));
  const isPlain = Object.getPrototypeOf(next) === Set.prototype && !ownFields(next).length;
  // A native Set may hold equal members, and they must stay apart.
  return isPlain && members.size === next.size ? members : next;
}
