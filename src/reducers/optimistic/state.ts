import { List } from '../../collections/list.js';

/**
 * The state of {@link optimistic}: what the server has confirmed, and the actions that wait.
 * Its two states share all but what those changed, so the second costs little memory.
 *
 * @example
 * ```ts
 * const state: Optimistic<string> = optimisticOf('a');
 * state.current === state.confirmed; // => true
 * ```
 */
export interface Optimistic<S> {
  /** What the screen shows: `confirmed`, with the actions in `pending` replayed over it. */
  readonly current: S;
  /** The state to save. It holds no edit that may yet be refused. */
  readonly confirmed: S;
  /** The queue. Its first entry, if it has any, waits for the server. */
  readonly pending: List<{
    readonly action: unknown;
    readonly requestId?: unknown;
    /** `'pending'` while it waits. A remote action counts as `'fulfilled'`. */
    readonly requestStatus?: 'pending' | 'fulfilled' | 'rejected';
    /** Whether the action threw in the last replay, and was passed over. */
    readonly skipped?: true;
  }>;
}

type PublicEntry = Optimistic<unknown>['pending'] extends List<infer Entry> ? Entry : never;

/** Names a step of a history by the entry that made it, and by its turn among that entry's moves. */
export type Mark = `${number}.${number}`;

export interface Entry extends PublicEntry {
  /** Rises along the queue. Only an entry that joined at the end has one. */
  readonly serial?: number;
  /** For each step that it undid or redid at first, the entries that had made it; none if confirmed. */
  readonly aims?: readonly (readonly Mark[])[];
}

/**
 * Returns the state in which `state` is confirmed, and nothing waits. O(1).
 *
 * @example
 * ```ts
 * optimisticOf({ title: 'Crash' }).current; // => { title: 'Crash' }
 * ```
 */
export function optimisticOf<S>(state: S): Optimistic<S> {
  return { current: state, confirmed: state, pending: List.empty() };
}
