import { refuseDraft } from '../guards/foreign-drafts.js';
import { bounded } from '../guards/limits.js';
import { encodingOf, valueTypeOf } from '../kinds/declared.js';
import { hasOwnField, recordLike, setField } from '../kinds/fields.js';
import type { Fields } from '../kinds/fields.js';
import { bytesOf, isObject, Kind, kindOfObject, tagOf } from '../kinds/kinds.js';
import { fixedValueOf } from '../kinds/protocol.js';

/**
 * Returns a value equal to `key` that later changes to `key` cannot reach: arrays and records are
 * copied and frozen; Dates, binary data and native Maps and Sets are copied. Deeply frozen parts,
 * collections and instances are kept as they are.
 */
export function copyKey<T>(key: T): T {
  return isObject(key) ? (copyObject(key) as T) : key;
}

const copyObject = /* @__PURE__ */ bounded('key', (key: object): object => {
  const kind = kindOfObject(key);
  if (kind === Kind.Array) return copyItems(key as unknown[]);
  if (kind === Kind.Record) return copyFields(key as Fields);
  if (kind === Kind.Declared) return valueTypeOf(key)!.decode(encodingOf(key)[1]);
  if (kind === Kind.Date) return new Date((key as Date).getTime());
  if (kind === Kind.RegExp) return new RegExp(key as RegExp);
  if (kind === Kind.Binary) {
    // The shared `slice` keeps a Buffer a Buffer, and copies where Buffer's own would not.
    if ('length' in key) return Uint8Array.prototype.slice.call(key);
    return binaryOf(tagOf(key), bytesOf(key as DataView).slice().buffer);
  }
  if (kind === Kind.Set) return new Set(Array.from(key as Set<unknown>, copyKey));
  if (kind !== Kind.Map) return refuseDraft('key', fixedValueOf(key));
  return new Map(Array.from(key as Map<unknown, unknown>, ([k, v]) => [copyKey(k), copyKey(v)]));
});

function copyItems(items: unknown[]): object {
  const copy = [...items];
  let partsUnchanged = true;
  for (let i = 0; i < copy.length; i++) {
    const item = copy[i];
    if (!isObject(item)) continue;
    const itemCopy = copyObject(item);
    if (itemCopy !== item) partsUnchanged = false;
    copy[i] = itemCopy;
  }
  return partsUnchanged && Object.isFrozen(items) ? items : Object.freeze(copy);
}

function copyFields(record: Fields): object {
  // A frozen spread takes more than twice the memory of this loop.
  const copy = recordLike(record);
  let partsUnchanged = true;
  for (const name in record) {
    if (!hasOwnField(record, name)) continue;
    let value = record[name];
    if (isObject(value)) {
      const valueCopy = copyObject(value);
      if (valueCopy !== value) partsUnchanged = false;
      value = valueCopy;
    }
    setField(copy, name, value);
  }
  return partsUnchanged && Object.isFrozen(record) && !hasGetter(record)
    ? record
    : Object.freeze(copy);
}

/** Freezing does not fix what a getter returns. */
function hasGetter(record: Fields): boolean {
  return Object.keys(record).some((name) => Object.getOwnPropertyDescriptor(record, name)!.get);
}

/** Wraps `buffer` in the built-in binary type called `type`. */
export function binaryOf(type: string, buffer: ArrayBufferLike): object {
  if (type === 'ArrayBuffer') return buffer;
  return new (Reflect.get(globalThis, type) as new (buffer: ArrayBufferLike) => object)(buffer);
}
