/** What a fresh start can keep from the last result. */
import { heldKeyOf } from '../collections/internals.js';
import type { Derive, OwnMap, View } from '../collections/internals.js';
import { ABSENT } from '../kinds/absent.js';
import { hasCustomRule, TRAITS } from '../kinds/protocol.js';
import { equals } from '../value/equals.js';

/** Whether `map` has `key` itself, and not just one that a custom rule takes for it. */
export function holdsKey(map: OwnMap, key: unknown): boolean {
  return map.has(key) && storesEqualKey(map, key);
}

/** Whether `map` has `value` under `key`, so that a callback would give what it gave then. */
export function holdsEntry(map: OwnMap, key: unknown, value: unknown): boolean {
  return Object.is(map.get(key, ABSENT), value) && storesEqualKey(map, key);
}

function storesEqualKey(map: OwnMap, key: unknown): boolean {
  return !hasCustomRule(map) || equals(heldKeyOf(map, key), key);
}

/**
 * Returns a function that gives what an entry became in `result`, or ABSENT if `before` lacks that
 * entry. `result` has the keys of `before`. It is quickest when the entries come in their old order.
 */
export function oldResultFinder(before: OwnMap, result: OwnMap): Derive {
  if (!before[TRAITS].order) {
    return (value, key) => (holdsEntry(before, key, value) ? result.get(key) : ABSENT);
  }
  // A look-up in a tree costs far more than a step along it.
  const keys = [...before.keys()];
  const values = [...before.values()];
  const results = [...result.values()];
  let next = 0;
  return (value, key) => {
    const at =
      next < keys.length && keys[next] === key ? next : (before as Positioned).indexOf(key);
    if (at < 0) return ABSENT;
    next = at + 1;
    return Object.is(values[at], value) && equals(keys[at], key) ? results[at] : ABSENT;
  };
}

type Positioned = OwnMap & { indexOf(key: unknown): number };

/** `derive`, but an entry that `before` has too keeps its value in `view`. */
export function reusing(derive: Derive, before: OwnMap, view: View): Derive {
  const oldResultOf = oldResultFinder(before, view.result);
  return (value, key) => {
    const old = oldResultOf(value, key);
    return old === ABSENT ? derive(value, key) : old;
  };
}
