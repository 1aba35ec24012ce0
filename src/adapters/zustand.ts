/**
 * A storage for Zustand's `persist`. It does not import Zustand.
 *
 * @module hashwood/zustand
 */
import { checkFunction } from '../guards/arguments.js';
import { show } from '../guards/show.js';
import { settingsOf } from '../json/format.js';
import type { JsonOptions } from '../json/format.js';
import { reporter } from './saving/faults.js';
import { readSaved, salvageSaved, writeSaved } from './zustand/saved-text.js';
import type { Saved } from './zustand/saved-text.js';

// The language's own declarations have neither.
declare const localStorage: TextStorage;
declare const console: { warn(message: string): void };

type Eventual<T> = T | Promise<T>;
type TextStorage = NonNullable<ReturnType<NonNullable<Parameters<typeof persistStorage>[0]>>>;

/** An asynchronous read that is under way. */
interface Reading {
  /** The last state that was given to be saved meanwhile. */
  held: Saved | undefined;
  readonly done: Promise<unknown>;
}

/** Goes on from `run` at once if it can, so that a synchronous storage hydrates synchronously. */
function runThen<T, R>(
  run: () => T | PromiseLike<T>,
  next: (result: T) => Eventual<R>,
  fail: (cause: unknown) => R,
): Eventual<R> {
  let result: T | PromiseLike<T>;
  try {
    result = run();
  } catch (cause) {
    return fail(cause);
  }
  const isPending = typeof (result as PromiseLike<T> | undefined)?.then === 'function';
  return isPending ? Promise.resolve(result).then(next, fail) : next(result as T);
}

function rethrow(cause: unknown): never {
  throw cause;
}

/** Copies unreadable text to the first name that holds no other, and gives that name. */
function backUp(storage: TextStorage, name: string, text: string, count = 1): Eventual<string> {
  const copy = `${name}.unreadable${count > 1 ? `.${count}` : ''}`;
  return runThen(
    () => storage.getItem(copy),
    (held) => {
      if ((held ?? text) !== text) return backUp(storage, name, text, count + 1);
      return runThen(
        () => storage.setItem(copy, text),
        () => copy,
        rethrow,
      );
    },
    rethrow,
  );
}

/** The storage, or where there is none, as on a server, one that holds nothing. */
function openStorage(getStorage: () => TextStorage | null | undefined): TextStorage {
  try {
    const storage = getStorage();
    if (typeof storage?.getItem === 'function') return storage;
  } catch {
    // Naming a storage that is missing or forbidden throws.
  }
  let warned = false;
  return {
    getItem: () => null,
    setItem(name) {
      if (!warned)
        console.warn(`persistStorage: there is no storage, so ${show(name)} is not saved`);
      warned = true;
    },
    removeItem: () => undefined,
  };
}

/**
 * The `storage` option of Zustand's `persist`, in the lossless format, over `localStorage` or any
 * storage of text, synchronous or not. It leaves actions out, loads what `createJSONStorage` saved, and
 * keeps a copy of text that it cannot read. Faults go to `onError`, by default `console.error`.
 * O(size of the state) for each read and write.
 *
 * @example
 * ```ts
 * const texts = new Map<string, string>();
 * const storage = persistStorage(() => ({
 *   getItem: (name) => texts.get(name),
 *   setItem: (name, text) => texts.set(name, text),
 *   removeItem: (name) => texts.delete(name),
 * }));
 * storage.setItem('app', { state: { tags: HashSet.of('a'), clear() {} }, version: 0 });
 * storage.getItem('app'); // => { state: { tags: HashSet.of('a') }, version: 0 }
 * ```
 */
export function persistStorage<State>(
  getStorage?: () =>
    | {
        /** The text under `name`, if there is one. */
        getItem(name: string): string | null | undefined | PromiseLike<string | null | undefined>;
        /** Keeps `text` under `name`. */
        setItem(name: string, text: string): unknown;
        /** Removes the text under `name`. */
        removeItem(name: string): unknown;
      }
    | null
    | undefined,
  options?: JsonOptions & { readonly onError?: ((error: Error) => void) | undefined },
): {
  /** The state that is saved under `name`, or null. */
  getItem(
    name: string,
  ): { state: State; version?: number } | null | Promise<{ state: State; version?: number } | null>;
  /** Saves a state under `name`. */
  setItem(name: string, saved: { state: State; version?: number }): unknown;
  /** Removes what is saved under `name`. */
  removeItem(name: string): unknown;
} {
  if (getStorage !== undefined) checkFunction('persistStorage', getStorage);
  settingsOf('persistStorage', options);
  const report = reporter('persistStorage', options);
  const storage = openStorage(getStorage ?? (() => localStorage));
  const lastTexts = new Map<string, string>();
  /** The names whose text is neither loaded nor copied, and so must not be overwritten. */
  const guarded = new Set<string>();
  const readings = new Map<string, Reading>();

  function load(name: string, text: string | null | undefined): Eventual<Saved | null> {
    guarded.delete(name);
    lastTexts.delete(name);
    if (text === null || text === undefined) return null;
    lastTexts.set(name, text);
    try {
      return readSaved(text, options);
    } catch (cause) {
      guarded.add(name);
      const salvage = (place: string): Saved | null => {
        report(`cannot read all of ${show(name)}, whose text is kept in ${show(place)}`, cause);
        return salvageSaved(text, options);
      };
      return runThen(
        () => backUp(storage, name, text),
        (copy) => {
          guarded.delete(name);
          return salvage(copy);
        },
        () => salvage(name),
      );
    }
  }

  function save(name: string, saved: Saved): unknown {
    if (guarded.has(name)) throw new Error('that would overwrite text which has not been read');
    const text = writeSaved(saved, lastTexts.get(name), options, report);
    lastTexts.set(name, text);
    return storage.setItem(name, text);
  }

  function read(name: string): Eventual<Saved | null> {
    return runThen(
      () => storage.getItem(name),
      (text) => load(name, text),
      (cause) => {
        guarded.add(name);
        report(`cannot read ${show(name)}`, cause);
        throw cause;
      },
    );
  }

  function write(name: string, saved: Saved): unknown {
    return runThen(
      () => save(name, saved),
      (result) => result,
      (cause) => report(`cannot save ${show(name)}`, cause),
    );
  }

  /**
   * Holds writes back until `result` comes. They have the initial state in every other field, and
   * Zustand does not save again after it has loaded, so the last is written only if nothing loads.
   */
  function holdWrites(name: string, result: Promise<Saved | null>): Promise<Saved | null> {
    const finish = (saved?: Saved | null): unknown => {
      if (readings.get(name) !== reading) return undefined;
      readings.delete(name);
      return !saved && reading.held ? write(name, reading.held) : undefined;
    };
    const reading: Reading = {
      held: readings.get(name)?.held,
      done: result.then(finish, () => finish()),
    };
    readings.set(name, reading);
    return result;
  }

  return {
    getItem(name) {
      const result = read(name);
      const saved = result instanceof Promise ? holdWrites(name, result) : result;
      return saved as Eventual<{ state: State } | null>;
    },
    setItem(name, saved) {
      const reading = readings.get(name);
      if (!reading) return write(name, saved);
      reading.held = saved;
      return reading.done;
    },
    removeItem(name) {
      guarded.delete(name);
      lastTexts.delete(name);
      readings.delete(name);
      return storage.removeItem(name);
    },
  };
}
