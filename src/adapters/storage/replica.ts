/**
 * One tab's side of the log: it appends the store's edits, merges branches, and follows the head.
 *
 *  1. The store's state is the last version of `line`, with the edits that are not yet sent.
 *  2. The first version of `line` is in the head. The later ones are this tab's own.
 *  3. A version that is stored, and is no open branch, is in the head.
 *  4. So the store follows the head only when the fate of the whole line is known, and none of it is open.
 */
import { keepEqualParts } from '../../state/merging/keep-equal.js';
import { mergeKeepingTuples } from '../../state/merging/merge-changes.js';
import type { MergeOptions } from '../../state/merging/merge-changes.js';
import type { Report } from '../saving/faults.js';
import type { Disk, Replacement } from './disk.js';
import { Halt } from './faults.js';
import { Log, nothingStored } from './log.js';
import type { Known, Version } from './log.js';
import { UNCHANGED } from './patches.js';
import type { Patches } from './patches.js';
import { newId, ROOT, writeRecord } from './records.js';
import { dueWeight, planCompaction, planSuccessor, prepare } from './snapshots.js';
import type { Plan } from './snapshots.js';
import { isSame } from './store-link.js';
import type { StoreLink } from './store-link.js';

export interface Surroundings {
  readonly store: StoreLink;
  readonly disk: Disk;
  readonly patches: Patches;
  readonly version: number;
  readonly migrate: ((state: unknown, fromVersion: number) => unknown) | undefined;
  readonly merge: MergeOptions;
  /** Resolves in a later task. */
  readonly pause: () => Promise<void>;
  /** Tells the other tabs to read the log. */
  readonly announce: () => void;
  readonly report: Report;
}

interface Sent extends Version {
  isStored?: boolean;
}

export class Replica {
  /** Undefined until it is read, and whenever it must be read afresh. */
  #log: Log | undefined;
  /** The number of the last record that was read, once there was a load. */
  #end: number | undefined;
  #line: Sent[] = [nothingStored()];
  /** The last merge or migration that was sent. */
  #made: Version | undefined;
  /** Whether there may be records that were not read, this tab's own among them. */
  #isBehind = false;
  #compaction: Promise<void> | undefined;
  /** The log's weight below which a compaction that failed is not tried again. */
  #retryWeight = 0;
  #halt: Error | undefined;

  readonly #known: Known = (id) =>
    id === this.#made?.id ? this.#made : this.#line.find((version) => version.id === id);

  constructor(private readonly tab: Surroundings) {}

