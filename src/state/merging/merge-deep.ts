import type { List } from '../../collections/list.js';
import { checkFunction, expected, optionsOf } from '../../guards/arguments.js';
import { reportingAs } from '../../guards/limits.js';
import { metered } from '../../guards/repeats.js';
import { showPath } from '../../guards/show.js';
import { ABSENT } from '../../kinds/absent.js';
import { snapshotIfDraft } from '../../kinds/protocol.js';
import {
  allEntriesOf,
  childOf,
  editShapeOf,
  isAmbiguous,
  isKeyed,
  isSequence,
  lengthOf,
  Shape,
  putChild,
  stepFinder,
} from '../containers/shapes.js';
import { shallowCopy } from '../containers/shallow-copy.js';
import type { Keyed, Opaque, Path, Sequence } from '../paths/path-types.js';

/**
 * Options for {@link mergeDeep}.
 *
 * @example
 * ```ts
 * const options: MergeOptions = { lists: 'concat' };
 * mergeDeep({ tags: ['a'] }, { tags: ['b'] }, options); // => { tags: ['a', 'b'] }
 * ```
 */
export interface MergeOptions {
  /** `concat` joins two arrays or Lists. By default they conflict, as other values do. */
  readonly lists?: 'replace' | 'concat' | undefined;
  /** Gives the value wherever both sides have one that cannot be merged. By default `theirs`. */
  readonly resolve?: ((mine: unknown, theirs: unknown, path: Path) => unknown) | undefined;
}

type Unmerged = Opaque | Iterable<unknown>;
type KeyOf<T> = T extends Keyed<infer K, unknown> ? K : string;
type ValueOf<T> = T extends Keyed<unknown, infer V> ? V : T[keyof T];

type Merged<A, B, Concat> = unknown extends A | B
  ? unknown
  : [B] extends [A]
    ? A
    : A extends Sequence<infer Mine>
      ? [Concat, B] extends [true, Sequence<infer Theirs>]
        ? A extends readonly unknown[]
          ? (Mine | Theirs)[]
          : List<Mine | Theirs>
        : B
      : B extends Sequence<unknown> | Opaque
        ? B
        : A extends Keyed<unknown, infer V>
          ? [Merged<V, ValueOf<B>, Concat>] extends [V]
            ? A
            : unknown
          : A extends Unmerged
            ? B
            : B extends Keyed<unknown, unknown>
              ? A & Partial<Record<KeyOf<B> & string, ValueOf<B>>>
              : B extends Unmerged
                ? B
                : MergedFields<A, B, Concat>;

type MergedFields<A, B, Concat> = {
  [F in keyof (A & B)]: F extends keyof B
    ? F extends keyof A
      ? Merged<A[F], Required<B>[F], Concat> | (object extends Pick<B, F> ? A[F] : never)
      : B[F]
    : A[F & keyof A];
};

/**
 * Merges `b` into `a`. Maps and plain objects merge by key, and keep the type that they have in `a`;
 * for anything else `b` wins. O(size of `b`), with a copy of each native level that changes.
 *
 * @example
 * ```ts
 * mergeDeep({ ui: { dark: false, zoom: 1 } }, { ui: { dark: true } }); // => { ui: { dark: true, zoom: 1 } }
 * ```
 */
export function mergeDeep<A>(a: A, b: NoInfer<A>, options?: MergeOptions): A;
/** As above, where `b` has a type of its own and lists are joined. */
export function mergeDeep<A, B>(
  a: A,
  b: B,
  options: MergeOptions & { readonly lists: 'concat' },
): Merged<A, B, true>;
/** As above, where `b` has a type of its own. */
export function mergeDeep<A, B>(a: A, b: B, options?: MergeOptions): Merged<A, B, false>;
export function mergeDeep(a: unknown, b: unknown, options?: MergeOptions): unknown {
  const where = 'mergeDeep';
  const { lists = 'replace', resolve } = optionsOf(where, options);
  const concat = lists === 'concat';
  if (!concat && lists !== 'replace') throw expected(where, '"concat" or "replace"', lists);
  if (resolve !== undefined) checkFunction(where, resolve);
  const path: unknown[] = [];

  const merge = metered(where, (theirs: unknown, given: unknown): unknown => {
    const mine = snapshotIfDraft(given);
    if (mine === theirs && !concat && !resolve) return theirs;
    const shape = editShapeOf(mine);
    const theirShape = editShapeOf(theirs);
    if (concat && isSequence(shape) && isSequence(theirShape)) {
      if (!lengthOf(theirs)) return mine;
      const items = theirs as unknown[];
      return shape === Shape.List
        ? (mine as List<unknown>).concat(items)
        : [...(mine as []), ...items];
    }
    if (!isKeyed(shape) || !isKeyed(theirShape)) {
      return resolve ? resolve(mine, theirs, [...path]) : theirs;
    }
    // Keys that only identity tells apart must stay apart.
    const byIdentity = theirShape === Shape.NativeMap && isAmbiguous(theirs);
    const find = stepFinder(mine, byIdentity ? Shape.Leaf : shape);
    let draft: unknown;
    for (const [key, value] of allEntriesOf(theirs, theirShape)) {
      if (shape === Shape.Record && typeof key !== 'string' && typeof key !== 'symbol') {
        throw expected(where, `a string key for the object at ${showPath(path)}`, key);
      }
      const step = find(key);
      const child = childOf(draft ?? mine, shape, step);
      path.push(key);
      const next = child === ABSENT ? value : merge(value, child);
      path.pop();
      if (Object.is(next, child)) continue;
      draft ??= shallowCopy(mine, shape);
      draft = putChild(draft, shape, step, next);
    }
    return draft ?? mine;
  });
  return reportingAs(where, () => merge(snapshotIfDraft(b), a));
}
