import { List } from '../collections/list.js';
import { checkFunction, checkOptionalFunctions, expected } from '../guards/arguments.js';
import { isObject } from '../kinds/kinds.js';
import { copyKey } from '../value/copy-key.js';
import { contentsIfDraft } from './drafts/foreign.js';
import { append, receive } from './optimistic/queue.js';
import { optimisticOf } from './optimistic/state.js';
import type { Arrival, Optimistic } from './optimistic/state.js';

declare const console: { error(...parts: unknown[]): void };

type RequestMeta = {
  readonly requestId: unknown;
  readonly requestStatus: 'pending' | 'fulfilled' | 'rejected';
};

interface OptimisticOptions<A> {
  /** The request that an action starts or answers, if any. Ids compare by value. */
  readonly request: (action: A) => RequestMeta | undefined;
  /** Whether an action brings the server's own changes, which go under the edits that wait. */
  readonly remote?: ((action: A) => boolean) | undefined;
  /** Told of an action that is dropped because it threw in its last replay. By default `console.error`. */
  readonly onError?: ((error: unknown, action: A) => void) | undefined;
}

const WHERE = 'optimistic';
const STATUSES: unknown[] = ['pending', 'fulfilled', 'rejected'];

/**
 * Wraps a reducer so that an edit shows at once, and leaves no trace if the server refuses it. The
 * reducer must be pure, as waiting actions are run again. With nothing waiting an action costs what
 * the reducer does; an answer or a remote action replays the queue.
 *
 * @example
 * ```ts
 * type Add = { by: number; requestId: number; requestStatus: 'pending' | 'rejected' };
 * const add = (n: number, action: Add) => (action.requestStatus === 'pending' ? n + action.by : n);
 * const reducer = optimistic(add, { request: (action) => action });
 * let state = reducer(optimisticOf(0), { by: 1, requestId: 1, requestStatus: 'pending' });
 * state = reducer(state, { by: 10, requestId: 2, requestStatus: 'pending' });
 * reducer(state, { by: 1, requestId: 1, requestStatus: 'rejected' }).current; // => 10
 * ```
 */
export function optimistic<S, A>(
  reducer: (state: undefined, action: A) => S,
  options: OptimisticOptions<NoInfer<A>>,
): ((state: Optimistic<S> | undefined, action: A) => Optimistic<S>) & object;
/** As above, for a reducer with no initial state of its own, as `useReducer` takes. */
export function optimistic<S, A>(
  reducer: (state: S, action: A) => S,
  options: OptimisticOptions<NoInfer<A>>,
): ((state: Optimistic<S>, action: A) => Optimistic<S>) & object;
// `undoable` says what `& object` is for.
export function optimistic(
  given: (state: never, action: unknown) => unknown,
  options: OptimisticOptions<unknown>,
): (state: Optimistic<unknown> | undefined, action: unknown) => Optimistic<unknown> {
  checkFunction(WHERE, given);
  checkOptions(options);
  const reducer = given as (state: unknown, action: unknown) => unknown;
  const { request, remote, onError = report } = options;
  const rules = { reducer, onError };

  return (previous, action) => {
    const meta = request(action);
    if (meta !== undefined) checkRequest(meta);
    const waits = meta?.requestStatus === 'pending';
    if (previous === undefined && !waits) return optimisticOf(reducer(undefined, action));
    const state = previous === undefined ? optimisticOf(reducer(undefined, INIT)) : previous;
    checkState(state);
    if (!waits && !state.pending.size) {
      const next = reducer(state.current, action);
      const isSame = Object.is(next, state.current) && Object.is(next, state.confirmed);
      if (isSame) return state;
      // In V8, spreading each state into the next costs as much as a small reducer.
      const hasOtherFields = Object.keys(state).length > 3;
      return hasOtherFields ? { ...state, current: next, confirmed: next } : optimisticOf(next);
    }
    const plain = withoutDrafts(state);
    if (!meta) return (remote?.(action) ? receive : append)(rules, plain, { action });
    const { requestId, requestStatus } = meta;
    const arrival: Arrival = { action, requestId: copyKey(requestId), requestStatus };
    return (waits ? append : receive)(rules, plain, arrival);
  };
}

/** Asks for the initial state, where the first action of all is a request. */
const INIT = { type: '@@INIT' };

/** Run on a draft of `confirmed`, an action that waits would be written into it. */
function withoutDrafts<S>(state: Optimistic<S>): Optimistic<S> {
  const current = contentsIfDraft(state.current);
  const confirmed = contentsIfDraft(state.confirmed);
  const pending = contentsIfDraft(state.pending);
  const isPlain = Object.is(current, state.current) && Object.is(confirmed, state.confirmed);
  return isPlain && pending === state.pending ? state : { ...state, current, confirmed, pending };
}

function report(error: unknown, action: unknown): void {
  console.error(`${WHERE}: an action threw when it was replayed, and was dropped`, action, error);
}

function checkOptions(options: OptimisticOptions<unknown>): void {
  if (!isObject(options)) throw expected(WHERE, 'options with `request`', options);
  if (typeof options.request !== 'function') {
    throw expected(WHERE, 'a function as `request`', options.request);
  }
  checkOptionalFunctions(WHERE, options, ['remote', 'onError']);
}

function checkRequest(meta: RequestMeta): void {
  if (!isObject(meta)) {
    throw expected(WHERE, '`request` to give { requestId, requestStatus } or undefined', meta);
  }
  if (meta.requestId === undefined || meta.requestId === null) {
    throw expected(WHERE, '`request` to give a `requestId`', meta.requestId);
  }
  if (!STATUSES.includes(meta.requestStatus)) {
    const what = '`request` to give "pending", "fulfilled" or "rejected" as `requestStatus`';
    throw expected(WHERE, what, meta.requestStatus);
  }
}

function checkState(state: Optimistic<unknown>): void {
  if (!List.is(state?.pending)) throw expected(WHERE, 'a state, as optimisticOf gives', state);
}
