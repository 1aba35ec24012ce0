/** Making, undoing and redoing the steps of a history that holds no drafts. */
import { List } from '../../collections/list.js';
import { expected } from '../../guards/arguments.js';
import { reportingAs } from '../../guards/limits.js';
import { isObject } from '../../kinds/kinds.js';
import { isIndistinguishable } from '../../state/merging/keep-equal.js';
import { mergeKeepingTuples } from '../../state/merging/merge-changes.js';
import type { MergeOptions } from '../../state/merging/merge-changes.js';
import { equals } from '../../value/equals.js';
import { refuseDraftsIn } from './refuse-drafts.js';

/**
 * A value with the steps that can be undone and redone. A step costs the memory of what it changed.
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

type Step<T> = { readonly before: T; readonly after: T };

export interface StepOptions {
  readonly group?: unknown;
  readonly limit?: number | undefined;
  readonly merge?: MergeOptions | undefined;
}

/**
 * How `optimistic` learns what an action does to a history. The history may stand anywhere in the
 * state, under any reducers, so the watcher cannot be passed down as an argument.
 */
export interface StepWatcher {
  /** Gives those of `steps` that are to be undone or redone, in turn. Unwatched, they would be `latest`. */
  choose<Step extends object>(steps: List<Step>, latest: readonly Step[]): readonly Step[];
  /** Told of each edit, whether or not it makes a step, by what stands for its history before and after. */
  edited(before: object, after: object): void;
  /** Told of each step that is recorded, and of the `last` before it, whose group it may continue. */
  made(step: object, last: object | undefined, continues: boolean): void;
  /** Told of each step that an undo or a redo makes out of the `former` one. */
  moved(step: object, former: object): void;
}

let stepWatcher: StepWatcher | undefined;

export function watchingSteps<R>(watcher: StepWatcher, work: () => R): R {
  const outer = stepWatcher;
  stepWatcher = watcher;
  try {
    return work();
  } finally {
    stepWatcher = outer;
  }
}

/** Gives `next`, which an edit has made of `history` with no new step. */
export function withoutStep<T>(history: History<T>, next = history): History<T> {
  stepWatcher?.edited(history.past.last() ?? history, next.past.last() ?? next);
  return next;
}

const DEFAULT_LIMIT = 100;

export function addStep<T>(history: History<T>, next: T, options: StepOptions): History<T> {
  const where = 'record';
  const { group, limit = DEFAULT_LIMIT, merge } = options;
  checkLimit(where, limit);
  const { present, past, future } = history;
  const last = past.last();
  refuseDraftsIn(where, present, last?.after);
  refuseDraftsIn(where, next, present);
  if (isIndistinguishable(present, next)) return withoutStep(history);
  refuseDraftsIn(where, group);

  const continues = group !== undefined && !future.size && equals(group, last?.group);
  // A group's step starts from the present less the group's own edits, and so holds no others.
  const before = continues ? carry(where, last!.after, last!.before, present, merge) : present;
  const step = group === undefined ? { before, after: next } : { before, after: next, group };
  stepWatcher?.edited(last ?? history, step);
  stepWatcher?.made(step, last, continues);
  const steps = (continues ? past.pop() : past).push(step);
  const kept = steps.size > limit ? steps.slice(steps.size - limit) : steps;
  return { ...history, present: next, past: kept, future: List.empty() };
}

/** Redoes so many steps, or if negative undoes them, as far as there are any. */
export function travel<T>(
  where: string,
  history: History<T>,
  steps: number,
  merge?: MergeOptions,
): History<T> {
  const isBack = steps < 0;
  let { present } = history;
  let source = isBack ? history.past : history.future;
  let target = isBack ? history.future : history.past;
  const count = Math.min(Math.abs(steps), source.size);
  const latest: Step<T>[] = [];
  for (let back = 1; back <= count; back++) latest.push(source.get(-back)!);
  const chosen = stepWatcher?.choose(source, latest) ?? latest;
  if (!chosen.length) return history;
  for (const step of chosen) {
    const [from, to] = isBack ? [step.after, step.before] : [step.before, step.after];
    refuseDraftsIn(where, present, from);
    const next = carry(where, from, to, present, merge);
    const taken = isBack ? { before: next, after: present } : { before: present, after: next };
    stepWatcher?.moved(taken, step);
    source = step === source.last() ? source.pop() : source.filter((other) => other !== step);
    target = target.push(taken);
    present = next;
  }
  const [past, future] = isBack ? [source, target] : [target, source];
  return { ...history, present, past, future };
}

/** Makes in `present` the change that leads `from` one version `to` another. */
function carry<T>(where: string, from: T, to: T, present: T, merge: MergeOptions = {}): T {
  const options = { conflicts: merge.conflicts ?? 'ours', whole: merge.whole };
  return reportingAs(where, () => mergeKeepingTuples(from, present, to, options));
}

/** Whether `value` is the past or the future of a history, each of whose steps holds whole states. */
export function isStepList(value: object): boolean {
  const step: unknown = List.is(value) && value.last();
  return isObject(step) && /^before,after(,group)?$/.test(Object.keys(step).join());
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

export function checkSteps(where: string, what: string, steps: unknown): asserts steps is number {
  if (typeof steps !== 'number' || Math.floor(steps) !== steps) {
    throw expected(where, `a whole number of steps${what}`, steps);
  }
}
