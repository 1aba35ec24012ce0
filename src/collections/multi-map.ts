import { reportingAs } from '../guards/limits.js';
import { MATCHES } from '../kinds/protocol.js';
import type { AnyCollection } from '../kinds/protocol.js';
import { cursorOver } from '../slots/cursor.js';
import type { Iter } from '../slots/iterator-base.js';
import type { Slots } from '../slots/slots.js';
import { copyKey } from '../value/copy-key.js';
import { CollectionBase, fixedTraits, sealEmpty } from './common/collection.js';
import type { Trusted } from './common/collection.js';
import { INSPECT, namedLike } from './common/inspect.js';
import { rememberInverse } from './common/inverses.js';
import { CursorIterator, Yield } from './common/iterator.js';
import { entrySlots } from './common/sources.js';
import { staticsWithoutOptions } from './common/statics.js';
import { HashMap } from './hash-map.js';
import { HashSet } from './hash-set.js';
import type { Collection, KeyArgument } from './types/collection.js';
import type { FieldOf, PlainObject } from './types/map.js';

/**
 * A persistent map from each key to a set of values. Keys and values both compare by value, and
 * both are copied as keys are. `size` counts the pairs. Point operations are O(log n).
 *
 * @example
 * ```ts
 * const tags = MultiMap.from([['post', 'js'], ['post', 'maps'], ['note', 'js']]);
 * tags.get('post').size; // => 2
 * tags.inverse().get('maps').toArray(); // => ['post']
 * ```
 */
export interface MultiMap<out K, out V> extends Collection<[K, V]> {
  readonly [Symbol.toStringTag]: 'MultiMap';
  /** The number of keys. O(1). */
  readonly keyCount: number;
  /** The values of `key`; the empty set if there are none. O(log n). */
  get(key: KeyArgument<K>): HashSet<V>;
  /** Whether `key` has any value. O(log n). */
  has(key: KeyArgument<K>): boolean;
  /** Whether `key` has `value`. O(log n). */
  hasEntry(key: KeyArgument<K>, value: KeyArgument<V>): boolean;
  /** Iterates over the keys, each once. O(1) a step. */
  keys(): IteratorObject<K, undefined>;
  /** Adds a pair. O(log n). */
  add(key: KeyArgument<K>, value: KeyArgument<V>): MultiMap<K, V>;
  /** Removes a pair, and the key with its last value. O(log n). */
  delete(key: KeyArgument<K>, value: KeyArgument<V>): MultiMap<K, V>;
  /** Removes `key` with all its values. O(log n). */
  deleteKey(key: KeyArgument<K>): MultiMap<K, V>;
  /** The empty MultiMap. O(1). */
  clear(): MultiMap<K, V>;
  /** The same pairs the other way round. O(n) the first time, then O(1). */
  inverse(): MultiMap<V, K>;
}

type Groups = HashMap<Trusted, HashSet<Trusted>>;

const MULTIMAP = fixedTraits({ shape: 'multimap' });
const NO_VALUES = HashSet.empty<Trusted>();

