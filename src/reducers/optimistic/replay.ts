import { List } from '../../collections/list.js';
import { keepEqualParts } from '../../state/merging/keep-equal.js';
import { isStepList } from '../history/steps.js';
import { Aims } from './aims.js';
import type { Entry, Optimistic } from './state.js';

export interface Rules<S> {
  readonly reducer: (state: S, action: unknown) => S;
  readonly onError: (error: unknown, action: unknown) => void;
}

/**
 * Runs `queue` over the confirmed state, and confirms the entries at its head that wait for nothing.
 * `fresh` is the entry of the action that is being dispatched, whose error is thrown. O(k log n).
 */
export function replay<S>(
  { reducer, onError }: Rules<S>,
  previous: Optimistic<S>,
  queue: readonly Entry[],
  fresh: Entry,
): Optimistic<S> {
  let state = previous.confirmed;
  const lost: [error: unknown, action: unknown][] = [];

  /** Gives the entry as it stands after this run. */
  function run(entry: Entry, aims: Aims, errors?: typeof lost): Entry {
    try {
      state = aims.run(entry, () => reducer(state, entry.action));
    } catch (error) {
      if (entry === fresh) throw error;
      errors?.push([error, entry.action]);
      return entry.skipped ? entry : { ...entry, skipped: true };
    }
    if (entry === fresh && aims.met.length) return { ...entry, aims: aims.met };
    if (!entry.skipped) return entry;
    const revived = { ...entry };
    delete revived.skipped;
    return revived;
  }

  const firstWaiting = queue.findIndex(({ requestStatus }) => requestStatus === 'pending');
  const head = firstWaiting < 0 ? queue : queue.slice(0, firstWaiting);
  const settled = new Aims();
  for (const entry of head) run(entry, settled, lost);
  // Otherwise, under a queue that never empties, the two states would share ever fewer rows.
  if (head.length) state = keepEqualParts(previous.current, state, isStepList);
  const confirmed = state;

  const aims = new Aims();
  const waiting = queue.slice(head.length).map((entry) => settled.afterConfirming(entry));
  const pending = List.from(waiting.map((entry) => run(entry, aims)));
  const current = waiting.length ? keepEqualParts(previous.current, state, isStepList) : confirmed;
  for (const [error, action] of lost) onError(error, action);
  return { ...previous, current, confirmed, pending };
}
