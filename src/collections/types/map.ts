import type { Collection, KeyArgument } from './collection.js';

/**
 * What a map takes as a source or an operand: an iterable of entries, or a plain object of type `O`.
 *
 * @example
 * ```ts
 * const more: MapSource<string, number> = new Map([['b', 2]]);
 * HashMap.from({ a: 1 }).merge(more).size; // => 2
 * ```
 */
export type MapSource<K, V, O = never> =
  | Iterable<readonly [KeyArgument<K>, V]>
  | (O &
      PlainObject & {
        [P in keyof O]: [P] extends [K & string]
          ? V
          : `${P & (string | number)}` extends K
            ? V
            : never;
      });

/** An object that is not iterable. */
export type PlainObject = object & { readonly [Symbol.iterator]?: never };

/** The values of a plain object. */
export type FieldOf<O> = O[keyof O & (string | number)];

/**
 * One difference between two versions of a map, as `changes` lists them.
 *
 * @example
 * ```ts
 * const changes: Change<string, number>[] = HashMap.from({ a: 1 }).changes({ a: 2 });
 * changes; // => [{ type: 'updated', key: 'a', before: 1, after: 2 }]
 * ```
 */
export type Change<K, V> =
  | { readonly type: 'added'; readonly key: K; readonly after: V }
  | { readonly type: 'removed'; readonly key: K; readonly before: V }
  | { readonly type: 'updated'; readonly key: K; readonly before: V; readonly after: V };

/**
 * The reads that every map has, ChainMap and BiMap included. A look-up is O(log n).
 *
 * @example
 * ```ts
 * const total = (map: ReadableMap<string, number>) => map.reduce((sum, n) => sum + n, 0);
 * total(ChainMap.of({ a: 1 }, { a: 5, b: 2 })); // => 3
 * ```
 */
export interface ReadableMap<K, V> extends Collection<[K, V]> {
  /** The value of `key`, or undefined. O(log n). */
  get(key: KeyArgument<K>): V | undefined;
  /** The value of `key`, or `fallback` if there is no such key. O(log n). */
  get<F>(key: KeyArgument<K>, fallback: F): V | F;
  /** Whether there is an entry for `key`. O(log n). */
  has(key: KeyArgument<K>): boolean;
  /** Iterates over the keys. O(1) a step. */
  keys(): IteratorObject<K, undefined>;
  /** Iterates over the values. O(1) a step. */
  values(): IteratorObject<V, undefined>;
  /** Iterates over fresh `[key, value]` pairs. O(1) a step. */
  entries(): IteratorObject<[K, V], undefined>;
  /** Calls `visit` for each entry. O(n). */
  forEach(visit: (value: V, key: K) => void): void;
  /** The first entry whose value passes the type guard, or undefined. O(n). */
  find<W extends V>(test: (value: V, key: K) => value is W): [K, W] | undefined;
  /** The first entry that passes `test`, or undefined. O(n). */
  find(test: (value: V, key: K) => unknown): [K, V] | undefined;
  /** Whether any entry passes `test`. O(n). */
  some(test: (value: V, key: K) => unknown): boolean;
  /** Whether every entry passes `test`. O(n). */
  every(test: (value: V, key: K) => unknown): boolean;
  /** Folds the entries into one result. O(n). */
  reduce<A>(step: (total: A, value: V, key: K) => A, initial: A): A;
}

/**
 * The mutable map that `batch` lends to its callback. Each operation is O(log n).
 *
 * @example
 * ```ts
 * const fill = (draft: MapDraft<string, number>) => draft.set('a', 1).set('b', 2).delete('a');
 * HashMap.empty<string, number>().batch(fill).toArray(); // => [['b', 2]]
 * ```
 */
export interface MapDraft<K, V> {
  /** The number of entries so far. */
  readonly size: number;
  /** The value of `key`, or undefined. */
  get(key: KeyArgument<K>): V | undefined;
  /** The value of `key`, or `fallback` if there is no such key. */
  get<F>(key: KeyArgument<K>, fallback: F): V | F;
  /** Whether there is an entry for `key`. */
  has(key: KeyArgument<K>): boolean;
  /** Stores `value` under `key`. */
  set(key: KeyArgument<K>, value: V): this;
  /** Stores what `update` makes of the value of `key`, or of undefined. */
  update(key: KeyArgument<K>, update: (value: V | undefined) => V): this;
  /** Stores what `update` makes of the value of `key`, or of `fallback`. */
  update(key: KeyArgument<K>, fallback: V, update: (value: V) => V): this;
  /** Stores what `update` makes of the value of `key`, and does nothing if there is no such key. */
  updateExisting(key: KeyArgument<K>, update: (value: V) => V): this;
  /** Removes `key`. */
  delete(key: KeyArgument<K>): this;
}

