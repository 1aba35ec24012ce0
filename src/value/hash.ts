import { bounded, countParts } from '../guards/limits.js';
import { checkHoles } from '../guards/holes.js';
import { encodingOf } from '../kinds/declared.js';
import { hasOwnField } from '../kinds/fields.js';
import type { Fields } from '../kinds/fields.js';
import {
  isInt32,
  isObject,
  isScalarRun,
  Kind,
  kindOfObject,
  scalarsOf,
  tagOf,
} from '../kinds/kinds.js';
import type { Instance } from '../kinds/kinds.js';
import { snapshotIfDraft, holdsPairs, layersOf, TRAITS } from '../kinds/protocol.js';
import type { AnyCollection, Pair, Traits } from '../kinds/protocol.js';
import { noteHashed } from './hashed-classes.js';
import { fold, hashIdentity, hashPrimitive, hashString, mix, startItems } from './mix.js';

/**
 * Returns a signed 32-bit hash of any value; equal values hash alike. O(size of the value), and O(1)
 * for a collection that was hashed before.
 *
 * Data without identity parts hashes alike in every process and engine. Hashes may change between
 * releases, so do not store them.
 *
 * @throws RangeError if the value is cyclic or has more than 500 nested containers.
 * @example
 * ```ts
 * hash({ x: 1, y: [2] }) === hash({ y: [2], x: 1 }); // => true
 * ```
 */
export function hash(value: unknown): number {
  return isObject(value) ? hashObject(value) : hashPrimitive(value);
}

const hashObject = /* @__PURE__ */ bounded('hash', (value: object): number => {
  const kind = kindOfObject(value);
  if (kind === Kind.Record) return hashFields(value as Fields);
  noteHashed(value);
  if (kind === Kind.Array) return hashItems(value as unknown[], kind);
  if (kind === Kind.Declared) return hashItems(encodingOf(value), kind);
  if (isScalarRun(kind)) return hashItems(scalarsOf(value, kind), hashString(tagOf(value)));
  if (kind === Kind.Instance) return mix(hash((value as Instance).hashCode()));
  if (kind === Kind.Collection) return hashCollection(snapshotIfDraft(value as AnyCollection));
  if (kind === Kind.Ref) return mix(hashIdentity((value as { value: object }).value));
  if (kind === Kind.Identity) return hashIdentity(value);
  return hashContents(value as Set<unknown>, { shape: kind === Kind.Map ? 'map' : 'set' });
});

export function foldItem(h: number, item: unknown): number {
  // The fold mixes well enough that an integer needs no hash of its own.
  return fold(h, isInt32(item) ? item : hash(item));
}

function hashItems(items: ArrayLike<unknown>, seed: number): number {
  checkHoles(items);
  countParts(items.length);
  let h = startItems(seed, items.length);
  for (let i = 0; i < items.length; i++) h = foldItem(h, items[i]);
  return mix(h);
}

export function hashName(name: string): number {
  return hashString(name, Kind.Record);
}

/** A sum, so that the order of the fields does not count. */
export function addField(sum: number, nameHash: number, valueHash: number): number {
  return (sum + mix(valueHash ^ nameHash)) | 0;
}

function hashFields(record: Fields): number {
  let sum: number = Kind.Record;
  let width = 0;
  for (const name in record) {
    if (hasOwnField(record, name)) sum = addField(sum, hashName(name), hash(record[name]));
    width++;
  }
  countParts(width);
  return mix(sum);
}

// Kept beside the collections, not in them: a new version then has no cache field to set up, and a
// collection from another release of the package is hashed by this release's function.
const collectionHashes = /* @__PURE__ */ new WeakMap<object, number>();

function hashCollection(collection: AnyCollection): number {
  let h = collectionHashes.get(collection);
  if (h === undefined) {
    const traits = collection[TRAITS];
    h =
      traits.shape === 'chain'
        ? hashItems(layersOf(collection).map(hashCollection), Kind.Collection)
        : hashContents(collection, traits);
    collectionHashes.set(collection, h);
  }
  return h;
}

function hashContents(contents: Iterable<unknown>, traits: Traits): number {
  const { equivalence, order } = traits;
  const pairs = holdsPairs(traits);
  let h = hashString(tagOf(contents));
  for (const item of contents) {
    const key = pairs ? (item as Pair)[0] : item;
    let word = hash(equivalence ? equivalence.hash(key) : key);
    if (pairs) word = mix(mix(word) ^ hash((item as Pair)[1]));
    countParts(8);
    h = order ? fold(h, word) : (h + word) | 0;
  }
  return mix(h);
}