class MultiMapImpl<K = Trusted, V = Trusted>
  extends CollectionBase<[K, V]>
  implements MultiMap<K, V>
{
  readonly traits = MULTIMAP;
  /** No set is empty. */
  readonly contents: Groups;
  readonly size: number;

  constructor(groups: Groups, size: number) {
    super();
    this.contents = groups;
    this.size = size;
  }

  get [Symbol.toStringTag](): 'MultiMap' {
    return 'MultiMap';
  }

  [INSPECT](): unknown {
    return namedLike(this, Array).from(this);
  }

  [MATCHES](other: this): boolean {
    // Through `changes`, so that a key's set does not count as a level of nesting.
    return (
      this.size === other.size &&
      this.contents
        .changes(load('equals', other).contents)
        .every(
          (change) =>
            change.type === 'updated' &&
            (change.before as unknown as AnyCollection)[MATCHES](
              change.after as unknown as AnyCollection,
            ),
        )
    );
  }

  get keyCount(): number {
    return this.contents.size;
  }

  [Symbol.iterator](): Iter<[K, V]> {
    const groups = this.contents.entries();
    let key: unknown;
    let values = NO_VALUES.values();
    const nextPair = (): Slots | undefined => {
      for (;;) {
        const value = values.next();
        if (!value.done) return [key, value.value];
        const group = groups.next();
        if (group.done) return undefined;
        key = group.value[0];
        values = group.value[1].values();
      }
    };
    return new CursorIterator(cursorOver(2, nextPair), Yield.Entries);
  }

  keys(): Iter<K> {
    return this.contents.keys();
  }

  #values(method: string, key: unknown): HashSet<V> {
    return reportingAs(`MultiMap.${method}`, () => this.contents.get(key, NO_VALUES));
  }

  #edit(
    method: string,
    key: unknown,
    edit: (values: HashSet<unknown>) => HashSet<unknown>,
  ): MultiMapImpl<K, V> {
    return reportingAs(`MultiMap.${method}`, () => {
      const groups = this.contents;
      const before = groups.get(key, NO_VALUES);
      const after = edit(before);
      if (after === before) return this;
      return new MultiMapImpl(
        after.size ? groups.set(key, after) : groups.delete(key),
        this.size + after.size - before.size,
      );
    });
  }

  get(key: unknown): HashSet<V> {
    return this.#values('get', key);
  }

  has(key: unknown): boolean {
    return this.#values('has', key).size > 0;
  }

  hasEntry(key: unknown, value: unknown): boolean {
    return reportingAs('MultiMap.hasEntry', () => this.get(key).has(value as V));
  }

  add(key: unknown, value: unknown): MultiMapImpl<K, V> {
    return this.#edit('add', key, (values) => values.add(value));
  }

  delete(key: unknown, value: unknown): MultiMapImpl<K, V> {
    return this.#edit('delete', key, (values) => values.delete(value));
  }

  deleteKey(key: unknown): MultiMapImpl<K, V> {
    return this.#edit('deleteKey', key, (values) => values.clear());
  }

  clear(): MultiMapImpl<K, V> {
    return this.size ? EMPTY : this;
  }

  inverse(): MultiMapImpl<V, K> {
    if (!this.size) return this as MultiMapImpl;
    return rememberInverse<MultiMapImpl>(this, () => {
      const swapped = Array.from(this, ([key, value]) => [value, key]);
      return load('MultiMap.inverse', swapped);
    });
  }
}

const EMPTY: MultiMapImpl = sealEmpty(new MultiMapImpl(HashMap.empty(), 0));

function load(where: string, source: unknown): MultiMapImpl {
  if (source instanceof MultiMapImpl) return source;
  return reportingAs(where, () => {
    const slots = entrySlots(where, source, copyKey, copyKey);
    const lists = listsByKey((place) => {
      for (let at = 0; at < slots.length; at += 2) place(slots[at], slots[at + 1]);
    });
    const groups = lists.mapValues((list) => HashSet.from(list));
    const size = groups.reduce((total, values) => total + values.size, 0);
    return size ? new MultiMapImpl(groups, size) : EMPTY;
  });
}

/**
 * Makes MultiMaps. `from` is O(n).
 *
 * @example
 * ```ts
 * const index = MultiMap.from([['a', 1], ['a', 2], ['a', 1]]);
 * [index.size, index.keyCount]; // => [2, 1]
 * ```
 */
export const MultiMap: {
  /** The empty MultiMap. O(1). */
  empty<K, V>(): MultiMap<K, V>;
  /** A MultiMap of the pairs. O(n). */
  from<K, V>(pairs: Iterable<readonly [K, V]>): MultiMap<K, V>;
  /** A MultiMap with one pair for each field of a plain object. O(n). */
  from<K extends string, V>(
    source: Readonly<Record<string, V>> & NoInfer<Partial<Record<K, unknown>>>,
  ): MultiMap<K, V>;
  /** The same, for a plain object whose type is an interface. O(n). */
  from<O extends PlainObject>(source: O): MultiMap<string, FieldOf<O>>;
  /** Whether `value` is a MultiMap. O(1). */
  is(value: unknown): value is MultiMap<unknown, unknown>;
} = staticsWithoutOptions(EMPTY, load);

/** Gathers the items that `deal` places under each key, in the order in which they come. */
function listsByKey<T>(
  deal: (place: (key: unknown, item: T) => void) => void,
): HashMap<unknown, T[]> {
  return HashMap.empty<unknown, T[]>().batch((lists) =>
    deal((key, item) => {
      const list = lists.get(key);
      if (list) list.push(item);
      else lists.set(key, [item]);
    }),
  );
}