/**
 * HashMap, OrderedMap or SortedMap. Every write returns a map of the same type and options, and
 * returns this very map if nothing changed. Point operations are O(log n).
 *
 * @example
 * ```ts
 * const count = <M extends PersistentMap<string, number>>(map: M, word: string) =>
 *   map.update(word, 0, (n) => n + 1);
 * count(SortedMap.from({ b: 1 }), 'a').first(); // => ['a', 1]
 * ```
 */
export interface PersistentMap<K, V> extends ReadableMap<K, V> {
  /** Stores `value` under `key`. If an equal key is there, that key stays. O(log n). */
  set(key: KeyArgument<K>, value: V): this;
  /** Stores what `update` makes of the value of `key`, or of undefined. O(log n). */
  update(key: KeyArgument<K>, update: (value: V | undefined) => V): this;
  /**
   * Stores what `update` makes of the value of `key`, or of `fallback`. O(log n).
   *
   * @example
   * ```ts
   * HashMap.empty<string, number>().update('a', 0, (n) => n + 1).get('a'); // => 1
   * ```
   */
  update(key: KeyArgument<K>, fallback: V, update: (value: V) => V): this;
  /** Stores what `update` makes of the value of `key`, and does nothing if there is no such key. O(log n). */
  updateExisting(key: KeyArgument<K>, update: (value: V) => V): this;
  /** Removes `key`. O(log n). */
  delete(key: KeyArgument<K>): this;
  /** Removes each of `keys`; a map stands for its keys. O(m log n). */
  deleteAll(
    keys: (Iterable<KeyArgument<K>> & object) | { has(key: never): boolean; keys(): Iterator<K> },
  ): this;
  /** The empty map of this type and these options. O(1). */
  clear(): this;
  /**
   * Applies the writes that `edit` makes to a draft, which ends with the callback. If the callback
   * throws, nothing is applied. O(m log n); a HashMap copies each node only once.
   */
  batch(edit: (draft: MapDraft<K, V>) => unknown): this;
  /** Keeps the entries whose values pass the type guard. O(n). */
  filter<W extends V>(test: (value: V, key: K) => value is W): PersistentMap<K, W>;
  /** Keeps the entries that pass `test`. O(n). */
  filter(test: (value: V, key: K) => unknown): this;
  /** Replaces each value with what `map` makes of it. O(n). */
  mapValues<W>(map: (value: V, key: K) => W): PersistentMap<K, W>;
  /**
   * Adds the entries of `other`, whose values win unless `resolve`, which is called for every common
   * key, decides. O(m log n); without `resolve`, in proportion to the edits between two versions.
   *
   * @example
   * ```ts
   * HashMap.from({ a: 1 }).merge({ a: 2 }, (mine, theirs) => mine + theirs).get('a'); // => 3
   * ```
   */
  merge<O = never>(other: MapSource<K, V, O>, resolve?: (mine: V, theirs: V, key: K) => V): this;
  /** Keeps the entries whose keys `other` has. O(n + m), or in proportion to the edits. */
  intersection<O = never>(other: MapSource<K, unknown, O>): this;
  /** Drops the entries whose keys `other` has. O(n + m), or in proportion to the edits. */
  difference<O = never>(other: MapSource<K, unknown, O>): this;
  /**
   * Lists what was added, removed or updated on the way to `next`. Values compare by `Object.is`,
   * and reordering is not reported. In proportion to the edits between two versions; else O(n + m).
   *
   * @example
   * ```ts
   * const before = HashMap.from({ a: 1 });
   * before.changes(before.set('b', 2)); // => [{ type: 'added', key: 'b', after: 2 }]
   * ```
   */
  changes<O = never>(next: MapSource<K, V, O>): Change<K, V>[];
}
