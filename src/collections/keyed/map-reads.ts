import { ABSENT } from '../../kinds/absent.js';
import type { AnyCollection, Traits } from '../../kinds/protocol.js';
import { scan } from '../../slots/cursor.js';
import type { Cursor } from '../../slots/cursor.js';
import type { Iter } from '../../slots/iterator-base.js';
import { unbox } from '../../trie/keys/box.js';
import {
  checkCallback,
  checkValue,
  CollectionBase,
  CURSOR,
  requireInitial,
} from '../common/collection.js';
import type { Trusted } from '../common/collection.js';
import { INSPECT, namedLike } from '../common/inspect.js';
import { CursorIterator, Yield } from '../common/iterator.js';
import type { ReadableMap } from '../types/map.js';

export type EntryCallback<K, V, R = unknown> = (value: V, key: K) => R;
export type Updater<V> = (value: V) => V;

/** Sorts out `update(key, fn)` and `update(key, fallback, fn)`, and returns the value to store. */
export function updatedValue<V>(
  collection: AnyCollection,
  read: (fallback: unknown) => V,
  fallbackOrUpdater: V | Updater<V>,
  updater: Updater<V> | undefined,
): V {
  const update = (updater ?? fallbackOrUpdater) as Updater<V>;
  const fallback = updater ? fallbackOrUpdater : undefined;
  checkCallback(collection, 'update', update);
  const value = update(read(fallback));
  checkValue(collection, 'update', value);
  return value;
}

/** The `updateExisting` of a map or of its draft. `owner` is named in errors. */
export function updateExistingIn<V, M extends Writable<V, M>>(
  map: M,
  owner: AnyCollection,
  key: unknown,
  update: Updater<V>,
): M {
  checkCallback(owner, 'updateExisting', update);
  const before = map.get(key, ABSENT);
  return before === ABSENT ? map : map.set(key, update(before as V));
}

interface Writable<V, M> {
  get(key: unknown, fallback: unknown): unknown;
  set(key: unknown, value: V): M;
}

/** The reads of every map, given a cursor over its entries. */
export abstract class MapReads<K, V, R extends Traits = Traits>
  extends CollectionBase<[K, V], R>
  implements ReadableMap<K, V>
{
  abstract [CURSOR](): Cursor;
  abstract get<F = undefined>(key: unknown, fallback?: F): V | F;
  abstract has(key: unknown): boolean;

  keys(): Iter<K> {
    return new CursorIterator(this[CURSOR](), Yield.Keys);
  }

  values(): Iter<V> {
    return new CursorIterator(this[CURSOR](), Yield.Values);
  }

  entries(): Iter<[K, V]> {
    return new CursorIterator(this[CURSOR](), Yield.Entries);
  }

  // Not an alias of `entries`: React warns about children whose two methods are one function.
  [Symbol.iterator](): Iter<[K, V]> {
    return this.entries();
  }

  [INSPECT](): unknown {
    return new (namedLike(this, Map))([...this]);
  }

  forEach(visit: EntryCallback<K, V>): void {
    checkCallback(this, 'forEach', visit);
    scan(this[CURSOR](), 1, (key, value: Trusted) => void visit(value, unbox(key)));
  }

  find(test: EntryCallback<K, V>): [K, V] | undefined {
    checkCallback(this, 'find', test);
    let found: [K, V] | undefined;
    scan(this[CURSOR](), 1, (stored, value: Trusted) => {
      const key: K = unbox(stored);
      if (test(value, key)) found = [key, value];
      return !!found;
    });
    return found;
  }

  some(test: EntryCallback<K, V>): boolean {
    checkCallback(this, 'some', test);
    return !!this.find(test);
  }

  every(test: EntryCallback<K, V>): boolean {
    checkCallback(this, 'every', test);
    return !this.find((value, key) => !test(value, key));
  }

  reduce<A>(step: (total: A, value: V, key: K) => A, ...rest: [initial: A]): A {
    checkCallback(this, 'reduce', step);
    let total = requireInitial(this, rest);
    this.forEach((value, key) => {
      total = step(total, value, key);
    });
    return total;
  }
}
