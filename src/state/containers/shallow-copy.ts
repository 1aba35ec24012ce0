/** Copying one native container, with its class and its own fields. */
import { isForeignDraft } from '../../guards/foreign-drafts.js';
import { copyFields, hasField, inheritsFromObject, recordLike } from '../../kinds/fields.js';
import { snapshotIfDraft } from '../../kinds/protocol.js';
import type { Pair } from '../../kinds/protocol.js';
import { hasBuiltInClass, hasHiddenGetter, isBareArray, ownFields } from './details.js';
import { entriesOf, putChild, Shape } from './shapes.js';

/** A copy of a native container, for `putChild` to change. A collection needs none, but its draft would change in place. */
export function shallowCopy(parent: unknown, shape: Shape): unknown {
  const original = parent as object;
  switch (shape) {
    case Shape.Record:
      return inheritsFromObject(original)
        ? copyFields(original)
        : Object.assign(recordLike(original), original);
    case Shape.Array:
      return copyArray(parent as unknown[]);
    case Shape.NativeMap:
    case Shape.NativeSet:
      return copyWithEntries(original, shape, entriesOf(parent, shape));
    default:
      return snapshotIfDraft(original);
  }
}

/** A Map or a Set with the class and the fields of `original`, and other entries. A Set takes their keys. */
export function copyWithEntries(original: object, shape: Shape, entries: Iterable<Pair>): object {
  const copy = emptyOfClass(original, shape === Shape.NativeMap ? Map : Set);
  for (const [key, value] of entries) putChild(copy, shape, key, value);
  return withFieldsOf(original, copy);
}

function copyArray(items: unknown[]): unknown[] {
  if (isBareArray(items)) return [...items];
  const copy = emptyOfClass(items, Array) as unknown[];
  copy.length = items.length;
  // This `forEach` passes over holes, whatever a subclass's own does.
  Array.prototype.forEach.call(items, (item, index) => (copy[index] = item));
  return withFieldsOf(items, copy);
}

/** Whether a copy can have the class of `original`. That of a look-alike or a draft would not work. */
function isSubclassed(original: object, Native: NativeClass): boolean {
  if (!(original instanceof Native) || hasBuiltInClass(original)) return false;
  return !isForeignDraft(original) && !findsKeysItself(original, Native);
}

/** Such a class may respell or index its keys, and so would miss entries that are written directly. */
function findsKeysItself(original: object, Native: NativeClass): boolean {
  if (Native === Array) return false;
  return Reflect.get(original, 'has') !== Reflect.get(Native.prototype, 'has');
}

type NativeClass = MapConstructor | SetConstructor | ArrayConstructor;

function emptyOfClass(original: object, Native: NativeClass): object {
  const prototype = Object.getPrototypeOf(original) as object;
  const native = new (Native as new () => object)();
  if (!isSubclassed(original, Native)) return native;
  const classes = classesBetween(prototype, Native);
  const isPrivate = classes.some(hasPrivateFields);
  if (isPrivate && classes.some(takesSettings)) return native;
  try {
    // Only the constructor can give the copy the class's `#private` fields.
    const made = new (prototype.constructor as new () => Iterable<unknown>)();
    const isFit = Object.getPrototypeOf(made) === prototype && made !== original;
    if (isFit && ![...made].length) return made;
  } catch {
    // It needs arguments.
  }
  return isPrivate ? native : (Object.setPrototypeOf(native, prototype) as object);
}

type Class = new () => unknown;

function classesBetween(prototype: object, Native: NativeClass): Class[] {
  if (prototype === Native.prototype) return [];
  const above = classesBetween(Object.getPrototypeOf(prototype) as object, Native);
  return [prototype.constructor as Class, ...above];
}

/** The language shows private fields only in a class's text, where a compiler may have lowered them. */
function hasPrivateFields(Class: Class): boolean {
  return /\.#|[pP]rivate(Field|Method|Add|Get)/.test(String(Class));
}

/** Whether the constructor asks for more than the contents that it passes to `super`. */
function takesSettings(Class: Class): boolean {
  const passesContents = /super\([^)]/.test(String(Class));
  return Class.length > (passesContents ? 1 : 0);
}

function withFieldsOf<T extends object>(original: object, copy: T): T {
  const isGenuine = Array.isArray(original) || original instanceof Map || original instanceof Set;
  if (!isGenuine || isForeignDraft(original)) return copy;
  for (const name of ownFields(original)) {
    if (hasHiddenGetter(original, name)) {
      Object.defineProperty(copy, name, Object.getOwnPropertyDescriptor(original, name)!);
      continue;
    }
    Object.defineProperty(copy, name, {
      value: Reflect.get(original, name),
      enumerable: hasField(original, name),
      writable: true,
      configurable: true,
    });
  }
  return copy;
}
