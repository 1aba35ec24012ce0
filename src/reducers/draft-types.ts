import type { ChainMap } from '../collections/chain-map.js';
import type { HashMap } from '../collections/hash-map.js';
import type { List } from '../collections/list.js';
import type { OrderedMap } from '../collections/ordered-map.js';
import type { SortedMap } from '../collections/sorted-map.js';

type Whole =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | undefined
  | Date
  | RegExp
  | ((...args: never[]) => unknown);

type Tagged = { readonly [Symbol.toStringTag]: string };

type DraftOfTagged<T> = T extends { readonly [Symbol.toStringTag]: infer Name } & Iterable<
  infer Item
>
  ? Name extends 'List'
    ? List<Draft<Item>>
    : [Item] extends [[infer K, infer V]]
      ? Name extends 'HashMap'
        ? HashMap<K, Draft<V>>
        : Name extends 'OrderedMap'
          ? OrderedMap<K, Draft<V>>
          : Name extends 'SortedMap'
            ? SortedMap<K, Draft<V>>
            : Name extends 'ChainMap'
              ? ChainMap<K, Draft<V>>
              : T
      : T
  : T;

/**
 * `T` as a recipe sees it: with no `readonly`, in the values of collections too.
 *
 * @example
 * ```ts
 * type Issue = { readonly tags: readonly string[] };
 * const tag = (issue: Draft<Issue>) => void issue.tags.push('bug');
 * produce<Issue>({ tags: [] }, tag); // => { tags: ['bug'] }
 * ```
 */
export type Draft<T> = T extends Whole
  ? T
  : T extends ReadonlyMap<infer K, infer V>
    ? Map<K, Draft<V>>
    : T extends Tagged
      ? DraftOfTagged<T>
      : T extends ReadonlySet<infer Member>
        ? Set<Member>
        : T extends Record<'hashCode', () => number>
          ? T
          : T extends object
            ? { -readonly [F in keyof T]: Draft<T[F]> }
            : T;
