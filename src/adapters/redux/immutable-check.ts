import { partsOfCollection } from '../../collections/internals.js';
import { isObject } from '../../kinds/kinds.js';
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

/** Finds the collections below a value, and freezes what they store. */
const freezing: Inspection = {
  passed: /* @__PURE__ */ new WeakSet(),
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

function isImmutable(value: unknown): boolean {
  if (!isObject(value)) return true;
  const needsNoWatching = Object.isFrozen(value) || isCollection(value);
  // Redux Toolkit asks about the fields of any other object, but about nothing inside these.
  if (needsNoWatching || isMapOrSet(value)) walk(value, freezing);
  return needsNoWatching;
}

/**
 * The `immutableCheck` option of `getDefaultMiddleware`. It freezes the values in every collection
 * of the state, as Immer freezes the rest, so that a write to one throws. It looks only at what is
 * new, so a dispatch costs O(log n) for each edit.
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
