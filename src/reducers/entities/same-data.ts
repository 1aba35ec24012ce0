/** The comparison that `setAll` makes once for each entity. */
import { bounded, countParts } from '../../guards/limits.js';
import { checkHoles, Holes } from '../../guards/holes.js';
import { hasOwnField } from '../../kinds/fields.js';
import type { Fields } from '../../kinds/fields.js';
import { isObject } from '../../kinds/kinds.js';
import { isInterchangeable } from '../../state/containers/details.js';

/**
 * Whether `stored` may stand in for `fresh`. It is four times as fast as `isInterchangeable`, for in
 * plain objects and arrays it reads only what `equals` does, and the symbols of a fresh object.
 */
export function isSameData(stored: unknown, fresh: unknown): boolean {
  if (Object.is(stored, fresh)) return true;
  return isObject(stored) && isObject(fresh) && sameObjects(stored, fresh);
}

const sameObjects = /* @__PURE__ */ bounded('equals', (stored: object, fresh: object): boolean => {
  const prototype: unknown = Object.getPrototypeOf(fresh);
  if (prototype === Object.getPrototypeOf(stored)) {
    if (prototype === Array.prototype) return sameItems(stored as unknown[], fresh as unknown[]);
    if (prototype === Object.prototype && !Object.getOwnPropertySymbols(fresh).length) {
      return sameFields(stored as Fields, fresh as Fields);
    }
  }
  return isInterchangeable(stored, fresh);
});

function sameItems(stored: unknown[], fresh: unknown[]): boolean {
  if (stored.length !== fresh.length) return false;
  countParts(fresh.length);
  for (let i = 0; i < fresh.length; i++) {
    if (i === Holes.Listed) checkHoles(fresh);
    if (!isSameData(stored[i], fresh[i])) return false;
  }
  return true;
}

function sameFields(stored: Fields, fresh: Fields): boolean {
  const names = Object.keys(stored);
  countParts(names.length);
  let count = 0;
  for (const name in fresh) {
    // Fields nearly always come in one order, which saves the look-up.
    const isCommon = names[count++] === name || hasOwnField(stored, name);
    if (!isCommon || !isSameData(stored[name], fresh[name])) return false;
  }
  return count === names.length;
}
