/**
 * A disk in a storage of text, which has no transactions. An index says which texts count, so a write
 * takes effect when the index does. A snapshot and its log go in one of two slots, and the next in the other.
 */
import type { Disk, Replacement, Stored } from './disk.js';
import { damaged } from './faults.js';
import { seal, unseal } from './records.js';

export interface TextStorage {
  /** The text under `key`, if there is one. */
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  /** Keeps `text` under `key`. */
  setItem(key: string, text: string): unknown;
  /** Removes the text under `key`. */
  removeItem(key: string): unknown;
}

/** The slot holds the parts, and then the records. */
interface Index {
  readonly slot: number;
  readonly parts: number;
  /** The number of the first record. */
  readonly first: number;
  readonly records: number;
}

const EMPTY: Index = { slot: 0, parts: 0, first: 1, records: 0 };

export class TextDisk implements Disk {
  #last: Promise<unknown> = Promise.resolve();
  readonly #indexKey: string;

  constructor(
    private readonly storage: TextStorage,
    name: string,
  ) {
    // With its colons, one name could spell a key of another.
    this.#indexKey = `hashwood:${name.replace(/[%:]/g, encodeURIComponent)}`;
  }

  load(): Promise<Stored> {
    return this.#inTurn(async () => {
      const index = await this.#readIndex();
      const [parts, records] = await Promise.all([
        this.#readRun(index.slot, 0, index.parts),
        this.#readRecords(index, 0),
      ]);
      return { first: index.first, records, parts };
    });
  }

  exchange(from: number, record?: string): Promise<unknown[]> {
    return this.#inTurn(async () => {
      const index = await this.#readIndex();
      const records = await this.#readRecords(index, from);
      if (!record || (from > 0 && !records.length)) return records;
      if (index === EMPTY) await this.#writeIndex(EMPTY);
      await this.storage.setItem(this.#keyOf(index.slot, index.parts + index.records), record);
      await this.#writeIndex({ ...index, records: index.records + 1 });
      return [...records, record];
    });
  }

  replace({ from, accepts, parts, marker, first }: Replacement): Promise<boolean> {
    return this.#inTurn(async () => {
      const index = await this.#readIndex();
      if (!accepts(await this.#readRecords(index, from))) return false;
      const kept = await this.#readRecords(index, first);
      if (kept.some((text) => typeof text !== 'string')) throw damaged('a record');
      const slot = 1 - index.slot;
      if (index === EMPTY) await this.#writeIndex(EMPTY);
      await this.#sweep(slot);
      try {
        for (const [at, text] of [...parts, ...(kept as string[]), marker].entries()) {
          await this.storage.setItem(this.#keyOf(slot, at), text);
        }
      } catch (error) {
        // The half of a snapshot would take the room that edits need.
        await this.#sweep(slot);
        throw error;
      }
      const next = {
        slot,
        parts: parts.length,
        first: Math.max(first, 1),
        records: kept.length + 1,
      };
      await this.#writeIndex(next);
      await this.#sweep(index.slot);
      return true;
    });
  }

  clear(): Promise<void> {
    return this.#inTurn(async () => {
      const index = await this.#readIndex().catch(() => EMPTY);
      await this.#writeIndex(EMPTY);
      await this.#sweep(index.slot, index.parts + index.records);
      await this.#sweep(1 - index.slot);
      await this.storage.removeItem(this.#indexKey);
    });
  }

  close(): void {
    // It holds nothing open.
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => {});
    return result;
  }

  #keyOf(slot: number, at: number): string {
    return `${this.#indexKey}:${slot}:${at}`;
  }

  async #has(slot: number, at: number): Promise<boolean> {
    return typeof (await this.storage.getItem(this.#keyOf(slot, at))) === 'string';
  }

  async #readIndex(): Promise<Index> {
    const text = await this.storage.getItem(this.#indexKey);
    if (text !== null && text !== undefined) return JSON.parse(unseal(text, 'the index')) as Index;
    // An index is written before any other text, and removed after all.
    if ((await this.#has(0, 0)) || (await this.#has(1, 0))) throw damaged('the index');
    return EMPTY;
  }

  async #writeIndex(index: Index): Promise<void> {
    await this.storage.setItem(this.#indexKey, seal(JSON.stringify(index)));
  }

  #readRecords({ slot, parts, first, records }: Index, from: number): Promise<unknown[]> {
    return this.#readRun(slot, parts + Math.max(from - first, 0), parts + records);
  }

  #readRun(slot: number, start: number, end: number): Promise<unknown[]> {
    const read = async (_: unknown, at: number): Promise<unknown> =>
      this.storage.getItem(this.#keyOf(slot, start + at));
    return Promise.all(Array.from({ length: end - start }, read));
  }

  /** Empties a slot from the back, so that what a crash leaves can be found from the front. */
  async #sweep(slot: number, atLeast = 0): Promise<void> {
    let count = atLeast;
    while (await this.#has(slot, count)) count++;
    while (count) await this.storage.removeItem(this.#keyOf(slot, --count));
  }
}
