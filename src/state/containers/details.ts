/** What a caller can see of a value and `equals` does not read: its class, and its extra fields. */
import { checkHoles } from '../../guards/holes.js';
import { countParts } from '../../guards/limits.js';
import { hasField } from '../../kinds/fields.js';
import { tagOf } from '../../kinds/kinds.js';

/** Immer freezes a Map or a Set by hiding these methods behind fields that throw. */
const WRITERS: PropertyKey[] = ['set', 'add', 'delete', 'clear'];

function hasHole(items: unknown[]): boolean {
  return items.includes(undefined) && items.findIndex((_, index) => !(index in items)) >= 0;
}

/** Whether `value` is an ordinary array with no hole and no enumerable field. */
export function isBareArray(value: object): boolean {
  if (!Array.isArray(value)) return false;
  // Whoever asks is about to read or copy it.
  checkHoles(value);
  countParts(value.length);
  return (
    Object.getPrototypeOf(value) === Array.prototype &&
    // Listing an array's field names costs twenty times as much as counting its values.
    Object.values(value).length === value.length &&
    // A hole and a field would cancel out in that count.
    !hasHole(value) &&
    !Object.getOwnPropertySymbols(value).length
  );
}

/** Whether `value` is an instance of a class of the language itself, from any realm, and of no subclass. */
export function hasBuiltInClass(value: object): boolean {
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name === tagOf(value);
}

/** Such a getter is not meant to be called by a walk: that of `arguments` throws, and React's warn. */
export function hasHiddenGetter(value: object, name: PropertyKey): boolean {
  return !hasField(value, name) && !!Object.getOwnPropertyDescriptor(value, name)?.get;
}

/** The own fields of an object, apart from an array's items. */
export function ownFields(value: object): PropertyKey[] {
  if (isBareArray(value)) return [];
  const names = Reflect.ownKeys(value);
  // Indexes come first, and then `length`, the oldest of the other fields.
  if (Array.isArray(value)) return names.slice(names.indexOf('length') + 1);
  const isNative = value instanceof Map || value instanceof Set;
  return isNative ? names.filter((name) => !WRITERS.includes(name)) : names;
}