  /** Brings the stored state into the store, and gives whether that leaves anything to be saved. */
  async load(): Promise<boolean> {
    try {
      await this.#settle();
    } catch (error) {
      // A full disk can refuse a merge. The head still opens, and the first save tries again.
      if (!this.#log || this.#log.isOlder) throw error;
      this.#follow(this.#log);
      return true;
    }
    const log = this.#log!;
    const { aside = [] } = log.marker?.snapshot ?? {};
    const lost = [...log.open.values()].filter(({ text }) => !aside.includes(text));
    for (const { patch } of lost) {
      const what = 'an edit was made to a version that is gone, so it is kept aside';
      this.tab.report(what, new Error('its patch is the cause of this error', { cause: patch }));
    }
    if (lost.length) this.#compact(log);
    return false;
  }

  /** Stores every edit so far, and follows the head. One call runs at a time. */
  async save(readsFirst: boolean): Promise<void> {
    this.#isBehind ||= readsFirst;
    if (this.#log && this.#log.weight > 2 * dueWeight(this.#log)) await this.#compaction;
    await this.#settle();
    let mayBeWhole = true;
    for (;;) {
      // `hurry` may have come between.
      while (this.#line.length > 1) await this.#settle();
      const sent = await this.#sendEdits(this.#log!, mayBeWhole);
      if (!sent) return;
      await this.#settle();
      if (sent.isStored) break;
      // Another tab wrote first, and might go on doing so.
      mayBeWhole = false;
    }
    const log = this.#log!;
    const isDue = log.weight > Math.max(dueWeight(log), this.#retryWeight);
    if (isDue && !this.#isBehind) this.#compact(log);
  }

  /** Sends the edits within this task, whatever is under way, for the page may be about to close. */
  hurry(): void {
    const { store, patches } = this.tab;
    const state = store.read();
    const tip = this.#line.at(-1)!;
    if (!this.#log || this.#log.isOlder || isSame(state, store.shown(tip))) return;
    const sent = store.versionOf(newId(), state);
    const entry = this.#entryOf(sent, tip, patches.between(tip.state, state));
    this.#line.push(sent);
    this.#isBehind = true;
    // The save that follows finds out whether it failed, and sends it again.
    this.#write(sent, entry, this.#log.end).catch(() => {});
  }

  /** Whatever is under way ends with `reason`, and touches neither the disk nor the store again. */
  stop(reason: Error): void {
    this.#halt = reason;
  }

  get #disk(): Disk {
    if (this.#halt) throw this.#halt;
    return this.tab.disk;
  }

  /** Reads, migrates and merges until the store can follow the head. */
  async #settle(): Promise<void> {
    for (;;) {
      const log = this.#log;
      if (!log) await this.#reload();
      else if (this.#isBehind) await this.#exchange(log);
      else {
        this.#forgetUnstored(log);
        const [state, merged] = this.#mergeBranches(log);
        if (log.isOlder) await this.#migrate(log, state, merged);
        else if (merged.length) await this.#sendMerge(log, state, merged);
        else return this.#follow(log);
      }
    }
  }

  async #reload(): Promise<void> {
    const { patches, version } = this.tab;
    const end = this.#end;
    this.#isBehind = false;
    const stored = await this.#disk.load();
    this.#adopt(new Log(patches, version).load(stored, this.#known));
    if (end && !stored.records.length) {
      this.#line = [nothingStored()];
      throw new Error('what was stored has been deleted; the next save stores everything');
    }
  }

  #adopt(log: Log): void {
    const isCleared = log.marker?.id === ROOT && log.first > (this.#end ?? Infinity);
    if (isCleared) throw new Halt('closed', 'another tab has cleared it');
    this.#log = log;
    this.#end = log.end;
  }

  /** Appends `entry`, if there is one, and reads what is new. */
  async #exchange(log: Log, sent?: Sent, entry?: string): Promise<void> {
    this.#isBehind = false;
    let records: unknown[];
    try {
      records = await this.#write(sent, entry, log.end);
    } catch (error) {
      this.#isBehind = true;
      throw error;
    }
    this.#log = undefined;
    if (log.extend(records, this.#known)) this.#adopt(log);
  }

  async #write(sent: Sent | undefined, entry: string | undefined, end: number): Promise<unknown[]> {
    const records = await this.#disk.exchange(end, entry);
    if (sent && records.at(-1) === entry) {
      sent.isStored = true;
      this.tab.announce();
    }
    return records;
  }

  #entryOf({ id, removed }: Version, parent: Version, patch: string, merged?: string[]): string {
    const heading = { id, version: this.tab.version, parent: parent.id, removed };
    return writeRecord(merged ? { ...heading, merged } : heading, patch);
  }

  /** Gives the version that it sent, if there was anything to send. */
  async #sendEdits(log: Log, mayBeWhole: boolean): Promise<Sent | undefined> {
    const { store, patches } = this.tab;
    const state = store.read();
    const tip = this.#line.at(-1)!;
    const shown = store.shown(tip);
    if (shown !== tip.state && isSame(state, shown)) return undefined;
    const sent: Sent = store.versionOf(newId(), state);
    let patch = patches.ifSmall(tip.state, state);
    if (patch === UNCHANGED && sent.removed?.length === tip.removed?.length) {
      tip.state = state;
      return undefined;
    }
    if (patch === undefined && mayBeWhole) {
      const replacement = await this.#prepare(planSuccessor(log, sent));
      if (this.#line.at(-1) !== tip) return sent;
      this.#line.push(sent);
      sent.isStored = await this.#replace(replacement);
      return sent;
    }
    patch ||= patches.between(tip.state, state);
    this.#line.push(sent);
    await this.#exchange(log, sent, this.#entryOf(sent, tip, patch));
    return sent;
  }

  async #sendMerge(log: Log, state: unknown, merged: string[]): Promise<void> {
    const { store, patches } = this.tab;
    const made = store.versionOf(newId(), state);
    const patch = patches.between(log.head.state, state);
    this.#made = made;
    await this.#exchange(log, made, this.#entryOf(made, log.head, patch, merged));
  }

  async #migrate(log: Log, old: unknown, merged: string[]): Promise<void> {
    const { migrate, announce } = this.tab;
    if (!migrate) throw new Error(`version ${log.version} is stored, and there is no \`migrate\``);
    const state = await migrate(old, log.version);
    if (state === undefined) throw new TypeError('`migrate` gave no state');
    this.#made = { id: newId(), state, removed: log.head.removed };
    const replacement = await this.#prepare(planSuccessor(log, this.#made, merged));
    // An older tab that goes on writing would make this one start again for good.
    if (!(await this.#replace(replacement))) announce();
  }

  /** Runs beside the saves that follow. */
  #compact(log: Log): void {
    const { weight } = log;
    const compact = async (): Promise<void> => {
      try {
        await this.#replace(await this.#prepare(planCompaction(log)));
        this.#retryWeight = 0;
      } catch (error) {
        this.#retryWeight = 1.25 * weight;
        if (!this.#halt)
          this.tab.report('every edit is stored, but the log was not shortened', error);
      }
      this.#compaction = undefined;
    };
    this.#compaction ??= compact();
  }

  #prepare(plan: Plan): Promise<Replacement> {
    const { version, patches, pause } = this.tab;
    return prepare(plan, version, patches.settings, () =>
      this.#halt ? Promise.reject(this.#halt) : pause(),
    );
  }

  async #replace(replacement: Replacement): Promise<boolean> {
    try {
      const isStored = await this.#disk.replace(replacement);
      if (isStored) this.tab.announce();
      return isStored;
    } finally {
      this.#isBehind = true;
    }
  }

  /** The changes of a version that was not stored go with the next. */
  #forgetUnstored(log: Log): void {
    const line = this.#line;
    for (let at = 1; at < line.length; at++) {
      const sent = line[at]!;
      sent.isStored ||= log.has(sent.id);
      if (sent.isStored) continue;
      const { state, removed } = this.tab.store.versionOf(sent.id, this.#shown(line[at - 1]!));
      line[at] = { id: sent.id, state, removed };
    }
    while (line.length > 1 && !line.at(-1)!.isStored) line.pop();
  }

  /** Gives the head with each open branch whose base can be had, and the ids of those. */
  #mergeBranches(log: Log): [state: unknown, merged: string[]] {
    // The initial state says nothing about the fields of an older version.
    const shown = (version: Version): unknown =>
      log.isOlder ? version.state : this.#shown(version);
    const found = new Map<string, Version>();
    const known: Known = (id) => found.get(id) ?? this.#known(id);
    const merged: string[] = [];
    let state = shown(log.head);
    for (const { id, parent, version } of log.open.values()) {
      const base = version === log.version && log.versionOf(parent!, known);
      if (!base) continue;
      found.set(base.id, base);
      const branch = log.versionOf(id, known)!;
      found.set(id, branch);
      state = this.#merge(shown(base), shown(branch), state);
      merged.push(id);
    }
    return [state, merged];
  }

  #follow({ head }: Log): void {
    if (this.#halt) throw this.#halt;
    const { store } = this.tab;
    const tip = this.#line.at(-1)!;
    if (tip.id !== head.id) {
      head.state = keepEqualParts(tip.state, head.state);
      store.write(this.#merge(this.#shown(tip), store.read(), this.#shown(head)));
    }
    this.#line = [tip.id === head.id ? tip : head];
    this.#made = undefined;
  }

  #shown(version: Version): unknown {
    return this.tab.store.shown(version);
  }

  #merge(base: unknown, later: unknown, earlier: unknown): unknown {
    const { conflicts = 'ours', whole } = this.tab.merge;
    try {
      return mergeKeepingTuples(base, later, earlier, { conflicts, whole });
    } catch (error) {
      this.tab.report('`merge` threw, so the later edit wins', error);
      return mergeKeepingTuples(base, later, earlier, { conflicts: 'ours' });
    }
  }
}
