/** Freezing by Immer's rules, so that a value in a collection behaves as one beside it does. */
import { isForeignDraft } from '../../guards/foreign-drafts.js';
import { heldItems } from '../../guards/holes.js';
import { hasOwnField } from '../../kinds/fields.js';
import { isObject, Kind, kindOf } from '../../kinds/kinds.js';

const IMMERABLE = Symbol.for('immer-draftable');

type Marked = { [IMMERABLE]?: boolean } | undefined;

export function isMapOrSet(value: unknown): value is Map<unknown, unknown> | Set<unknown> {
  return value instanceof Map || value instanceof Set;
}

function isDraftable(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (!prototype || prototype === Object.prototype || Array.isArray(value)) return true;
  const isOfAnotherRealm = kindOf(value) === Kind.Record && hasOwnField(prototype, 'constructor');
  const isMarked = (value as Marked)?.[IMMERABLE] || (value.constructor as Marked)?.[IMMERABLE];
  return isOfAnotherRealm || isMapOrSet(value) || !!isMarked;
}

/** The values inside `value`, or undefined if Immer would neither freeze nor enter it. */
export function childrenOf(value: object): readonly unknown[] | undefined {
  try {
    if (!isDraftable(value) || isForeignDraft(value)) return undefined;
    if (Array.isArray(value)) return heldItems(value);
    return isMapOrSet(value) ? [...value.values()] : Object.values(value);
  } catch {
    // A revoked draft, which is for `serializableCheck` to report, or a getter that throws.
    return undefined;
  }
}

function isFrozen(value: object): boolean {
  try {
    return Object.isFrozen(value);
  } catch {
    // A revoked draft.
    return true;
  }
}

function refuseWrite(): never {
  throw new TypeError('immutableCheck: this Map or Set is stored in a collection; change a copy');
}

/** `Object.freeze` does not reach the entries of a Map or a Set. */
function disableWrites(container: object): void {
  for (const method of ['set', 'add', 'delete', 'clear']) {
    if (method in container) Reflect.defineProperty(container, method, { value: refuseWrite });
  }
}

/**
 * Freezes the values and what they hold. It stops at a frozen object, whose owner may still need
 * to write below it, as React does in an element.
 */
export function freezeAll(values: readonly unknown[]): void {
  const pending = [values];
  while (pending.length) {
    for (const value of pending.pop()!) {
      const children = isObject(value) && !isFrozen(value) && childrenOf(value);
      if (!children) continue;
      if (isMapOrSet(value)) disableWrites(value);
      Object.freeze(value);
      pending.push(children);
    }
  }
}
