/**
 * Keeping an undo or a redo to the step that it was aimed at. A replay makes every step anew, so a
 * step is known by the entries that made it. If none of those makes a step in this replay, because
 * it was refused or passed over, the undo does nothing.
 */
import { watchingSteps } from '../history/step-watcher.js';
import type { StepWatcher } from '../history/step-watcher.js';
import type { Entry, Mark } from './state.js';

/** Watches the steps of one replay. */
export class Aims implements StepWatcher {
  /** The steps that waiting entries made. Any other step is confirmed. */
  private readonly makers = new Map<object, readonly Mark[]>();
  private readonly marks = new Set<Mark>();
  private entry: Entry | undefined;
  /** The makers of each step that the last entry tried to undo or redo. */
  met: (readonly Mark[])[] = [];

  run<R>(entry: Entry, work: () => R): R {
    this.entry = entry;
    this.met = [];
    return watchingSteps(this, work);
  }

  allows(step: object): boolean {
    const aim = this.entry!.aims?.[this.met.length];
    this.met.push(this.makers.get(step) ?? []);
    return !aim?.length || aim.some((mark) => this.marks.has(mark));
  }

  made(step: object, continued?: object): void {
    const { serial } = this.entry!;
    const earlier = continued ? this.makers.get(continued) : [];
    if (serial === undefined || !earlier) return;
    const mark: Mark = `${serial}.${this.met.length}`;
    this.marks.add(mark);
    this.makers.set(step, [...earlier, mark]);
  }

  /** Gives `entry` as it must stay in the queue, once the entries that were run have been confirmed. */
  afterConfirming(entry: Entry): Entry {
    const isConfirmed = (aim: readonly Mark[]): boolean => aim.some((mark) => this.marks.has(mark));
    if (!entry.aims?.some(isConfirmed)) return entry;
    return { ...entry, aims: entry.aims.map((aim) => (isConfirmed(aim) ? [] : aim)) };
  }
}
