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

/** `'7.1'` for the step that entry 7's first edit to a history made or continued, or the step as it was confirmed. */
export type StepName = string | object;

/** The names of the steps that one undo, redo or jump took. */
export type Aim = readonly StepName[];

export interface Entry extends PublicEntry {
  /** Tells the entries apart. It rises from 1 along those that joined at the end; the server's fall from -1. */
  readonly serial: number;
  /** One for each undo, redo or jump of its first run. */
  readonly aims?: readonly Aim[];
}

/** An action that has no place in the queue yet. */
export type Arrival = Omit<Entry, 'serial'>;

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
