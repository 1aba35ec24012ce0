/** Copying one native container, with its class and its own fields. */
import { isForeignDraft } from '../../guards/foreign-drafts.js';
import { hasField, inheritsFromObject, recordLike } from '../../kinds/fields.js';
import { ownFields } from './details.js';
import { Level } from './levels.js';
import type { Store } from './levels.js';

/** A copy of a native container, for `putChild` to change. A collection needs none. */
export function shallowCopy(parent: unknown, level: Level): unknown {
  const original = parent as object;
  switch (level) {
    case Level.Record:
      return inheritsFromObject(original)
        ? { ...original }
        : Object.assign(recordLike(original), original);
    case Level.Array:
      return copyArray(parent as unknown[]);
    case Level.NativeMap:
      return withDetailsOf(parent as object, new Map(parent as Store), Map);
    case Level.NativeSet:
      return withDetailsOf(parent as object, new Set(parent as Store), Set);
    default:
      return parent;
  }
}

function copyArray(items: unknown[]): unknown[] {
  // Listing an array's field names costs twenty times as much as counting its values.
  const isBare =
    Object.getPrototypeOf(items) === Array.prototype &&
    Object.values(items).length === items.length &&
    !Object.getOwnPropertySymbols(items).length;
  return isBare ? [...items] : withDetailsOf(items, [...items], Array);
}

/** No constructor is called, for its arguments are unknown. So `#private` fields are not carried. */
function withDetailsOf<T extends object>(original: object, copy: T, Native: new () => object): T {
  // Neither a look-alike nor an Immer draft would work on the copy's storage.
  if (!(original instanceof Native) || isForeignDraft(original)) return copy;
  Object.setPrototypeOf(copy, Object.getPrototypeOf(original) as object);
  for (const name of ownFields(original)) {
    Object.defineProperty(copy, name, {
      value: Reflect.get(original, name),
      enumerable: hasField(original, name),
      writable: true,
      configurable: true,
    });
  }
  return copy;
}
