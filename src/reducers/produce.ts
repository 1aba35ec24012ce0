import type { Collection } from '../collections/types/collection.js';
import { expected, refusePromise } from '../guards/arguments.js';
import { isForeignDraft } from '../guards/foreign-drafts.js';
import { show } from '../guards/show.js';
import { isObject } from '../kinds/kinds.js';
import type { Draft } from './draft-types.js';
import { Origin, stateOf } from './drafts/draft.js';
import { withoutForeignDrafts } from './drafts/foreign.js';
import { RecipeScope } from './drafts/scope.js';

type Recipe = (draft: unknown, ...args: unknown[]) => unknown;

// These are private, so the compiler can spell them out in the declarations of a user who exports a reducer.

/** A draft of any part of `T`, as a writing method returns it. An async recipe's promise is none. */
type AnyDraft = Collection<unknown> | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

/** What a recipe may return: nothing, a draft, or the next state. */
type Outcome<T> = void | T | Draft<T> | AnyDraft;

/** `S` if its draft is a `D`. Otherwise `D`, for the compiler's message to show the difference. */
type StateFor<D, S> = [Draft<S>] extends [D] ? S : D;

/**
 * Returns `base` with the edits that `recipe` makes to a draft of it, or `base` itself if they come
 * to nothing. Plain objects, arrays, native Maps and Sets and all collections are drafted. An edit
 * costs O(log n) in a collection, and a copy of each native level that is entered.
 *
 * @throws TypeError if the recipe is async, or both edits the draft and returns something else.
 * @example
 * ```ts
 * const state = { issues: HashMap.from([[['acme', 7], { title: 'Crash' }]]) };
 * const next = produce(state, (draft) => {
 *   draft.issues.get(['acme', 7])!.title = 'Crash on save';
 * });
 * next.issues.get(['acme', 7]); // => { title: 'Crash on save' }
 * state.issues.get(['acme', 7]); // => { title: 'Crash' }
 * ```
 */
export function produce<S>(base: S, recipe: (draft: Draft<NoInfer<S>>) => Outcome<NoInfer<S>>): S;
/** Makes a reducer of `recipe`: for `createSlice`, `updateQueryData`, Zustand's `set` or `useReducer`. */
export function produce<S, Args extends unknown[] = []>(
  recipe: (draft: Draft<NoInfer<S>>, ...args: Args) => Outcome<NoInfer<S>>,
): (state: S, ...args: Args) => S;
/** Where no host gives the state's type, the reducer takes any state whose draft the recipe accepts. */
export function produce<D, Args extends unknown[]>(
  recipe: (draft: D, ...args: Args) => Outcome<NoInfer<D>>,
): <S = D>(state: StateFor<D, S>, ...args: Args) => S;
export function produce(...given: unknown[]): unknown {
  const recipe = (given.length < 2 ? given[0] : given[1]) as Recipe;
  if (typeof recipe !== 'function') throw expected('produce', 'a function as the recipe', recipe);
  if (given.length < 2) return (state: unknown, ...args: unknown[]) => run(state, recipe, args);
  return run(given[0], recipe, []);
}

function run(given: unknown, recipe: Recipe, args: unknown[]): unknown {
  const isForeign = isForeignDraft(given);
  const base = isForeign ? withoutForeignDrafts(given) : (stateOf(given)?.contents() ?? given);
  const scope = RecipeScope.begin();
  try {
    const root = isObject(base) ? scope.startDraft(base, Origin.Fixed) : undefined;
    const returned = recipe(root?.proxy ?? base, ...args);
    refusePromise('produce', returned);
    const state = stateOf(returned);
    const keepsEdits = returned === undefined || (state?.scope === scope && !state.isResult);
    const [edited = base, replacement] = scope.end(root, keepsEdits ? undefined : returned);
    // A host must get its own draft back, or it would see a change.
    if (keepsEdits) return edited === base && isForeign ? given : edited;
    if (Object.is(edited, base)) return replacement;
    throw new TypeError(
      `produce: the recipe edited its draft and also returned ${show(replacement, 4)}; put its body in braces`,
    );
  } finally {
    scope.close();
  }
}

/**
 * Gives `value` the type of its draft, and does nothing else, in O(1). It serves generic code and
 * readonly data.
 *
 * @example
 * ```ts
 * const tags: readonly string[] = ['bug'];
 * produce({ tags: [] as readonly string[] }, (draft) => {
 *   draft.tags = castDraft(tags);
 * }); // => { tags: ['bug'] }
 * ```
 */
export function castDraft<T>(value: T): Draft<T> {
  return value as Draft<T>;
}
