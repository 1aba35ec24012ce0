import { List } from '../../collections/list.js';
import { optionsOf } from '../../guards/arguments.js';
import { Origin, stateOf } from '../drafts/draft.js';
import { versionOf } from '../drafts/scope.js';
import { addStep, checkHistory, checkSteps, travel } from './steps.js';
import type { History, StepOptions } from './steps.js';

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
 * Makes `next` the present, as a step that can be undone, and clears the future. A `next` that equals
 * the present in every detail adds no step. Consecutive records with equal `group`s are one step.
 * The oldest steps go once there are more than `limit`, 100 by default. O(log steps), and one reading
 * of the plain objects and arrays that are new in `next`.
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
  const { group, limit } = optionsOf('record', options);
  return addVersion(history, next, { group, limit });
}

export function addVersion<T>(history: History<T>, next: T, options: StepOptions): History<T> {
  return outsideRecipe('record', history, (plain) =>
    addStep(plain, versionOf(next, plain.present), options),
  );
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
  return move('undo', history, -1);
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
  return move('redo', history, 1);
}

/**
 * Redoes `steps` steps, or if that is negative undoes them, and stops at either end. It costs what
 * those calls of {@link redo} or {@link undo} would.
 *
 * @example
 * ```ts
 * const history = record(record(historyOf('a'), 'b'), 'c');
 * jump(history, -5).present; // => 'a'
 * ```
 */
export function jump<T>(history: History<T>, steps: number): History<T> {
  checkSteps('jump', '', steps);
  return move('jump', history, steps);
}

export function move<T>(
  where: string,
  history: History<T>,
  steps: number,
  merge?: StepOptions['merge'],
): History<T> {
  return outsideRecipe(where, history, (plain) => travel(where, plain, steps, merge));
}

/** Runs `change` on a history that holds no drafts: a step must hold versions, which stay as they are. */
function outsideRecipe<T>(
  where: string,
  history: History<T>,
  change: (plain: History<T>) => History<T>,
): History<T> {
  checkHistory(where, history);
  const scope = (stateOf(history) ?? stateOf(history.present) ?? stateOf(history.past))?.scope;
  if (!scope) return change(history);
  const plain = versionOf(history);
  const changed = change(plain);
  if (changed === plain) return history;
  scope.markAsValue(changed.past, changed.past);
  scope.markAsValue(changed.future, changed.future);
  // The steps hold the same objects. With a draft of its own, an edit to the present stays out of them.
  return { ...changed, present: scope.draft(changed.present, Origin.Fixed) as T };
}
