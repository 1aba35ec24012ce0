/**
 * Keeping an undo or a redo to the steps that it took at first. A replay makes steps anew, so each
 * has names, which it keeps as it moves between the past and the future. In a replay an undo takes
 * the step that bears one of the names it noted, wherever that stands. If none does, it takes nothing.
 */
import type { List } from '../../collections/list.js';
import { isIndistinguishable } from '../../state/merging/keep-equal.js';
import { watchingSteps } from '../history/steps.js';
import type { StepWatcher } from '../history/steps.js';
import type { Aim, Entry, StepName } from './state.js';

/** Watches the steps of one replay. */
export class Aims implements StepWatcher {
  /** The steps that were made or moved in this replay. Any other is confirmed, and is its own name. */
  private readonly names = new Map<object, readonly StepName[]>();
  /** The last step to bear each name. */
  private readonly bearers = new Map<StepName, object>();
  private entry: Entry | undefined;
  /** What each undo, redo or jump of the last entry took. */
  met: Aim[] = [];

  run<R>(entry: Entry, work: () => R): R {
    this.entry = entry;
    this.met = [];
    return watchingSteps(this, work);
  }

  choose<Step extends object>(steps: List<Step>, latest: readonly Step[]): readonly Step[] {
    const aim = this.entry!.aims?.[this.met.length];
    const chosen = aim ? this.findAll(steps, aim) : latest;
    this.met.push(chosen.map((step) => this.namesOf(step)));
    return chosen;
  }

  made(step: object, continued?: object): void {
    const earlier = continued ? this.namesOf(continued) : [];
    this.name(step, [...earlier, this.entry!.serial]);
  }

  moved(step: object, former: object): void {
    this.name(step, this.namesOf(former));
  }

  /** Gives `entry` as it must stay in the queue, once the entries that were run have been confirmed. */
  afterConfirming(entry: Entry): Entry {
    if (!entry.aims || !this.bearers.size) return entry;
    const renamed = (names: readonly StepName[]): StepName[] =>
      names.map((name) => this.bearers.get(name) ?? name);
    return { ...entry, aims: entry.aims.map((aim) => aim.map(renamed)) };
  }

  private namesOf(step: object): readonly StepName[] {
    return this.names.get(step) ?? [step];
  }

  private name(step: object, names: readonly StepName[]): void {
    this.names.set(step, names);
    for (const name of names) this.bearers.set(name, step);
  }

  private findAll<Step extends object>(steps: List<Step>, aim: Aim): Step[] {
    const found = new Set<Step>();
    for (const names of aim) {
      const findBy = (same: (a: StepName, b: StepName) => boolean): Step | undefined =>
        steps.findLast(
          (step) =>
            !found.has(step) && this.namesOf(step).some((a) => names.some((b) => same(a, b))),
        );
      // A state that was stored and loaded holds copies of its steps.
      const step = findBy(Object.is) ?? findBy(isIndistinguishable);
      if (step) found.add(step);
    }
    return [...found];
  }
}
