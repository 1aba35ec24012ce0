/**
 * What the stored records mean. Any tab appends without reading first, and all read the log alike.
 *
 *  1. An entry counts if its parent is the head, which is the last record that counted. The state is
 *     the snapshot with the patches of the later entries that count, so no merge is needed to read it.
 *  2. An edit that does not count is a branch. It is open until a merge that counts names it.
 *  3. No edit counts between a branch and the next merge, so edits take effect in the order of the log.
 *  4. A merge that does not count means nothing.
 *  5. A marker carries the branches that are open, so none is lost with the records before it.
 *  6. A record means nothing if its writer had not read the last tombstone.
 */
import { readOwnText } from '../../json/saved-text.js';
import type { Stored } from './disk.js';
import { damaged, outdated } from './faults.js';
import { WHERE } from './patches.js';
import type { Patches } from './patches.js';
import { checksumOf, readRecord, ROOT } from './records.js';
import type { LogRecord } from './records.js';

export interface Version {
  readonly id: string;
  state: unknown;
  readonly removed?: readonly string[] | undefined;
}

/** Gives a version that the tab holds in memory. */
export type Known = (id: string) => Version | undefined;

export const nothingStored = (): Version => ({ id: ROOT, state: undefined });

/** A record costs a load more than its length does, and this also spaces compactions out. */
export const weightOf = (record: LogRecord): number =>
  record.snapshot ? 0 : record.text.length + 1400;

export class Log {
  head = nothingStored();
  /** The number of `records[0]`. */
  first = 1;
  records: LogRecord[] = [];
  /** The records that count. */
  trunk: LogRecord[] = [];
  readonly open = new Map<string, LogRecord>();
  /** The marker of the stored snapshot. */
  marker: LogRecord | undefined;
  weight = 0;
  readonly #byId = new Map<string, LogRecord>();
  #awaitsMerge = false;

  /** `newest` is the highest of the user's versions that the tab can read. */
  constructor(
    private readonly patches: Patches,
    private readonly newest: number,
  ) {}

  /** The number of the last record. */
  get end(): number {
    return this.first + this.records.length - 1;
  }

  /** Whether the state is of an earlier version than the tab's. */
  get isOlder(): boolean {
    return this.head.id !== ROOT && this.version < this.newest;
  }

  get version(): number {
    return this.head.id === ROOT ? this.newest : this.trunk.at(-1)!.version;
  }

  /** The number of the last tombstone, which each later marker hands on. */
  get cleared(): number | undefined {
    return this.marker?.id === ROOT ? this.first : this.marker?.cleared;
  }

  /** Tells this log from one that was deleted: the id of its first record, which each marker hands on. */
  get origin(): string | undefined {
    return this.marker?.origin ?? this.records[0]?.id;
  }

  has(id: string): boolean {
    return this.#byId.has(id);
  }

