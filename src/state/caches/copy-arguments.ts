import { refuseDraft } from '../../guards/foreign-drafts.js';
import { bounded } from '../../guards/limits.js';
import { isObject, Kind, kindOfObject } from '../../kinds/kinds.js';
import { TRAITS } from '../../kinds/protocol.js';
import { copyKey } from '../../value/copy-key.js';
import { isElement } from '../levels/details.js';
import { Level, levelOf } from '../levels/levels.js';
import { shallowCopy } from '../levels/shallow-copy.js';

/**
 * Copies the arguments of one call, so that later changes to them cannot reach the copies. Unlike a
 * key's copy, these keep their classes and extra fields, and a part that they share stays one part.
 */
export function copyArguments(args: readonly unknown[]): unknown[] {
  const copies = new Map<object, object>();

  const copyPart = (part: unknown): unknown => {
    if (!isObject(part)) return part;
    if (!copies.has(part)) copies.set(part, copyObject(part));
    return copies.get(part);
  };

  const copyObject = bounded('memoize', (part: object): object => {
    const level = levelOf(part);
    if (level === Level.Leaf) return isBare(part) ? copyKey(part) : part;
    if (TRAITS in part || isElement(part)) return part;
    const copy = shallowCopy(refuseDraft('memoize', part), level) as object;
    if (level === Level.NativeMap || level === Level.NativeSet) return refill(copy, copyPart);
    let unchanged = Object.isFrozen(part);
    for (const name of Reflect.ownKeys(part)) {
      if (level === Level.Array && name === 'length') continue;
      const { get, enumerable } = Object.getOwnPropertyDescriptor(part, name)!;
      const child: unknown = Reflect.get(part, name);
      const value = enumerable ? copyPart(child) : child;
      unchanged &&= !get && Object.is(value, child);
      Object.defineProperty(copy, name, { value, enumerable });
    }
    return unchanged ? part : Object.freeze(copy);
  });

  return args.map(copyPart);
}

/** Whether the copy of a key would have all that `leaf` has. A subclass of Date may have more. */
function isBare(leaf: object): boolean {
  const kind = kindOfObject(leaf);
  if (kind === Kind.Binary) return true;
  return Object.getPrototypeOf(leaf) === (kind === Kind.Date ? Date : RegExp).prototype;
}

function refill(native: object, copyPart: (part: unknown) => unknown): object {
  const entries = [...(native as Set<unknown>).entries()];
  const isMap = native instanceof Map;
  (isMap ? Map : Set).prototype.clear.call(native);
  for (const [key, value] of entries) {
    if (isMap) Map.prototype.set.call(native, copyPart(key), copyPart(value));
    else Set.prototype.add.call(native, copyPart(key));
  }
  return native;
}
