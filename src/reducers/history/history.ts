import { List } from '../../collections/list.js';
import { expected, optionsOf } from '../../guards/arguments.js';
import { reportingAs } from '../../guards/limits.js';
import { isObject } from '../../kinds/kinds.js';
import { mergeKeepingTuples } from '../../state/merging/merge-changes.js';
import { equals } from '../../value/equals.js';
import { isDraft, Origin, stateOf } from '../drafts/draft.js';
import { versionOf } from '../drafts/scope.js';
import { refuseDraftsIn } from './refuse-drafts.js';

/**
 * A value with the steps that can be undone and redone. Types only, at no cost.
 *
 * @example
 * ```ts
 * const history: History<string> = record(historyOf('a'), 'b');
 * history.past.last(); // => { before: 'a', after: 'b' }
 * ```
 */
export interface History<T> {
  readonly present: T;
  /** The last step is the next to be undone. */
  readonly past: List<{ readonly before: T; readonly after: T; readonly group?: unknown }>;
  /** The last step is the next to be redone. */
  readonly future: List<{ readonly before: T; readonly after: T }>;
}

const DEFAULT_LIMIT = 100;

/**
 * Returns a history with nothing to undo or redo. O(1).
 *
 * @example
 * ```ts
 * historyOf('draft').present; // => 'draft'
 * ```
 */
export function historyOf<T>(present: T): History<T> {
  return { present, past: List.empty(), future: List.empty() };
}

/**
 * Makes `next` the present, as a step that can be undone, and clears the future. Consecutive records
 * with equal `group`s are one step. The oldest steps go once there are more than `limit`, 100 by
 * default. O(log steps), and one reading of the plain objects and arrays that are new in `next`.
 *
 * @throws TypeError if a version holds a draft of Immer or Mutative.
 * @example
 * ```ts
 * const typed = record(record(historyOf(''), 'a', { group: 'title' }), 'ab', { group: 'title' });
 * undo(typed).present; // => ''
 * ```
 */
export function record<T>(
  history: History<T>,
  next: NoInfer<T>,
  options?: { readonly group?: unknown; readonly limit?: number | undefined },
): History<T> {
  return outsideRecipe(history, (plain, isInRecipe) =>
    recordStep(
      plain,
      isInRecipe || isDraft(next) ? versionOf(next, plain?.present) : next,
      options,
    ),
  );
}

function recordStep<T>(
  history: History<T>,
  next: T,
  options: Parameters<typeof record>[2],
): History<T> {
  const where = 'record';
  checkHistory(where, history);
  const { group, limit = DEFAULT_LIMIT } = optionsOf(where, options);
  checkLimit(where, limit);
  const { present, past, future } = history;
  const last = past.last();
  refuseDraftsIn(where, present, last?.after);
  if (Object.is(next, present)) return history;
  refuseDraftsIn(where, next, present);
  refuseDraftsIn(where, group);

  const continues = group !== undefined && !future.size && equals(group, last?.group);
  // A group's step starts from the present less the group's own edits, and so holds no others.
  const before = continues ? carry(where, last!.after, last!.before, present) : present;
  const step = group === undefined ? { before, after: next } : { before, after: next, group };
  const steps = (continues ? past.pop() : past).push(step);
  const kept = steps.size > limit ? steps.slice(steps.size - limit) : steps;
  return { ...history, present: next, past: kept, future: List.empty() };
}

/**
 * Takes back the last recorded step, and keeps every change that was not recorded; where the two
 * clash, the present wins. O(log steps), and the cost of `mergeChanges` if there is such a change.
 *
 * @example
 * ```ts
 * const edited = record(historyOf({ title: 'a', votes: 0 }), { title: 'b', votes: 0 });
 * undo({ ...edited, present: { title: 'b', votes: 7 } }).present; // => { title: 'a', votes: 7 }
 * ```
 */
export function undo<T>(history: History<T>): History<T> {
  return outsideRecipe(history, undoStep);
}

function undoStep<T>(history: History<T>): History<T> {
  checkHistory('undo', history);
  const { present, past, future } = history;
  const step = past.last();
  if (!step) return history;
  refuseDraftsIn('undo', present, step.after);
  const before = carry('undo', step.after, step.before, present);
  const undone = { before, after: present };
  return { ...history, present: before, past: past.pop(), future: future.push(undone) };
}

/**
 * Makes the last undone step again. It keeps unrecorded changes as {@link undo} does, at the same cost.
 *
 * @example
 * ```ts
 * redo(undo(record(historyOf('a'), 'b'))).present; // => 'b'
 * ```
 */
export function redo<T>(history: History<T>): History<T> {
  return outsideRecipe(history, redoStep);
}

function redoStep<T>(history: History<T>): History<T> {
  checkHistory('redo', history);
  const { present, past, future } = history;
  const step = future.last();
  if (!step) return history;
  refuseDraftsIn('redo', present, step.before);
  const after = carry('redo', step.before, step.after, present);
  const redone = { before: present, after };
  return { ...history, present: after, past: past.push(redone), future: future.pop() };
}

/** Makes in `present` the change that leads `from` one version `to` another. */
function carry<T>(where: string, from: T, to: T, present: T): T {
  return reportingAs(where, () => mergeKeepingTuples(from, present, to, { conflicts: 'ours' }));
}

export function checkHistory(where: string, history: unknown): void {
  const { past, future } = (isObject(history) ? history : {}) as Partial<History<unknown>>;
  if (!List.is(past) || !List.is(future)) {
    throw expected(where, 'a history, as historyOf gives', history);
  }
}

export function checkLimit(where: string, limit: number): void {
  if (typeof limit !== 'number') throw expected(where, 'a number as `limit`', limit);
  if (limit < 0 || Math.floor(limit) !== limit) {
    throw new RangeError(
      `${where}: limit must be a whole number from 0, or Infinity; got ${limit}`,
    );
  }
}

/** Runs `change` on a history that holds no drafts: a step must hold versions, which stay as they are. */
function outsideRecipe<T>(
  history: History<T>,
  change: (plain: History<T>, isInRecipe: boolean) => History<T>,
): History<T> {
  const scope = (stateOf(history) ?? stateOf(history?.present))?.scope;
  if (!scope) return change(history, false);
  const plain = versionOf(history);
  const changed = change(plain, true);
  if (changed === plain) return history;
  scope.markAsValue(changed.past, changed.past);
  scope.markAsValue(changed.future, changed.future);
  // The steps hold the same objects. With a draft of its own, an edit to the present stays out of them.
  return { ...changed, present: scope.draft(changed.present, Origin.Fixed) as T };
}
