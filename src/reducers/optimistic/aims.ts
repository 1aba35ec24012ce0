/**
 * Keeping an undo or a redo to the steps that it took at first. A replay makes steps anew, so each
 * has names, which it keeps as it moves between the past and the future. In a replay an undo takes
 * every step that bears a name it noted, wherever that stands. If none does, it takes nothing.
 */
import type { List } from '../../collections/list.js';
import { isIndistinguishable } from '../../state/merging/keep-equal.js';
import { watchingSteps } from '../history/steps.js';
import type { StepWatcher } from '../history/steps.js';
import type { Aim, Entry, StepName } from './state.js';

/** The steps that were met in a history. Any other in an aim is a copy, from a state that was loaded. */
const originals = /* @__PURE__ */ new WeakSet<object>();

/** Watches the steps of one replay. */
export class Aims implements StepWatcher {
  /** The steps that were made or moved in this replay. Any other is confirmed, and is its own name. */
  private readonly names = new Map<object, readonly StepName[]>();
  /** How many steps the last entry had made in a history, once it had made each. */
  private readonly counts = new Map<object | undefined, number>();
  private entry: Entry | undefined;
  /** What each undo, redo or jump of the last entry took. */
  met: Aim[] = [];

  run<R>(entry: Entry, work: () => R): R {
    this.entry = entry;
    this.met = [];
    this.counts.clear();
    return watchingSteps(this, work);
  }

  choose<Step extends object>(steps: List<Step>, latest: readonly Step[]): readonly Step[] {
    const aim = this.entry!.aims?.[this.met.length];
    const chosen = aim ? this.findAll(steps, aim) : latest;
    this.met.push(chosen.flatMap((step) => this.namesOf(step)));
    return chosen;
  }

  made(step: object, last: object | undefined, continues: boolean): void {
    const count = (this.counts.get(last) ?? 0) + 1;
    this.counts.set(step, count);
    const earlier = continues ? this.namesOf(last!) : [];
    this.names.set(step, [...earlier, `${this.entry!.serial}.${count}`]);
  }

  moved(step: object, former: object): void {
    this.names.set(step, this.namesOf(former));
  }

  /** Gives `entry` as it must stay in the queue, once the entries that were run have been confirmed. */
  afterConfirming(entry: Entry): Entry {
    if (!entry.aims || !this.names.size) return entry;
    const steps = [...this.names.keys()];
    return { ...entry, aims: entry.aims.map((aim) => [...aim, ...this.bearersOf(aim, steps)]) };
  }

  private namesOf(step: object): readonly StepName[] {
    originals.add(step);
    return this.names.get(step) ?? [step];
  }

  private bearersOf<Step extends object>(aim: Aim, steps: readonly Step[]): Step[] {
    const sought = new Set(aim);
    return steps.filter((step) => this.namesOf(step).some((name) => sought.has(name)));
  }

  private findAll<Step extends object>(list: List<Step>, aim: Aim): Step[] {
    const steps = list.toArray().reverse();
    const originalOf = (name: StepName): StepName => {
      if (typeof name === 'string' || originals.has(name)) return name;
      const names = steps.flatMap((step) => this.namesOf(step));
      return names.find((other) => isIndistinguishable(other, name)) ?? name;
    };
    return this.bearersOf(aim.map(originalOf), steps);
  }
}
