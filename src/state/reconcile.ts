import type { PersistentMap } from '../collections/types/map.js';
import type { PersistentSet } from '../collections/types/set.js';
import { blaming } from '../value/checks.js';
import { equalsAcyclic } from '../value/equals.js';
import { isObject } from '../value/kinds.js';
import { bounded } from '../value/limits.js';
import { alike, layersOf, TRAITS } from '../value/protocol.js';
import { valueIndex } from '../value/value-index.js';
import { childOf, isSequence, Level, levelOf, stepFinder } from './levels.js';
import type { Store } from './levels.js';
import { mapChildren, mapLayers } from './map-children.js';

/**
 * Returns a value that equals `next`, and reuses each part of `previous` that is equal: the part under
 * the same key, or an item anywhere in the same list. O(size of `next`) times the depth of a change.
 *
 * @example
 * ```ts
 * const cached = { user: { name: 'Ada' }, visits: 1 };
 * reconcile(cached, { user: { name: 'Ada' }, visits: 2 }).user === cached.user; // => true
 * ```
 */
export function reconcile<T>(previous: unknown, next: T): T {
  return blaming('reconcile', () => reuse(next, previous)) as T;
}

function reuse(next: unknown, previous: unknown): unknown {
  return next !== previous && isObject(next) && isObject(previous) ? reuseIn(next, previous) : next;
}

const reuseIn = /* @__PURE__ */ bounded('reconcile', reuseParts);

function reuseParts(next: object, previous: object): unknown {
  if (equalsAcyclic(previous, next)) return previous;
  const level = levelOf(next);
  const oldLevel = levelOf(previous);
  if (!oldLevel) return next;
  if (level === Level.NativeSet && oldLevel === level) {
    return new Set(reusedMembers(next as Set<unknown>, previous as Set<unknown>));
  }
  if (level === Level.Chain && oldLevel === level) {
    const layers = layersOf(previous as Store);
    return mapLayers(next, (layer, i) => (layers[i] ? reuseParts(layer, layers[i]) : layer));
  }
  const find = stepFinder(previous, oldLevel);
  const findItem = valueIndex(isSequence(oldLevel) ? (previous as unknown[]) : []);
  const result = mapChildren(next, level, (child, step) => {
    if (!isObject(child)) return child;
    const old = childOf(previous, oldLevel, find(step));
    const reused = reuse(child, old);
    return reused === old || !isSequence(oldLevel) ? reused : findItem(reused);
  }) as AnyMap & Store;
  if ((level !== Level.Map && level !== Level.Set) || !alike(result, previous as Store))
    return result;
  // Sharing nodes as well lets `changes` and selectors skip what the two versions have in common.
  const { order, equivalence, compare } = result[TRAITS];
  if (order === 'insertion' || equivalence || compare) return result;
  const common = (previous as AnyMap).intersection(result);
  return level === Level.Map ? common.merge(result) : (common as unknown as AnySet).union(result);
}

type AnySet = PersistentSet<unknown>;
type AnyMap = PersistentMap<unknown, unknown>;

function reusedMembers(next: Set<unknown>, previous: Set<unknown>): Iterable<unknown> {
  const members = [...next].map(valueIndex(previous));
  // A native Set may hold equal members, and they must stay apart.
  return new Set(members).size === next.size ? members : next;
}
