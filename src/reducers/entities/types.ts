import type { KeyArgument } from '../../collections/types/collection.js';

// These are aliases and private, so the compiler can spell them out in the declarations of a user who
// exports a writer.

/** A HashMap, OrderedMap or SortedMap, in the terms that every library's `Draft` type keeps. */
type EntityMap<K, E> = {
  has(key: K): boolean;
  values(): Iterable<E>;
  batch(edit: never): unknown;
  changes(next: never): unknown;
};

/** Entities in an array or another iterable, or as the values of an object. */
type Entities<E> = Iterable<E> | Readonly<Record<string, E>>;

/** New values for some fields of the entity whose key is `id`. */
type EntityUpdate<K, E> = {
  readonly id: KeyArgument<K>;
  readonly changes: Partial<E>;
};

/**
 * The writers that {@link entityAdapter} gives, for entities `E` with keys `K`. Each returns a map of
 * the type that it was given, or edits a draft from `produce` in place.
 *
 * @example
 * ```ts
 * const users: EntityAdapter<{ id: number }, number> = entityAdapter();
 * users.addOne(HashMap.empty<number, { id: number }>(), { id: 7 }).has(7); // => true
 * ```
 */
export interface EntityAdapter<E, K> {
  /** Adds the entity, unless its key is taken. O(log n). */
  addOne<M extends EntityMap<K, E>>(this: void, map: M, entity: E): M;
  /** `addOne` for each entity in turn. O(m log n). */
  addMany<M extends EntityMap<K, E>>(this: void, map: M, entities: Entities<E>): M;
  /** Adds the entity, or replaces the one that has its key. O(log n). */
  setOne<M extends EntityMap<K, E>>(this: void, map: M, entity: E): M;
  /** `setOne` for each entity in turn. O(m log n). */
  setMany<M extends EntityMap<K, E>>(this: void, map: M, entities: Entities<E>): M;
  /** Makes these the only entities, in this order in an OrderedMap. O(n + m log n). */
  setAll<M extends EntityMap<K, E>>(this: void, map: M, entities: Entities<E>): M;
  /** Adds the entity, or copies its fields over those of the one that has its key. O(log n). */
  upsertOne<M extends EntityMap<K, E>>(this: void, map: M, entity: E): M;
  /** `upsertOne` for each entity in turn. O(m log n). */
  upsertMany<M extends EntityMap<K, E>>(this: void, map: M, entities: Entities<E>): M;
  /**
   * Copies `changes` over the fields of the entity at `id`, if there is one. If that changes its key
   * it moves, keeping its place in an OrderedMap; a key that is taken is a RangeError. O(log n).
   */
  updateOne<M extends EntityMap<K, E>>(this: void, map: M, update: EntityUpdate<K, E>): M;
  /** `updateOne` for each update in turn. O(m log n). */
  updateMany<M extends EntityMap<K, E>>(
    this: void,
    map: M,
    updates: Iterable<EntityUpdate<K, E>>,
  ): M;
  /** Removes the entity at `key`, if there is one. O(log n). */
  removeOne<M extends EntityMap<K, E>>(this: void, map: M, key: KeyArgument<K>): M;
  /** `removeOne` for each key in turn. O(m log n). */
  removeMany<M extends EntityMap<K, E>>(
    this: void,
    map: M,
    keys: Iterable<KeyArgument<K>> & object,
  ): M;
  /** Removes every entity. O(1). */
  removeAll<M extends EntityMap<K, E>>(this: void, map: M): M;
}
