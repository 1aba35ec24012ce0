import { checkFunction, expected } from '../../guards/arguments.js';
import { isObject } from '../../kinds/kinds.js';
import { checkHistory, checkLimit, historyOf, record, redo, undo } from './history.js';
import type { History } from './history.js';

/** An alias, which the compiler can spell out in the declarations of a user who exports the reducer. */
type Action<Type = string> = { readonly type: Type };

interface UndoableOptions<A, Type> {
  /** The type of the action that undoes a step. */
  readonly undo: Type;
  /** The type of the action that redoes one. */
  readonly redo: Type;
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
 * changes it is a step. It adds the cost of {@link record}, {@link undo} or {@link redo}.
 *
 * @example
 * ```ts
 * const count = (n = 0, action: { type: string }) => (action.type === 'add' ? n + 1 : n);
 * const reducer = undoable(count, { undo: 'undo', redo: 'redo' });
 * [{ type: 'add' }, { type: 'add' }, { type: 'undo' }].reduce(reducer, historyOf(0)).present; // => 1
 * ```
 */
export function undoable<S, A extends Action>(
  reducer: (state: undefined, action: A) => S,
  options: UndoableOptions<NoInfer<A>, string>,
): ((history: History<S> | undefined, action: A | Action) => History<S>) & object;
/** As above, for a reducer with no initial state of its own, as `useReducer` takes. */
export function undoable<S, A extends Action, const Type extends string>(
  reducer: (state: S, action: A) => S,
  options: UndoableOptions<NoInfer<A>, Type>,
): ((history: History<S>, action: A | Action<Type>) => History<S>) & object;
// Without `& object`, TypeScript puts off a generic call that returns a function. Inside
// `configureStore`, a `middleware` callback would by then have fixed the state as `unknown`.
export function undoable(
  reducer: (state: never, action: Action) => unknown,
  options: UndoableOptions<Action, string>,
): (history: History<unknown> | undefined, action: Action) => History<unknown> {
  const where = 'undoable';
  checkFunction(where, reducer);
  checkOptions(where, options);
  const { undo: undoType, redo: redoType, ignore, group, limit } = options;
  return (history, action) => {
    if (history === undefined) return historyOf(reducer(undefined as never, action));
    checkHistory(where, history);
    if (action.type === undoType) return undo(history);
    if (action.type === redoType) return redo(history);
    const present = reducer(history.present as never, action);
    if (Object.is(present, history.present)) return history;
    const isFromHost = INIT.test(action.type) || PERSISTENCE.test(action.type);
    if (isFromHost || ignore?.(action)) return { ...history, present };
    return record(history, present, { group: group?.(action), limit });
  };
}

function checkOptions(where: string, options: UndoableOptions<Action, string>): void {
  if (!isObject(options)) throw expected(where, 'options with `undo` and `redo`', options);
  for (const name of ['undo', 'redo'] as const) {
    if (typeof options[name] !== 'string') {
      throw expected(where, `an action type as \`${name}\``, options[name]);
    }
  }
  if (options.undo === options.redo) {
    throw expected(where, 'different action types as `undo` and `redo`', options.undo);
  }
  for (const name of ['ignore', 'group'] as const) {
    if (options[name] !== undefined && typeof options[name] !== 'function') {
      throw expected(where, `a function as \`${name}\``, options[name]);
    }
  }
  if (options.limit !== undefined) checkLimit(where, options.limit);
}
