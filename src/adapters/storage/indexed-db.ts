/**
 * A disk in IndexedDB. A transaction ends once it is idle, so nothing here awaits within one. Writers
 * of a store take turns across tabs, which is all the locking that the log needs.
 */
import type { Disk, Replacement, Stored } from './disk.js';
import { damaged, outdated } from './faults.js';
import type { Database, Factory, KeyRanges, ObjectStore, Transaction } from './indexed-db-types.js';
import { sealOf, tombstone } from './records.js';

declare const IDBKeyRange: KeyRanges;

const LOG = 'log';
const PARTS = 'parts';
/** The key in the log that holds the last record's seal, so that its loss shows. */
const END = 0;

interface Access {
  readonly stores: string[];
  readonly mode: 'readonly' | 'readwrite';
  readonly durability: 'default' | 'strict';
}

const READ: Access = { stores: [LOG], mode: 'readonly', durability: 'default' };
const APPEND: Access = { ...READ, mode: 'readwrite' };
const LOAD: Access = { ...READ, stores: [LOG, PARTS] };
/** It deletes the old copy, so the new one must have reached the drive. */
const REPLACE: Access = { ...LOAD, mode: 'readwrite', durability: 'strict' };

/**
 * Makes a transaction's requests, and gives the function that reads the result once it is complete.
 * Unless the log `wasRead` through this connection, the database may have been deleted unnoticed.
 */
type Work<T> = (transaction: Transaction, wasRead: boolean) => () => T | Promise<T>;

export class IndexedDisk implements Disk {
  #database: Database | undefined;
  #opening: Promise<Database> | undefined;
  /** The connection through which the log was last read. */
  #lastRead: Database | undefined;
  /** The replacements that have more requests to make, and what to call if each is abandoned. */
  readonly #unfinished = new Map<Transaction, () => void>();

  constructor(
    private readonly factory: Factory,
    private readonly name: string,
  ) {}

  load(): Promise<Stored> {
    return this.#run(LOAD, (transaction) => {
      const log = transaction.objectStore(LOG);
      const end = log.get(END);
      const numbers = log.getAllKeys(recordsFrom(1));
      const records = log.getAll(recordsFrom(1));
      const parts = transaction.objectStore(PARTS).getAll();
      return () => {
        const [first = 1] = numbers.result;
        const gap = numbers.result.findIndex((number, at) => number !== first + at);
        if (gap >= 0) throw damaged(`record ${first + gap}`);
        const last = records.result.at(-1);
        const seal = typeof last === 'string' ? sealOf(last) : last;
        if (seal !== end.result) throw damaged('the last record');
        return { first, records: records.result, parts: parts.result };
      };
    });
  }

  exchange(from: number, record?: string): Promise<unknown[]> {
    return this.#run(record ? APPEND : READ, (transaction, wasRead) => {
      const log = transaction.objectStore(LOG);
      // Reading comes first: Chromium hides a quota error behind that of a read which it cut short.
      const records = log.getAll(recordsFrom(from));
      const added = record && wasRead ? [record] : [];
      for (const text of added) append(log, text);
      // Without this, a page that closes or freezes now would leave the transaction open.
      transaction.commit?.();
      // Chromium keeps a large record in a file, and may complete the transaction before it has read that.
      const read = new Promise<void>((resolve) => (records.onsuccess = records.onerror = resolve));
      return async () => {
        await read;
        if (records.error) throw records.error;
        return [...records.result, ...added];
      };
    });
  }

  replace(replacement: Replacement): Promise<boolean> {
    const { from, accepts, parts, marker, first, onAbandoned } = replacement;
    let isAbandoned = false;
    const work: Work<boolean> = (transaction) => {
      const log = transaction.objectStore(LOG);
      const store = transaction.objectStore(PARTS);
      const records = log.getAll(recordsFrom(from));
      let isAccepted = false;
      this.#unfinished.set(transaction, () => {
        isAbandoned = true;
        onAbandoned?.();
      });
      const finish = (): void => {
        this.#unfinished.delete(transaction);
        transaction.commit?.();
      };
      // One part a task, since each is copied as it is put.
      const putFrom = (at: number): void => {
        const request = store.put(parts[at]!, at);
        if (at + 1 < parts.length) request.onsuccess = () => putFrom(at + 1);
        else finish();
      };
      records.onsuccess = () => {
        try {
          isAccepted = accepts(records.result);
        } catch {
          // A record is damaged, which the next read reports.
        }
        if (!isAccepted) return finish();
        log.delete(IDBKeyRange.upperBound(first, true));
        append(log, marker);
        store.clear();
        putFrom(0);
      };
      return () => isAccepted;
    };
    return this.#run(REPLACE, work).catch((error: unknown) => {
      if (!isAbandoned) throw error;
      return false;
    });
  }

  abandon(): void {
    for (const [transaction, onAbandoned] of this.#unfinished) {
      this.#unfinished.delete(transaction);
      try {
        transaction.abort();
      } catch {
        // The browser has aborted it already.
      }
      onAbandoned();
    }
  }

  /** Deleting the database would wait for every frozen tab. */
  clear(): Promise<void> {
    return this.#run(REPLACE, (transaction) => {
      for (const name of REPLACE.stores) transaction.objectStore(name).clear();
      append(transaction.objectStore(LOG), tombstone());
      return () => undefined;
    });
  }

  /** Transactions that have begun still end. A later call opens the database again. */
  close(): void {
    this.#database?.close();
    this.#database = undefined;
    this.#opening?.then(
      () => this.close(),
      () => {},
    );
  }

  /** With the database open, the transaction begins within this call. */
  async #run<T>(access: Access, work: Work<T>): Promise<T> {
    const { stores, mode, durability } = access;
    let transaction: Transaction | undefined;
    try {
      transaction = this.#database?.transaction(stores, mode, { durability });
    } catch {
      // The browser has closed the connection, and has not said so.
      this.close();
    }
    transaction ??= (await (this.#opening ??= this.#open())).transaction(stores, mode, {
      durability,
    });
    const result = work(transaction, transaction.db === this.#lastRead);
    const isComplete = await new Promise<boolean>((resolve) => {
      transaction.oncomplete = () => resolve(true);
      transaction.onabort = () => resolve(false);
    });
    this.#unfinished.delete(transaction);
    if (!isComplete) throw this.#faultOf(transaction);
    if (access !== REPLACE) this.#lastRead = transaction.db;
    return result();
  }

  /** Drops a connection that may be broken. A sound one stays, since a closing page cannot open another. */
  #faultOf({ db, error }: Transaction): Error {
    const mayBeBroken = error && error.name !== 'QuotaExceededError';
    if (mayBeBroken && db === this.#database) this.close();
    return error ?? new Error('the transaction was aborted');
  }

  #open(): Promise<Database> {
    const opened = new Promise<Database>((resolve, reject) => {
      const request = this.factory.open(this.name, 1);
      request.onupgradeneeded = () => {
        request.result.createObjectStore(LOG, { autoIncrement: true });
        request.result.createObjectStore(PARTS);
      };
      request.onsuccess = () => {
        const database = (this.#database = request.result);
        database.onversionchange = database.onclose = () => this.close();
        resolve(database);
      };
      request.onerror = () => {
        const error = request.error!;
        reject(error.name === 'VersionError' ? outdated('a newer layout') : error);
      };
    });
    return opened.finally(() => (this.#opening = undefined));
  }
}

function recordsFrom(number: number): unknown {
  return IDBKeyRange.lowerBound(Math.max(number, 1));
}

function append(log: ObjectStore, record: string): void {
  log.add(record);
  log.put(sealOf(record), END);
}
