import { checkFunction, checkOptionalFunctions, expected } from '../../guards/arguments.js';
import { isObject } from '../../kinds/kinds.js';
import { checkMergeField } from '../../state/merging/merge-changes.js';
import type { MergeOptions } from '../../state/merging/merge-changes.js';
import { contentsIfDraft } from '../drafts/foreign.js';
import { addVersion, historyOf, move } from './history.js';
import { checkHistory, checkLimit, checkSteps, withoutStep } from './steps.js';
import type { History } from './steps.js';

/** An alias, which the compiler can spell out in the declarations of a user who exports the reducer. */
type Action<Type = string> = { readonly type: Type };

type Jump<Type = string> = { readonly type: Type; readonly payload: number };

/** Where the further arguments are optional, it also fits a caller that passes others, as `reduce` does. */
type Reducer<State, A, Args extends unknown[], Next> = [Args] extends [[]]
  ? (history: State, action: A) => Next
  : ((history: State, action: A, ...args: Args) => Next) &
      ([] extends Args ? (history: State, action: A) => Next : unknown);

interface UndoableOptions<A, Type, JumpType = string> {
  /** The type of the action that undoes a step. */
  readonly undo: Type;
  /** The type of the action that redoes one. */
  readonly redo: Type;
  /** The type of an action whose `payload` is the steps to redo, or if negative to undo. */
  readonly jump?: JumpType | undefined;
  /** Whether the history starts anew after an action, as when another document is opened. */
  readonly clear?: ((action: A) => boolean) | undefined;
  /** Settles a step that clashes with an unrecorded change: `ours` is the present, which wins by default. */
  readonly merge?: MergeOptions | undefined;
  /** Whether an action's change goes unrecorded, and so survives undo and redo. */
  readonly ignore?: ((action: A) => boolean) | undefined;
  /** Consecutive actions with equal groups, other than `undefined`, are one step. */
  readonly group?: ((action: A) => unknown) | undefined;
  /** The most steps to keep, 100 by default. */
  readonly limit?: number | undefined;
}

/** What Redux and its DevTools send to start a store, or a replaced reducer. */
const INIT = /^@@(redux\/|INIT$)/;

/** What redux-persist sends. Undoing one would take the loaded state away, and stop the saving. */
const PERSISTENCE = /^persist\/(PERSIST|REGISTER|REHYDRATE|FLUSH|PAUSE|PURGE)$/;

/**
 * Wraps a reducer so that its state is the `present` of a {@link History}, and each action that
 * changes it is a step. It adds the cost of {@link record}, {@link undo} or {@link redo}. Further
 * arguments are passed on to the reducer.
 *
 * @example
 * ```ts
 * const count = (n = 0, action: { type: string }) => (action.type === 'add' ? n + 1 : n);
 * const reducer = undoable(count, { undo: 'undo', redo: 'redo' });
 * [{ type: 'add' }, { type: 'add' }, { type: 'undo' }].reduce(reducer, historyOf(0)).present; // => 1
 * ```
 */
export function undoable<S, A extends Action, Args extends unknown[] = []>(
  reducer: (state: undefined, action: A, ...args: Args) => S,
  options: UndoableOptions<NoInfer<A>, string>,
): Reducer<History<S> | undefined, A | Action | Jump, Args, History<S>> & object;
/** As above, for a reducer with no initial state of its own, as `useReducer` takes. */
export function undoable<
  S,
  A extends Action,
  const Type extends string,
  Args extends unknown[] = [],
  const JumpType extends string = never,
>(
  reducer: (state: S, action: A, ...args: Args) => S,
  options: UndoableOptions<NoInfer<A>, Type, JumpType>,
): Reducer<
  History<S>,
  A | Action<Type> | (JumpType extends string ? Jump<JumpType> : never),
  Args,
  History<S>
> &
  object;
// Without `& object`, TypeScript puts off a generic call that returns a function. Inside
// `configureStore`, a `middleware` callback would by then have fixed the state as `unknown`.
export function undoable(
  reducer: (state: never, action: Action, ...args: unknown[]) => unknown,
  options: UndoableOptions<Action, string>,
): (history: History<unknown> | undefined, action: Action, ...args: unknown[]) => History<unknown> {
  const where = 'undoable';
  checkFunction(where, reducer);
  checkOptions(where, options);
  const { undo, redo, jump, clear, ignore, group, limit, merge } = options;
  return (history, action, ...given) => {
    const args = isFromReduce(action, given) ? [] : given;
    if (history === undefined) return historyOf(reducer(undefined as never, action, ...args));
    checkHistory(where, history);
    if (action.type === undo) return move('undo', history, -1, merge);
    if (action.type === redo) return move('redo', history, 1, merge);
    if (jump !== undefined && action.type === jump) {
      const { payload } = action as Jump;
      checkSteps(where, ' as the payload of `jump`', payload);
      return move('jump', history, payload, merge);
    }
    const before = contentsIfDraft(history.present);
    const present = reducer(before as never, action, ...args);
    const isSame = Object.is(present, before);
    const hasSteps = history.past.size > 0 || history.future.size > 0;
    if ((hasSteps || !isSame) && clear?.(action)) return { ...history, ...historyOf(present) };
    if (isSame) return withoutStep(history);
    const isFromHost = INIT.test(action.type) || PERSISTENCE.test(action.type);
    if (isFromHost || ignore?.(action)) return withoutStep(history, { ...history, present });
    return addVersion(history, present, { group: group?.(action), limit, merge });
  };
}

/** `actions.reduce(reducer, start)` passes an index and the array, which are not meant for the reducer. */
function isFromReduce(action: Action, [index, actions]: unknown[]): boolean {
  return typeof index === 'number' && Array.isArray(actions) && actions[index] === action;
}

function checkOptions(where: string, options: UndoableOptions<Action, string>): void {
  if (!isObject(options)) throw expected(where, 'options with `undo` and `redo`', options);
  const names =
    options.jump === undefined ? (['undo', 'redo'] as const) : (['undo', 'redo', 'jump'] as const);
  for (const name of names) {
    const type = options[name];
    if (typeof type !== 'string') throw expected(where, `an action type as \`${name}\``, type);
    const first = names.find((other) => options[other] === type);
    if (first !== name) {
      throw expected(where, `different action types as \`${first}\` and \`${name}\``, type);
    }
  }
  checkOptionalFunctions(where, options, ['ignore', 'group', 'clear']);
  if (options.limit !== undefined) checkLimit(where, options.limit);
  checkMergeField(where, options.merge);
}
