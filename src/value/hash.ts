import { isScalarRun, Kind, kindOfObject, owns, scalarsOf, tagOf } from './kinds.js';
import type { Fields, Instance } from './kinds.js';
import { bounded } from './limits.js';
import { fold, hashIdentity, hashNumber, hashString, mix } from './mix.js';
import { holdsPairs, layersOf, TRAITS } from './protocol.js';
import type { AnyCollection, Pair, Traits } from './protocol.js';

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
  if (typeof value === 'string') return hashString(value);
  if (typeof value === 'number') return hashNumber(value);
  if (typeof value === 'object' && value) return hashObject(value);
  if (typeof value === 'function' || typeof value === 'symbol') return hashIdentity(value);
  return hashString(typeof value === 'bigint' ? value.toString(16) : String(value), 2);
}

const hashObject = /* @__PURE__ */ bounded('hash', (value: object): number => {
  const kind = kindOfObject(value);
  if (kind === Kind.Array) return hashItems(value as unknown[], kind);
  if (kind === Kind.Record) return hashFields(value as Fields);
  if (isScalarRun(kind)) return hashItems(scalarsOf(value, kind), hashString(tagOf(value)));
  if (kind === Kind.Instance) return mix(hash((value as Instance).hashCode()));
  if (kind === Kind.Collection) return hashCollection(value as AnyCollection);
  if (kind === Kind.Ref) return mix(hashIdentity((value as { value: object }).value));
  if (kind === Kind.Identity) return hashIdentity(value);
  return hashContents(value as Set<unknown>, { shape: kind === Kind.Map ? 'map' : 'set' });
});

function hashItems(items: ArrayLike<unknown>, h: number): number {
  for (let i = 0; i < items.length; i++) h = fold(h, hash(items[i]));
  return mix(h);
}

function hashFields(record: Fields): number {
  let sum = Kind.Record;
  for (const name in record) {
    if (owns(record, name)) sum = (sum + hashString(name, hash(record[name]))) | 0;
  }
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
    h = order ? fold(h, word) : (h + word) | 0;
  }
  return mix(h);
}
