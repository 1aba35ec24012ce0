import type { HashMap } from '../collections/hash-map.js';
import type { OrderedMap } from '../collections/ordered-map.js';
import type { SortedMap } from '../collections/sorted-map.js';
import type { PersistentMap } from '../collections/types/map.js';

// `[…][0]` drops a helper's name. The compiler then spells it out in the declarations of a user who
// exports a selector, where it would otherwise fail for want of a way to import the name.

export type KeyOf<M> = [M extends Iterable<[infer K, unknown]> ? K : never][0];
export type ValueOf<M> = [M extends Iterable<[unknown, infer V]> ? V : never][0];

/** A map of the type and keys of `M`, with values `W`. Spelt out, the inferred name must hide none in `W`. */
export type WithValues<M, W> = [
  M extends { readonly [Symbol.toStringTag]: infer MapTypeTag }
    ? MapTypeTag extends 'HashMap'
      ? HashMap<KeyOf<M>, W>
      : MapTypeTag extends 'OrderedMap'
        ? OrderedMap<KeyOf<M>, W>
        : MapTypeTag extends 'SortedMap'
          ? SortedMap<KeyOf<M>, W>
          : PersistentMap<KeyOf<M>, W>
    : never,
][0];

/**
 * A selector from a map of `K` to `V` to a map of the same type, whose values are `W` if that is given.
 *
 * @example
 * ```ts
 * const lengths: MapSelector<unknown, string, number> = mapped((word: string) => word.length);
 * lengths(OrderedMap.from([[1, 'one']])).first(); // => [1, 3]
 * ```
 */
export type MapSelector<K, V, W = never> = <M extends PersistentMap<K, V>>(
  input: M,
) => [W] extends [never] ? M : WithValues<M, W>;

/**
 * What the selector `S` gives for an input `X`. TypeScript cannot apply a generic function type, and
 * would lose the type and keys of `X`, so the forms that the factories give are recognised.
 */
export type Applied<S, X> = [
  S extends (input: infer In) => infer R
    ? S extends <M extends In>(input: M) => M
      ? X
      : S extends <M extends In>(input: M) => WithValues<M, ValueOf<R>>
        ? WithValues<X, ValueOf<R>>
        : S extends <M extends In>(input: M) => HashMap<KeyOf<R>, M>
          ? HashMap<KeyOf<R>, X>
          : S extends <M extends In>(input: M) => SortedMap<[SortKeyOf<R>, KeyOf<M>], ValueOf<M>>
            ? SortedMap<[sortedBy: SortKeyOf<R>, originalKey: KeyOf<X>], ValueOf<X>>
            : R
    : never,
][0];

type SortKeyOf<R> = KeyOf<R> extends [infer S, unknown] ? S : never;

export type InputOf<S> = [S extends (input: infer In) => unknown ? In : never][0];
