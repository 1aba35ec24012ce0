/** The part of IndexedDB that is used. The language's own declarations have none of it. */

export interface Request<T> {
  readonly result: T;
  readonly error: Error | null;
  onsuccess: (() => void) | null;
  onerror: (() => void) | null;
}

export interface ObjectStore {
  add(value: string): Request<number>;
  put(value: string, key: number): Request<number>;
  get(key: number): Request<unknown>;
  getAll(range?: unknown): Request<unknown[]>;
  getAllKeys(range?: unknown): Request<number[]>;
  delete(range: unknown): unknown;
  clear(): unknown;
}

export interface Transaction {
  readonly db: Database;
  readonly error: Error | null;
  oncomplete: (() => void) | null;
  onabort: (() => void) | null;
  objectStore(name: string): ObjectStore;
  /** Safari has it from version 15. */
  commit?(): void;
  abort(): void;
}

export interface Database {
  onversionchange: (() => void) | null;
  onclose: (() => void) | null;
  createObjectStore(name: string, options?: { autoIncrement: boolean }): unknown;
  transaction(stores: string[], mode: string, options: { durability: string }): Transaction;
  close(): void;
}

export interface Factory {
  open(name: string, version: number): Request<Database> & { onupgradeneeded: (() => void) | null };
}

export interface KeyRanges {
  lowerBound(key: number): unknown;
  upperBound(key: number, isOpen: boolean): unknown;
}
