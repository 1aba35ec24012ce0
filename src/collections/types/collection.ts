import type { Equivalence } from '../../value/equivalence.js';

/**
 * What every collection has. Each member gives its cost.
 *
 * @example
 * ```ts
 * const collections: Collection<unknown>[] = [List.of(1, 2), HashMap.from({ a: 1 })];
 * collections.map((each) => each.size); // => [2, 1]
 * ```
 */
export interface Collection<T> {
  /** The number of items or entries. O(1). */
  readonly size: number;
  /** The name of the type. */
  readonly [Symbol.toStringTag]: string;
  /** A fresh iterator, in the collection's order. O(1) a step. */
  [Symbol.iterator](): IteratorObject<T, undefined>;
  /** Whether `other` has the same type, options and contents. O(n), less the parts that they share. */
  equals(other: unknown): boolean;
  /** The collection's {@link hash}. O(n) the first time, then O(1). */
  hashCode(): number;
  /** The items or entries, in a new array. O(n). */
  toArray(): T[];
  /** What `map` makes of each item or entry, in a new array, as JSX wants it. O(n). */
  toArray<U>(map: (item: T, index: number) => U): U[];
  /** The items or entries, for `JSON.stringify`. Lossy as JSON is; see `hashwood/json`. O(n). */
  toJSON(): T[];
  /** The type and contents, for a person to read. O(n). */
  toString(): string;
}

/**
 * A key as a parameter: `K`, or its readonly form, as `as const` gives it.
 *
 * @example
 * ```ts
 * const key: KeyArgument<[number, number]> = [2, 3] as const;
 * HashSet.of<[number, number]>([2, 3]).has(key); // => true
 * ```
 */
export type KeyArgument<K> = K | Frozen<K>;

type Whole =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | RegExp
  | Date
  | ((...args: never[]) => unknown)
  | { hashCode(): number }
  | { readonly [Symbol.toStringTag]: string };

type Frozen<K> = K extends Whole
  ? K extends Map<infer Key, infer V>
    ? ReadonlyMap<Key, V>
    : K extends Set<infer T>
      ? ReadonlySet<T>
      : K
  : K extends readonly (infer Item)[]
    ? Item[] extends K
      ? FrozenArray<Item>
      : { readonly [P in keyof K]: Frozen<K[P]> }
    : { readonly [P in keyof K]: Frozen<K[P]> };

// An interface is expanded lazily, which a recursive key type needs.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
interface FrozenArray<Item> extends ReadonlyArray<Frozen<Item>> {}

/**
 * Options for the hashed and insertion-ordered types.
 *
 * @example
 * ```ts
 * const options: HashOptions<object> = { equivalence: byIdentity };
 * HashSet.from([{}, {}], options).size; // => 2
 * ```
 */
export interface HashOptions<K> {
  /** When two keys are the same key. The default is {@link byValue}. */
  readonly equivalence?: Equivalence<K> | undefined;
}

/**
 * Options for the sorted types.
 *
 * @example
 * ```ts
 * const descending: SortOptions<number> = { compare: (a, b) => b - a };
 * SortedSet.from([1, 3, 2], descending).toArray(); // => [3, 2, 1]
 * ```
 */
export interface SortOptions<K> {
  /** The order of the keys; 0 means the same key. The default is {@link compare}. */
  readonly compare?: ((a: K, b: K) => number) | undefined;
}
