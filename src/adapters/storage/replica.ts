/**
 * One tab's side of the log: it appends the store's edits, merges branches, and follows the head.
 *
 *  1. The store's state is the last version of `line`, with the edits that are not yet sent.
 *  2. The first version of `line` is in the head. The later ones are this tab's own.
 *  3. A version that is stored, and is no open branch, is in the head.
 *  4. So the store follows the head only when the fate of the whole line is known, and none of it is open.
 */
import { show } from '../../guards/show.js';
import { keepEqualParts } from '../../state/merging/keep-equal.js';
import { mergeKeepingTuples } from '../../state/merging/merge-changes.js';
import type { MergeOptions } from '../../state/merging/merge-changes.js';
import { Journal } from './journal.js';
import type { Means } from './journal.js';
import { nothingStored } from './log.js';
import type { Known, Log, Version } from './log.js';
import { keepingStoredItems } from './merging.js';
import { UNCHANGED } from './patches.js';
import { newId, ROOT, writeRecord } from './records.js';
import { planSuccessor } from './snapshots.js';
import { isSame } from './store-link.js';
import type { StoreLink } from './store-link.js';

export interface Rules {
  readonly migrate: ((state: unknown, fromVersion: number) => unknown) | undefined;
  readonly merge: MergeOptions;
}

interface Sent extends Version {
  isStored?: boolean;
}

export class Replica {
  /** Whether, with nothing stored, a state is stored even if it is the initial one. */
  storesInitial = false;
  readonly #journal: Journal;
  #line: Sent[] = [nothingStored()];
  /** The last merge or migration that was sent. */
  #made: Version | undefined;
  /** The state that was stored when the data was deleted, until some tab stores again. */
  #lost: unknown;
  #hasLoaded = false;

  readonly #known: Known = (id) =>
    id === this.#made?.id ? this.#made : this.#line.find((version) => version.id === id);

  constructor(
    private readonly store: StoreLink,
    private readonly rules: Rules,
    private readonly means: Means,
  ) {
    this.#journal = new Journal(means, this.#known);
  }

