import type { ChainMap } from '../../collections/chain-map.js';
import type { HashMap } from '../../collections/hash-map.js';
import type { HashSet } from '../../collections/hash-set.js';
import type { List } from '../../collections/list.js';
import type { MultiMap } from '../../collections/multi-map.js';
import type { OrderedMap } from '../../collections/ordered-map.js';
import type { SortedMap } from '../../collections/sorted-map.js';
import type { Keyed, Opaque, Sequence } from '../paths/path-types.js';

type Whole = Opaque | ArrayBuffer | ArrayBufferView;
type Members<T> = Iterable<T> & { has(member: never): boolean };
/** Anything with a tag or with equality of its own is no plain object. */
type Instance = { readonly [Symbol.toStringTag]: string } | Hashed;
type Hashed = { hashCode(): number };

/**
 * What {@link fromJS} makes of a `T`.
 *
 * @example
 * ```ts
 * const list: FromJS<number[]> = fromJS([1, 2]);
 * list.last(); // => 2
 * ```
 */
export type FromJS<T> = T extends Whole
  ? T
  : T extends Sequence<infer Item>
    ? List<FromJS<Item>>
    : T extends Hashed
      ? WithValuesFromJS<T>
      : T extends Keyed<infer K, infer V>
        ? HashMap<K, FromJS<V>>
        : T extends ReadonlySet<infer Member>
          ? HashSet<FromJS<Member>>
          : T extends Instance
            ? T
            : T extends object
              ? HashMap<string, FromJS<T[keyof T]>>
              : T;

type WithValuesFromJS<T> =
  T extends OrderedMap<infer K, infer V>
    ? OrderedMap<K, FromJS<V>>
    : T extends SortedMap<infer K, infer V>
      ? SortedMap<K, FromJS<V>>
      : T extends ChainMap<infer K, infer V>
        ? ChainMap<K, FromJS<V>>
        : T extends HashMap<infer K, infer V>
          ? HashMap<K, FromJS<V>>
          : T;

/**
 * What {@link toJS} makes of a `T`.
 *
 * @example
 * ```ts
 * const plain: ToJS<HashMap<string, List<number>>> = toJS(HashMap.from({ a: List.of(1) }));
 * plain; // => { a: [1] }
 * ```
 */
export type ToJS<T> = T extends Whole
  ? T
  : T extends Sequence<infer Item>
    ? T extends readonly [unknown, ...unknown[]]
      ? { [I in keyof T]: ToJS<T[I]> }
      : ToJS<Item>[]
    : T extends MultiMap<unknown, infer V>
      ? { [key: string]: ToJS<V>[] }
      : T extends Keyed<unknown, infer V>
        ? { [key: string]: ToJS<V> }
        : T extends Members<infer Member>
          ? ToJS<Member>[]
          : T extends Instance
            ? T
            : T extends object
              ? { [F in keyof T]: ToJS<T[F]> }
              : T;

/**
 * What {@link toNative} makes of a `T`.
 *
 * @example
 * ```ts
 * const native: ToNative<HashSet<number>> = toNative(HashSet.of(1));
 * native; // => new Set([1])
 * ```
 */
export type ToNative<T> = T extends Whole
  ? T
  : T extends Sequence<infer Item>
    ? T extends readonly [unknown, ...unknown[]]
      ? { [I in keyof T]: ToNative<T[I]> }
      : ToNative<Item>[]
    : T extends MultiMap<infer K, infer V>
      ? Map<K, Set<ToNative<V>>>
      : T extends Keyed<infer K, infer V>
        ? Map<K, ToNative<V>>
        : T extends Members<infer Member>
          ? Set<ToNative<Member>>
          : T extends Instance
            ? T
            : T extends object
              ? { [F in keyof T]: ToNative<T[F]> }
              : T;
