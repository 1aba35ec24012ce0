import { refuseDraft } from '../guards/foreign-drafts.js';
import { bounded, countParts } from '../guards/limits.js';
import { checkHoles } from '../guards/holes.js';
import { valueTypeOf } from '../kinds/declared.js';
import { hasOwnField, recordLike, setField } from '../kinds/fields.js';
import type { Fields } from '../kinds/fields.js';
import { bytesOf, isObject, Kind, kindOfObject } from '../kinds/kinds.js';
import { snapshotIfDraft } from '../kinds/protocol.js';
import type { Pair } from '../kinds/protocol.js';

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
  if (kind === Kind.Record) return copyRecord(key as Fields);
  if (kind === Kind.Declared) return valueTypeOf(key)!.copy(key);
  if (kind === Kind.Date) return new Date((key as Date).getTime());
  if (kind === Kind.RegExp) return new RegExp(key as RegExp);
  if (kind === Kind.Binary) {
    // The shared `slice` keeps a Buffer a Buffer, and copies where Buffer's own would not.
    if ('length' in key) return Uint8Array.prototype.slice.call(key);
    const { buffer } = bytesOf(key as DataView).slice();
    return ArrayBuffer.isView(key) ? new DataView(buffer) : buffer;
  }
  if (kind === Kind.Set) return new Set(Array.from(key as Set<unknown>, copyKey));
  if (kind !== Kind.Map) return refuseDraft('key', snapshotIfDraft(key));
  return new Map(Array.from(key as Map<unknown, unknown>, (pair) => pair.map(copyKey) as Pair));
});

function copyItems(items: unknown[]): object {
  checkHoles(items);
  countParts(items.length);
  const copy = [...items];
  for (let i = 0; i < copy.length; i++) copy[i] = copyKey(copy[i]);
  return fixedOf(items, copy);
}

function copyRecord(record: Fields): object {
  // A frozen spread takes more than twice the memory of this loop.
  const copy = recordLike(record);
  let width = 0;
  for (const name in record) {
    if (hasOwnField(record, name)) setField(copy, name, copyKey(record[name]));
    width++;
  }
  countParts(width);
  return fixedOf(record, copy);
}

/** `original` if it can never differ from its copy, and else the copy, frozen. */
function fixedOf(original: object, copy: object): object {
  // Freezing does not fix what a getter returns.
  const isKept = (name: string): boolean => {
    const field = Object.getOwnPropertyDescriptor(original, name);
    return !field?.get && Object.is(field?.value, (copy as Fields)[name]);
  };
  return Object.isFrozen(original) && Object.keys(copy).every(isKept)
    ? original
    : Object.freeze(copy);
}
