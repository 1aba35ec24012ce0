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

/** The steps that were put in an aim. Any other there is a copy, from a state that was loaded. */
const originals = /* @__PURE__ */ new WeakSet<object>();

/** Watches the steps of one replay. */
export class Aims implements StepWatcher {
  /** The steps that were made or moved in this replay. Any other is confirmed, and is its own name. */
  private readonly names = new Map<object, readonly StepName[]>();
  /** How many edits the last entry has made to each history. In a replay, others of them may make steps. */
  private readonly counts = new Map<object, number>();
  private readonly serials = new Set<number>();
  private entry: Entry | undefined;
  /** What each undo, redo or jump of the last entry took. */
  met: Aim[] = [];

  run<R>(entry: Entry, work: () => R): R {
    this.entry = entry;
    this.serials.add(entry.serial);
    this.met = [];
    this.counts.clear();
    return watchingSteps(this, work);
  }

  choose<Step extends object>(steps: List<Step>, latest: readonly Step[]): readonly Step[] {
    const aim = this.entry!.aims?.[this.met.length];
    const chosen = aim ? this.findAll(steps, aim) : latest;
    this.met.push(aimAt(chosen.flatMap((step) => this.namesOf(step))));
    return chosen;
  }

  edited(before: object, after: object): void {
    const count = (this.counts.get(before) ?? 0) + 1;
    this.counts.set(before, count).set(after, count);
  }

  made(step: object, last: object | undefined, continues: boolean): void {
    const earlier = continues ? this.namesOf(last!) : [];
    this.names.set(step, [...earlier, `${this.entry!.serial}.${this.counts.get(step)}`]);
  }

  moved(step: object, former: object): void {
    this.names.set(step, this.namesOf(former));
  }

  /** Gives `entry` as it must stay in the queue, once the entries that were run have been confirmed. */
  afterConfirming(entry: Entry): Entry {
    if (!entry.aims || !this.serials.size) return entry;
    return { ...entry, aims: entry.aims.map((aim) => this.renamed(aim)) };
  }

  private renamed(aim: Aim): Aim {
    const sought = new Set(aim);
    const bearers = [...this.names].filter(([, names]) => names.some((name) => sought.has(name)));
    // A later entry may get the serial of one that has left the queue.
    const kept = aim.filter(
      (name) => typeof name !== 'string' || !this.serials.has(parseInt(name)),
    );
    return [...kept, ...aimAt(bearers.map(([step]) => step))];
  }

  private namesOf(step: object): readonly StepName[] {
    return this.names.get(step) ?? [step];
  }

  private findAll<Step extends object>(steps: List<Step>, aim: Aim): Step[] {
    const sought = new Set(aim.map((name) => this.originalOf(name, steps)));
    const found: Step[] = [];
    for (let at = steps.size - 1; at >= 0 && sought.size; at--) {
      const step = steps.get(at)!;
      const borne = this.namesOf(step).filter((name) => sought.delete(name));
      if (borne.length) found.push(step);
    }
    return found;
  }

  private originalOf(name: StepName, steps: List<object>): StepName {
    if (typeof name === 'string' || originals.has(name)) return name;
    const names = steps.toArray().flatMap((step) => this.namesOf(step));
    return names.reverse().find((other) => isIndistinguishable(other, name)) ?? name;
  }
}

function aimAt(names: readonly StepName[]): Aim {
  for (const name of names) if (typeof name !== 'string') originals.add(name);
  return names;
}
