import { partsOfCollection } from '../../collections/internals.js';
import { isPlainData } from '../../kinds/groups.js';
import { isObject, kindOf } from '../../kinds/kinds.js';
import { TRAITS, traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection } from '../../kinds/protocol.js';
import { childrenOf, freezeAll, isMapOrSet } from './freeze.js';
import { walk } from './walk.js';
import type { Inspection } from './walk.js';

function isCollection(value: object): value is AnyCollection {
  try {
    return !!traitsOf(value);
  } catch {
    // A revoked draft.
    return false;
  }
}

function frozen(parts: readonly unknown[]): readonly unknown[] {
  freezeAll(parts);
  return parts;
}

/** Values in and below which every collection has been frozen. */
const passed = /* @__PURE__ */ new WeakSet<object>();

/** Finds the collections below a value, and freezes what they store. */
const freezing: Inspection = {
  passed,
  allowsCycles: true,
  accepts: () => true,
  partsOfNode: (view) => frozen(view.parts()),
  partsOfValue(value) {
    if (!isCollection(value)) return childrenOf(value) ?? [];
    // Under an equivalence a key is the caller's own object, and Immer leaves a Map's keys alone.
    const withKeys = !value[TRAITS].equivalence;
    return frozen(partsOfCollection(value, withKeys));
  },
};

/** Changes nothing, and takes a collection that `freezing` has yet to see for a fault. */
const searching: Inspection = {
  passed,
  allowsCycles: true,
  accepts: (value) => !isObject(value) || !isCollection(value),
  partsOfNode: () => [],
  partsOfValue: (value) => childrenOf(value) ?? [],
};

/** Redux Toolkit's walk is recursive, and slower than ours. */
const enum HandedOver {
  Depth = 32,
  Width = 1000,
}

/** For each part of an object that was handed over, how many such objects lie above it. */
const depths = /* @__PURE__ */ new WeakMap<object, number>();

function isFrozenRecordOrArray(value: object): boolean {
  try {
    return Object.isFrozen(value) && isPlainData(kindOf(value));
  } catch {
    // A revoked draft.
    return false;
  }
}

/**
 * Only Redux Toolkit knows `ignoredPaths`. So a frozen object that leads to a new collection is
 * left for it to enter, and it then asks about each field that is not ignored.
 */
function handOver(value: object): boolean {
  const depth = depths.get(value) ?? 0;
  if (passed.has(value) || depth >= HandedOver.Depth) return false;
  if (!isFrozenRecordOrArray(value)) return false;
  const children = childrenOf(value);
  if (!children || children.length > HandedOver.Width) return false;
  if (!walk(value, searching).size) return false;
  for (const child of children) if (isObject(child)) depths.set(child, depth + 1);
  return true;
}

function isImmutable(value: unknown): boolean {
  if (!isObject(value)) return true;
  // Redux Toolkit watches nothing below a frozen object, and a hand-over must not make it.
  const needsNoWatching = depths.has(value) || Object.isFrozen(value) || isCollection(value);
  if (needsNoWatching && handOver(value)) return false;
  // It asks about the fields of any other object, but about nothing inside these.
  if (needsNoWatching || isMapOrSet(value)) walk(value, freezing);
  return needsNoWatching;
}

/**
 * The `immutableCheck` option of `getDefaultMiddleware`. It freezes the values in every collection
 * outside `ignoredPaths`, as Immer freezes the rest, so that a write to one throws. It looks only at
 * what is new, so a dispatch costs O(log n) for each edit.
 *
 * @example
 * ```ts
 * const issues = List.of({ title: 'Typo' });
 * immutableCheck.isImmutable(issues); // => true
 * Object.isFrozen(issues.get(0)); // => true
 * ```
 */
export const immutableCheck: {
  /** Whether the value needs no watching. Freezes what the collections in it store. */
  readonly isImmutable: (value: unknown) => boolean;
} = { isImmutable };
