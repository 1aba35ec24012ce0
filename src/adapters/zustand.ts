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
import type { Eventual } from './zustand/eventual.js';
import { Slot } from './zustand/slot.js';
import type { TextStorage } from './zustand/slot.js';

// The language's own declarations have neither.
declare const localStorage: TextStorage;
declare const console: { warn(message: string): void };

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
 * keeps any text that did not load. Faults go to `onError`, by default `console.error`.
 * O(size of the state) for each read, and for each write that changes it.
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
  const slots = new Map<string, Slot>();

  function slotOf(name: string): Slot {
    if (!slots.has(name)) slots.set(name, new Slot(storage, name, options, report));
    return slots.get(name)!;
  }

  return {
    getItem: (name) => slotOf(name).read() as Eventual<{ state: State } | null>,
    setItem: (name, saved) => slotOf(name).write(saved),
    removeItem: (name) => slotOf(name).remove(),
  };
}
