import type { PersistentMap } from '../../collections/types/map.js';
import type { PersistentSet } from '../../collections/types/set.js';
import { bounded, errorUnder, isTooDeep } from '../../guards/limits.js';
import { hasField } from '../../kinds/fields.js';
import { isObject } from '../../kinds/kinds.js';
import {
  hasCustomRule,
  layersOf,
  sameTypeAndRule,
  snapshotIfDraft,
  TRAITS,
} from '../../kinds/protocol.js';
import { valueIndex } from '../../value/value-index.js';
import type { Finder } from '../../value/value-index.js';
import { equalInDetail } from '../compare/equal-in-detail.js';
import { ownFields } from '../containers/details.js';
import {
  childOf,
  editShapeOf,
  isSequence,
  partsOf,
  Shape,
  shapeOf,
  stepFinder,
} from '../containers/shapes.js';
import type { Container } from '../containers/shapes.js';
import { mapChildren, mapLayers } from '../containers/map-children.js';

/**
 * Returns the data of `next`, reusing each part of `previous` that is the same in every detail but
 * the order of keys. It looks for that part under the same key, or anywhere in the same list.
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
    return reuse(snapshotIfDraft(next), snapshotIfDraft(previous)) as T;
  } catch (error) {
    // Copying any part of a cycle would leave its links pointing at the original.
    if (isTooDeep(error) && (isCyclic(next) || isCyclic(previous))) return next;
    throw errorUnder('reconcile', error);
  }
}

/** Whether some container in `root` holds itself. It uses no recursion, so any depth is safe. */
function isCyclic(root: unknown): boolean {
  const isOpen = new Map<unknown, boolean>();
  const stack = [root];
  while (stack.length) {
    const part = stack.at(-1);
    if (!isObject(part) || isOpen.has(part)) {
      isOpen.set(stack.pop(), false);
      continue;
    }
    isOpen.set(part, true);
    for (const child of partsOf(part)) {
      if (isOpen.get(child)) return true;
      stack.push(child);
    }
  }
  return false;
}

/** Walks even the parts that have nothing to reuse, for a cycle may run through them. */
function reuse(next: unknown, previous: unknown): unknown {
  return next !== previous && isObject(next) ? reuseIn(next, previous) : next;
}

const reuseIn = /* @__PURE__ */ bounded('reconcile', reuseParts);

function reuseParts(next: object, previous: unknown): unknown {
  if (equalInDetail(previous, next)) return previous;
  const shape = editShapeOf(next);
  const oldShape = shapeOf(previous);
  if (shape === Shape.Leaf) return next;
  if (shape === Shape.NativeSet) {
    for (const member of next as Set<unknown>) reuse(member, undefined);
    return oldShape === shape ? reuseMembers(next as Set<unknown>, previous as Set<unknown>) : next;
  }
  if (shape === Shape.Chain && oldShape === shape) {
    const layers = layersOf(previous as Container);
    return mapLayers(next, (layer, i) => reuseParts(layer, layers[i]));
  }
  const find = stepFinder(previous, oldShape);
  const findItem = reuserOf(isSequence(oldShape) ? (previous as unknown[]) : []);
  const result = mapChildren(next, shape, (child, step) => {
    if (!isObject(child)) return child;
    const old = oldShape === Shape.Leaf ? undefined : childOf(previous, oldShape, find(step));
    const reused = reuse(child, old);
    return reused === old || !isSequence(oldShape) ? reused : findItem(reused);
  }) as AnyMap & Container;
  if (shape === Shape.Record && result !== next) copyHiddenFields(next, result);
  const isKeyed = shape === Shape.Map || shape === Shape.Set;
  if (!isKeyed || shape !== oldShape || !sameTypeAndRule(result, previous as Container))
    return result;
  // Sharing nodes as well lets `changes` and selectors skip what the two versions have in common.
  if (result[TRAITS].order === 'insertion' || hasCustomRule(result)) return result;
  const common = (previous as AnyMap).intersection(result);
  const joined =
    shape === Shape.Map ? common.merge(result) : (common as unknown as AnySet).union(result);
  // The old keys have stayed, and one may differ from the new in what `equals` does not read.
  return equalInDetail([...joined.keys()], [...result.keys()]) ? joined : result;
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
    return equalInDetail(found, value) ? found : value;
  };
}

function reuseMembers(next: Set<unknown>, previous: Set<unknown>): Set<unknown> {
  const members = new Set([...next].map(reuserOf(previous)));
  const isPlain = Object.getPrototypeOf(next) === Set.prototype && !ownFields(next).length;
  // A native Set may hold equal members, and they must stay apart.
  return isPlain && members.size === next.size ? members : next;
}
