/** The types that check a literal path. Each follows the path given, so a recursive state costs no more. */
import type { KeyArgument } from '../../collections/types/collection.js';

/**
 * The steps from a root to one of its parts: field names, indexes and map keys.
 *
 * @example
 * ```ts
 * const path: Path = ['cells', [2, 3]];
 * getIn({ cells: HashMap.from([[[2, 3], 'rook']]) }, path); // => 'rook'
 * ```
 */
export type Path = readonly unknown[];

export type Sequence<T> =
  readonly T[] | { readonly [Symbol.toStringTag]: 'List'; [Symbol.iterator](): Iterator<T> };

export interface Keyed<K, V> {
  get(key: never): unknown;
  entries(): Iterator<[K, V]>;
}

export type Opaque =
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

type StepIn<T> = T extends Opaque
  ? never
  : T extends Sequence<unknown>
    ? number
    : T extends Keyed<infer K, unknown>
      ? KeyArgument<K>
      : T extends Iterable<unknown>
        ? never
        : keyof T;

/** `Missing` joins the result wherever the step may find nothing. */
type ChildAt<T, S, Missing> = T extends Opaque
  ? Missing
  : T extends Sequence<infer Item>
    ? `${S & number}` extends infer Index extends keyof T
      ? T[Index] | (number extends S ? Missing : never)
      : Item | Missing
    : T extends Keyed<unknown, infer V>
      ? V | Missing
      : S extends keyof T
        ? T[S] | (Record<never, never> extends Pick<T, S> ? Missing : never)
        : Missing;

/** Whether nothing can be known below step `S`: the level is unknown, or the field is any string. */
type IsDynamic<T, S> = unknown extends T
  ? true
  : unknown extends S
    ? true
    : [S] extends [StepIn<T>]
      ? false
      : [string, T] extends [S, Sequence<unknown> | Keyed<unknown, unknown> | Opaque]
        ? false
        : string extends S
          ? true
          : false;

/** No step has this. It puts the wrong step in a message that would give only its kind. */
interface InsteadOf<Step> {
  readonly insteadOf: Step;
}

/** As `InsteadOf`, in a part that has no parts. */
interface NoStepPossible<Step> {
  readonly noStepPossible: Step;
}

/** The literal ones among the steps. Beside one of them, a message spells the wrong step out. */
type LiteralsIn<Step> = Step extends string | number
  ? Record<never, never> extends Record<Step, true>
    ? never
    : Step
  : never;

/**
 * What the compiler reports in place of the wrong step `S`. The last branch is `Possible` itself, made
 * anew so that a message lists its names where it would print `keyof User`.
 */
type Expected<Possible, S> = [Possible] extends [never]
  ? NoStepPossible<S>
  : [LiteralsIn<Possible>, S] extends [never, Opaque]
    ? Possible & InsteadOf<S>
    : (Extract<Possible, PropertyKey> & PropertyKey) | Exclude<Possible, PropertyKey>;

type Checked<T, P extends Path> = P extends readonly [infer S, ...infer Rest]
  ? IsDynamic<T, S> extends true
    ? P
    : [S] extends [StepIn<T>]
      ? readonly [StepIn<T>, ...Checked<ChildAt<T, S, never>, Rest>]
      : readonly [Expected<StepIn<T>, S>, ...Path]
  : P;

/** The compiler infers `P` from this. A wrong path drops out, so that the error points at one step. */
type IfRight<T, P extends Path> = [P] extends [Checked<T, P>] ? P : never;

/**
 * `P` if it is a path into `T`, and otherwise the steps that would be, for the compiler to report and
 * the editor to offer.
 *
 * @example
 * ```ts
 * type State = { user: { name: string } };
 * const read = <const P extends Path>(state: State, path: PathIn<State, P>) =>
 *   getIn<State, P>(state, path);
 * read({ user: { name: 'Ada' } }, ['user', 'name']); // => 'Ada'
 * ```
 */
export type PathIn<T, P extends Path> = NoInfer<Checked<T, P>> | IfRight<T, P>;

/**
 * The type at path `P` in `T`, joined by `Missing` if the path may find nothing; `unknown` for a
 * dynamic path.
 *
 * @example
 * ```ts
 * const score: ValueAt<{ scores: number[] }, ['scores', 0]> = 7;
 * setIn({ scores: [1] }, ['scores', 0], score); // => { scores: [7] }
 * ```
 */
export type ValueAt<T, P extends Path, Missing = never> = P extends readonly []
  ? T
  : P extends readonly [infer S, ...infer Rest]
    ? IsDynamic<T, S> extends true
      ? unknown
      : ValueAt<ChildAt<T, S, Missing>, Rest, Missing>
    : unknown;
