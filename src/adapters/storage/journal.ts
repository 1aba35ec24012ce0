/** A tab's copy of the log, kept in step with the disk. */
import type { Disk, Replacement } from './disk.js';
import { Halt } from './faults.js';
import { Log } from './log.js';
import type { Known } from './log.js';
import type { Patches } from './patches.js';
import type { LogRecord } from './records.js';
import { dueWeight, planCompaction, prepare } from './snapshots.js';
import type { Plan } from './snapshots.js';

export interface Means {
  readonly disk: Disk;
  readonly patches: Patches;
  readonly version: number;
  /** Resolves in a later task. */
  readonly pause: () => Promise<void>;
  /** Tells the other tabs to read the log. */
  readonly announce: () => void;
  readonly report: (what: string, cause?: unknown) => void;
}

interface LastRead {
  readonly number: number;
  /** These two are undefined if the log was empty. */
  readonly text: string | undefined;
  readonly origin: string | undefined;
}

export class Journal {
  /** Undefined until it is read, and whenever it must be read afresh. */
  log: Log | undefined;
  /** Whether there may be records that were not read, this tab's own among them. */
  isBehind = false;
  /** Once there is one, whatever is under way ends with it. */
  halt: Error | undefined;
  /** The last record that was read, once there was a load. */
  #last: LastRead | undefined;
  #compaction: Promise<void> | undefined;
  /** The log's weight below which a compaction that failed is not tried again. */
  #retryWeight = 0;
  readonly #reported = new Set<string>();

  constructor(
    private readonly means: Means,
    private readonly known: Known,
  ) {}

  checkRunning(): void {
    if (this.halt) throw this.halt;
  }

  get #disk(): Disk {
    this.checkRunning();
    return this.means.disk;
  }

  /** Reads everything, and gives whether what was read before has been deleted. */
  async reload(): Promise<boolean> {
    const { patches, version } = this.means;
    const last = this.#last;
    this.isBehind = false;
    const stored = await this.#disk.load();
    const log = new Log(patches, version).load(stored, this.known);
    this.#adopt(log);
    if (!last?.text) return false;
    // Only a compaction takes a record away rightly, and the same log then starts after it.
    if (last.number < log.first) return last.origin !== log.origin;
    return log.records[last.number - log.first]?.text !== last.text;
  }

  /** Appends `entry`, if there is one, and reads what is new. */
  async exchange(entry?: string, onStored?: () => void): Promise<void> {
    const log = this.log!;
    this.isBehind = false;
    const records = await this.#append(entry, onStored).catch((error: unknown) => {
      this.isBehind = true;
      throw error;
    });
    this.log = undefined;
    if (log.extend(records, this.known)) this.#adopt(log);
  }

  /** Appends `entry` beside whatever is under way. The next read tells what became of it. */
  slipIn(entry: string, onStored: () => void): void {
    this.isBehind = true;
    this.#append(entry, onStored).catch(() => {});
  }

  /** Reports the open branches that no marker lists yet, and gives whether there were any. */
  reportAside(branches: readonly LogRecord[]): boolean {
    const listed = this.log!.marker?.snapshot!.aside;
    const news = branches.filter(
      ({ id, text }) => !listed?.includes(text) && !this.#reported.has(id),
    );
    for (const { id, patch } of news) {
      this.#reported.add(id);
      const cause = new Error('it is kept aside', { cause: patch });
      this.means.report('an edit was made to a version that is gone', cause);
    }
    return news.length > 0;
  }

  prepare(plan: Plan): Promise<Replacement> {
    const { version, patches, pause } = this.means;
    this.reportAside(plan.aside);
    return prepare(plan, version, patches.settings, () => pause().then(() => this.checkRunning()));
  }

  async replace(replacement: Replacement): Promise<boolean> {
    try {
      const isStored = await this.#disk.replace(replacement);
      if (isStored) this.means.announce();
      return isStored;
    } finally {
      this.isBehind = true;
    }
  }

  /** It runs beside the saves that follow. */
  compact(): void {
    this.#compaction ??= this.#compact(this.log!);
  }

  compactIfDue(): void {
    const log = this.log!;
    const isDue = log.weight > Math.max(dueWeight(log), this.#retryWeight);
    if (isDue && !this.isBehind) this.compact();
  }

  /** The compaction that saves must wait for, since they have outrun it. */
  get overdueCompaction(): Promise<void> | undefined {
    const { log } = this;
    return log && log.weight > 2 * dueWeight(log) ? this.#compaction : undefined;
  }

  async #compact(log: Log): Promise<void> {
    const { weight } = log;
    try {
      await this.replace(await this.prepare(planCompaction(log)));
      this.#retryWeight = 0;
    } catch (error) {
      this.#retryWeight = 1.25 * weight;
      const what = 'every edit is stored, but the log was not shortened';
      if (!this.halt) this.means.report(what, error);
    }
    this.#compaction = undefined;
  }

  async #append(entry: string | undefined, onStored?: () => void): Promise<unknown[]> {
    const records = await this.#disk.exchange(this.log!.end, entry);
    if (entry && records.at(-1) === entry) {
      onStored?.();
      this.means.announce();
    }
    return records;
  }

  #adopt(log: Log): void {
    const isCleared = (log.cleared ?? 0) > (this.#last?.number ?? Infinity);
    if (isCleared) throw new Halt('closed', 'another tab has cleared it');
    this.log = log;
    this.#last = { number: log.end, text: log.records.at(-1)?.text, origin: log.origin };
  }
}