  /** Reads everything into a new log. */
  load({ first, records, parts }: Stored, known: Known): this {
    this.first = first;
    this.#append(records);
    const { snapshot, removed } = this.marker ?? {};
    if (parts.length !== (snapshot?.parts.length ?? 0)) throw damaged('a part of the snapshot');
    snapshot?.parts.forEach((checksum, at) => {
      const part = parts[at];
      const isSound = typeof part === 'string' && checksumOf(part) === checksum;
      if (!isSound) throw damaged(`part ${at} of the snapshot`);
    });
    if (parts.length) {
      const state = readOwnText(WHERE, parts.join(''), this.patches.settings);
      this.head = { id: snapshot!.of, state, removed };
    }
    if (!this.#advance(known)) throw damaged('the first record');
    return this;
  }

  /** Reads the records from `end` on. Gives false if they do not suffice, and the log is then spent. */
  extend(texts: unknown[], known: Known): boolean {
    const last = this.records.at(-1);
    if (last && last.text !== texts[0]) return false;
    this.#append(last ? texts.slice(1) : texts);
    if (!last && this.#mayHaveLostBranches()) return false;
    return this.#advance(known);
  }

  /** Works out an earlier version, or a branch's, if the records reach that far. */
  versionOf(id: string, known: Known): Version | undefined {
    if (id === ROOT) return nothingStored();
    const held = known(id) ?? (id === this.head.id ? this.head : undefined);
    if (held) return held;
    const { parent, patch, removed } = this.#byId.get(id) ?? {};
    const next = this.trunk.findIndex((record) => record.parent === id);
    if (next >= 0) {
      const state = this.patches.rewind(this.head.state, patchesOf(this.trunk.slice(next)));
      return { id, state, removed };
    }
    const base = parent === undefined ? undefined : this.versionOf(parent, known);
    return base && { id, state: this.patches.replay(base.state, [patch!]), removed };
  }

  /** Whether a compaction may have cut branches from before the first save, which then is not number 1. */
  #mayHaveLostBranches(): boolean {
    return !!this.marker && (this.open.size > 0 || this.trunk.some((record) => record.merged));
  }

  #append(texts: unknown[]): void {
    const { marker } = this;
    const added = texts.map((text, at) => readRecord(text, `record ${this.end + 1 + at}`));
    for (const record of added) {
      if (record.version > this.newest) throw outdated(`version ${record.version}`);
      if (record.snapshot) this.marker = record;
      this.records.push(record);
    }
    for (const record of this.marker === marker ? added : this.#restart()) this.#judge(record);
  }

  /** Forgets what the marker has deleted, and gives the records that are left. */
  #restart(): LogRecord[] {
    const { from, aside } = this.marker!.snapshot!;
    const deleted = this.records.findIndex((record) => record.id === from);
    if (deleted < 0) throw damaged('the first record');
    this.first += deleted;
    this.records = this.records.slice(deleted);
    this.trunk = [];
    this.weight = 0;
    this.open.clear();
    this.#byId.clear();
    for (const text of aside) {
      const branch = readRecord(text, 'a record that was set aside');
      this.open.set(branch.id, branch);
      this.#byId.set(branch.id, branch);
    }
    return this.records;
  }

  #judge(record: LogRecord): void {
    const { id, parent, merged, snapshot } = record;
    this.weight += weightOf(record);
    if (!snapshot && record.cleared !== this.cleared) return;
    this.#byId.set(id, record);
    if (snapshot && snapshot.of !== id) return;
    if (snapshot) this.trunk = [];
    const last = this.trunk.at(-1);
    // In a log that was never cut, the first record may follow a save that failed.
    const mayStart = parent === ROOT || this.first > 1 || !!this.marker;
    if (last ? parent === last.id && (merged || !this.#awaitsMerge) : mayStart) {
      this.trunk.push(record);
      this.#awaitsMerge = false;
      // The record that a snapshot keeps may be a merge that never counted.
      if (!last && this.marker) return;
      for (const branch of merged ?? []) this.open.delete(branch);
    } else if (!merged) {
      this.open.set(id, record);
      this.#awaitsMerge = true;
    }
  }

  /** Brings the head to the end of the trunk, from the latest version that is in memory. */
  #advance(known: Known): boolean {
    const { trunk, head } = this;
    let next = trunk.length;
    let base: Version | undefined;
    for (; next > 0; next--) {
      const { id } = trunk[next - 1]!;
      base = id === head.id ? head : known(id);
      if (base) break;
    }
    if (!base && trunk.length && trunk[0]!.parent !== ROOT) return false;
    base ??= nothingStored();
    const rest = trunk.slice(next);
    const last = rest.at(-1);
    const state = this.patches.replay(base.state, patchesOf(rest));
    this.head = last ? { id: last.id, state, removed: last.removed } : base;
    return true;
  }
}

const patchesOf = (records: LogRecord[]): string[] => records.map((record) => record.patch);