  get #tip(): Sent {
    return this.#line.at(-1)!;
  }

  /** Brings the stored state into the store, and gives whether that leaves anything to be saved. */
  async load(): Promise<boolean> {
    const journal = this.#journal;
    try {
      await this.#settle();
    } catch (error) {
      // A full disk can refuse a merge. The head still opens, and the first save tries again.
      if (!journal.isBehind || !journal.log || journal.log.isOlder) throw error;
      this.#follow(journal.log);
      return true;
    }
    const { open, trunk } = journal.log!;
    // The new marker lists them, so they are not reported again.
    if (journal.reportAside([...open.values()]) && trunk.length) journal.compact();
    return false;
  }

  /** Stores every edit so far, and follows the head. One call runs at a time. */
  async save(readsFirst: boolean): Promise<void> {
    const journal = this.#journal;
    journal.isBehind ||= readsFirst;
    await journal.overdueCompaction;
    await this.#settle();
    // A snapshot is refused if another tab writes first, and that tab might go on doing so.
    for (let mayBeWhole = true; ; mayBeWhole = false) {
      // `hurry` may have come between.
      while (this.#line.length > 1) await this.#settle();
      const sent = await this.#sendEdits(mayBeWhole).catch(async (error: unknown) => {
        // Once the line is known to lack what failed, `hurry` can send that again.
        await this.#settle().catch(() => {});
        throw error;
      });
      if (!sent) return;
      await this.#settle();
      if (sent.isStored) return journal.compactIfDue();
    }
  }

  /** Sends the edits within this task, whatever is under way, for the page may be about to close. */
  hurry(): void {
    // A snapshot takes several tasks to store, and would hold up this write and the other tabs'.
    this.means.disk.abandon?.();
    const { store } = this;
    const { log } = this.#journal;
    const state = store.read();
    const tip = this.#tip;
    if (!log || log.isOlder || isSame(state, store.shown(tip))) return;
    const sent: Sent = store.versionOf(newId(), state, tip);
    const entry = this.#entryOf(sent, tip);
    this.#line.push(sent);
    this.#journal.slipIn(entry, () => (sent.isStored = true));
  }

  /** Whatever is under way ends with `reason`, and touches neither the disk nor the store again. */
  stop(reason: Error): void {
    this.#journal.halt = reason;
  }

  /** Reads, migrates and merges until the store can follow the head. */
  async #settle(): Promise<void> {
    const journal = this.#journal;
    for (;;) {
      const { log } = journal;
      if (!log) await this.#reload();
      else if (journal.isBehind) await journal.exchange();
      else {
        this.#forgetUnstored(log);
        const [state, merged] = this.#mergeBranches(log);
        if (log.isOlder) await this.#migrate(log, state, merged);
        else if (!merged.length) return this.#follow(log);
        else {
          const branches = merged.map((id) => log.open.get(id)!);
          this.#made = this.store.versionOf(newId(), state, log.head, ...branches);
          await journal.exchange(this.#entryOf(this.#made, log.head, undefined, merged));
        }
      }
    }
  }

  async #reload(): Promise<void> {
    const journal = this.#journal;
    const wasDeleted = await journal.reload();
    if (!wasDeleted) return;
    if (journal.log!.records.length) {
      const cause = new Error('this tab follows what is stored now', { cause: this.store.read() });
      return this.means.report('what was stored has been deleted and written anew', cause);
    }
    this.#lost ??= this.store.shown(this.#line[0]!);
    this.#line = [nothingStored()];
    throw new Error('what was stored has been deleted; the next save stores everything');
  }

  #entryOf(version: Version, parent: Version, patch?: string, merged?: string[]): string {
    const { id, state, removed } = version;
    const { cleared } = this.#journal.log!;
    const heading = {
      id,
      version: this.means.version,
      parent: parent.id,
      merged,
      removed,
      cleared,
    };
    return writeRecord(heading, patch || this.means.patches.between(parent.state, state));
  }

  /** Gives the version that it sent, if there was anything to send. */
  async #sendEdits(mayBeWhole: boolean): Promise<Sent | undefined> {
    const { store } = this;
    const journal = this.#journal;
    const state = store.read();
    const tip = this.#tip;
    const shown = store.shown(tip);
    const isSeed = this.storesInitial && tip.id === ROOT;
    // Initial values alone are not worth a write.
    if (shown !== tip.state && !isSeed && isSame(state, shown)) return undefined;
    const sent: Sent = store.versionOf(newId(), state, tip);
    const patch = this.means.patches.ifSmall(tip.state, state);
    if (patch === UNCHANGED && sent.removed?.length === tip.removed?.length) {
      // An equal copy would otherwise be compared in full at each save.
      tip.state = state;
      return undefined;
    }
    if (patch === undefined && mayBeWhole) {
      const replacement = await journal.prepare(planSuccessor(journal.log!, sent));
      if (this.#tip !== tip) return sent;
      this.#line.push(sent);
      sent.isStored = await journal.replace({
        ...replacement,
        onAbandoned: () => this.#tip === sent && this.#line.pop(),
      });
    } else {
      const entry = this.#entryOf(sent, tip, patch);
      this.#line.push(sent);
      await journal.exchange(entry, () => (sent.isStored = true));
    }
    return sent;
  }

  async #migrate(log: Log, old: unknown, merged: string[]): Promise<void> {
    const { migrate } = this.rules;
    const journal = this.#journal;
    if (!migrate) throw new Error(`version ${log.version} is stored, and there is no \`migrate\``);
    const state = await migrate(old, log.version);
    if (state === undefined) throw new TypeError('`migrate` gave no state');
    this.#made = { id: newId(), state, removed: log.head.removed };
    const replacement = await journal.prepare(planSuccessor(log, this.#made, merged));
    // An older tab that goes on writing would make this one start again for good.
    if (!(await journal.replace(replacement))) this.means.announce();
  }

  /** The changes of a version that was not stored go with the next. */
  #forgetUnstored(log: Log): void {
    const { store } = this;
    const line = this.#line;
    for (let at = 1; at < line.length; at++) {
      const sent = line[at]!;
      sent.isStored ||= log.has(sent.id);
      const parent = line[at - 1]!;
      if (!sent.isStored) line[at] = store.versionOf(sent.id, store.shown(parent), parent);
    }
    while (line.length > 1 && !this.#tip.isStored) line.pop();
  }

  /** Gives the head with each open branch whose base can be had, and the ids of those. */
  #mergeBranches(log: Log): [state: unknown, merged: string[]] {
    // The initial state says nothing about the fields of an older version.
    const shown = (version: Version): unknown =>
      log.isOlder ? version.state : this.store.shown(version);
    const found = new Map<string, Version>();
    const known: Known = (id) => found.get(id) ?? this.#known(id);
    const merged: string[] = [];
    if (!log.isOlder) this.store.noteDeletions(this.#line[0]!, log.head);
    let state = shown(log.head);
    for (const { id, parent, version } of log.open.values()) {
      // Only its author knows the initial state from which a first save was made.
      if (parent === ROOT && !this.#known(id)) continue;
      if (log.open.has(parent!) && !merged.includes(parent!)) continue;
      const base = version === log.version && log.versionOf(parent!, known);
      if (!base) continue;
      found.set(base.id, base);
      const branch = log.versionOf(id, known)!;
      found.set(id, branch);
      if (!log.isOlder) this.store.noteDeletions(base, branch);
      state = this.#merge(shown(base), shown(branch), state);
      merged.push(id);
    }
    return [state, merged];
  }

  #follow({ head }: Log): void {
    this.#journal.checkRunning();
    const tip = this.#tip;
    if (tip.id !== head.id) this.#bringIn(head);
    this.#line = [tip.id === head.id ? tip : head];
    if (head.id !== ROOT) this.#lost = undefined;
    this.#made = undefined;
    this.#hasLoaded = true;
  }

  /** Puts the head in the store, under the edits that are not yet sent. */
  #bringIn(head: Version): void {
    const { store } = this;
    let base = store.shown(this.#tip);
    const staysInPart = this.#hasLoaded || !isSame(store.read(), base);
    if (staysInPart) head.state = keepEqualParts(base, head.state);
    let stored = store.shown(head);
    if (this.#lost !== undefined && this.#tip.id === ROOT) {
      // Another tab has stored since the deletion, which is a later save than what was lost.
      stored = this.#merge(base, stored, this.#lost);
      base = this.#lost;
    }
    const refused = store.write(this.#merge(base, store.read(), stored));
    if (!refused.length) return;
    this.means.report(`setState did not take ${show(refused)}, which stay as stored until edited`);
  }

  #merge(base: unknown, later: unknown, earlier: unknown): unknown {
    const { conflicts = keepingStoredItems(this.rules.merge), whole } = this.rules.merge;
    try {
      return mergeKeepingTuples(base, later, earlier, { conflicts, whole });
    } catch (error) {
      this.means.report('`merge` threw, so the later edit wins', error);
      return mergeKeepingTuples(base, later, earlier, { conflicts: 'ours' });
    }
  }
}
