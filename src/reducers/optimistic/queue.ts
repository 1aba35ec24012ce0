/**
 * Where each action goes in the queue.
 *
 * Invariants (test/reducers/optimistic/simulation.test.ts checks them after every action):
 *  1. `current` is `confirmed` with the queue replayed over it.
 *  2. The first entry of the queue is a pending request. With no entry, `current` is `confirmed`.
 *  3. What the server said stands in the order in which it applies: an answer behind its request,
 *     and a remote action behind every answer and remote action that came before it.
 */
import type { List } from '../../collections/list.js';
import { equals } from '../../value/equals.js';
import { Aims } from './aims.js';
import { replay } from './replay.js';
import type { Rules } from './replay.js';
import type { Arrival, Entry, Optimistic } from './state.js';

/** Puts a pending request, or a local action, at the end. */
export function append<S>(rules: Rules<S>, state: Optimistic<S>, given: Arrival): Optimistic<S> {
  const { reducer } = rules;
  const last = queueOf(state).findLast(({ serial }) => serial > 0)?.serial ?? 0;
  const entry = { ...given, serial: last + 1 };
  const aims = new Aims();
  const current = aims.run(entry, () => reducer(state.current, entry.action));
  // An undo that was sent must take no step later, if it took none now.
  const isAimed = aims.met.some((aim) => aim.length > 0 || entry.requestStatus);
  // Only a replay can tell which entries made the steps that it undid.
  if (isAimed) return replay(rules, state, [...queueOf(state), entry], entry);
  const isIdle = !entry.requestStatus && Object.is(current, state.current);
  if (isIdle && !changes(reducer, state.confirmed, entry)) return state;
  return { ...state, current, pending: state.pending.push(entry) };
}

function queueOf(state: Optimistic<unknown>): List<Entry> {
  return state.pending as List<Entry>;
}

function changes<S>(reducer: Rules<S>['reducer'], confirmed: S, entry: Entry): boolean {
  try {
    const next = new Aims().run(entry, () => reducer(confirmed, entry.action));
    return !Object.is(next, confirmed);
  } catch {
    // It needs something that is not confirmed yet.
    return false;
  }
}

/** Puts the server's word in its place: an answer to a request, or a remote action. */
export function receive<S>(rules: Rules<S>, state: Optimistic<S>, given: Arrival): Optimistic<S> {
  const queue = queueOf(state).toArray();
  const serial = queue.reduce((lowest, entry) => Math.min(lowest, entry.serial), 0) - 1;
  const answer = { ...given, serial };
  const isAnswered = (entry: Entry): boolean =>
    entry.requestStatus === 'pending' && equals(entry.requestId, answer.requestId);
  const first = queue.findIndex(isAnswered);
  if (first < 0) {
    const remote: Entry = { action: answer.action, requestStatus: 'fulfilled', serial };
    const last = state.pending.findLastIndex((entry) => entry.requestStatus === 'fulfilled');
    queue.splice(last + 1, 0, remote);
    return replay(rules, state, queue, remote);
  }
  if (answer.requestStatus === 'rejected') {
    queue[first] = answer;
    const others = queue.filter((entry) => !isAnswered(entry));
    return replay(rules, state, others, answer);
  }
  const settled = queue.map((entry): Entry =>
    isAnswered(entry) ? { ...entry, requestStatus: 'fulfilled' } : entry,
  );
  settled.splice(queueOf(state).findLastIndex(isAnswered) + 1, 0, answer);
  return replay(rules, state, settled, answer);
}
