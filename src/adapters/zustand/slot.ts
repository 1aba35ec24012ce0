/** One name in a storage. Its text is overwritten only once it has reached the store, or is copied. */
import { show } from '../../guards/show.js';
import type { JsonOptions } from '../../json/format.js';
import { isObject } from '../../kinds/kinds.js';
import type { Report } from '../saving/faults.js';
import { runThen } from './eventual.js';
import type { Eventual } from './eventual.js';
import { watchHydration } from './hydration.js';
import {
  attempt,
  fieldsWithActions,
  outlineOf,
  readSaved,
  salvageSaved,
  writeSaved,
} from './saved-text.js';
import type { Saved } from './saved-text.js';

type Text = string | null | undefined;

export interface TextStorage {
  getItem(name: string): Text | PromiseLike<Text>;
  setItem(name: string, text: string): unknown;
  removeItem(name: string): unknown;
}

/** Copies text to the first name that holds no other, and gives that name. */
function backUp(storage: TextStorage, name: string, text: string, count = 1): Eventual<string> {
  const copy = `${name}.unreadable${count > 1 ? `.${count}` : ''}`;
  return runThen(
    () => storage.getItem(copy),
    (held) => {
      if (held && held !== text) return backUp(storage, name, text, count + 1);
      return runThen(
        () => storage.setItem(copy, text),
        () => copy,
      );
    },
  );
}

/** What is known of the stored text since one reading of it began. A later reading takes its place. */
class Reading {
  /** The text that was last read or written. */
  text: string | undefined;
  /** The parts of the state that `text` holds, if all of it could be read. */
  outline: unknown[] | undefined;
  /** What the storage gave for the last write. */
  written: unknown;
  /** What was loaded, until the first write. */
  loaded: Saved | null = null;
  /** Whether the store has migrated what was loaded, if that is known. */
  migrated: boolean | undefined;
  /** Whether the text is neither in the store nor copied. */
  isGuarded = false;
  /** Whether writes are held back. */
  isHolding = false;
  /** The last state that was held back. */
  held: Saved | undefined;
  /** Each is given the outcome of the held write. */
  readonly waiters: ((written: unknown) => void)[] = [];
}

export class Slot {
  readonly #storage: TextStorage;
  readonly #name: string;
  readonly #options: JsonOptions | undefined;
  readonly #report: Report;
  #reading: Reading | undefined;
  /** The fields whose actions need no report: it was made, or they have outlasted a merge. */
  readonly #checkedFields = new Set<string>();

  constructor(
    storage: TextStorage,
    name: string,
    options: JsonOptions | undefined,
    report: Report,
  ) {
    this.#storage = storage;
    this.#name = name;
    this.#options = options;
    this.#report = report;
  }

  read(): Eventual<Saved | null> {
    const reading = this.#restart();
    let isWatched = false;
    const result = this.#fetch(reading, (text) => this.#load(reading, text));
    if (result instanceof Promise) {
      reading.isHolding = true;
      const release = (): void => this.#release(reading);
      result.then(() => isWatched || release(), release);
    } else this.#release(reading);

    return watchHydration(result, {
      begin: () => {
        isWatched = reading.isHolding = true;
      },
      merging: (migrated) => {
        reading.migrated = migrated;
        this.#release(reading);
      },
      fail: (cause) => {
        if (reading.loaded && !reading.isGuarded) {
          reading.isGuarded = true;
          this.#report(`cannot load ${show(this.#name)}, whose text is kept`, cause);
        }
        this.#release(reading);
      },
    });
  }

  write(saved: Saved): unknown {
    const reading = this.#reading ?? this.#peek();
    if (!reading.isHolding) return this.#write(reading, saved);
    reading.held = saved;
    // A migration may be the one that waits for this write.
    if (reading.loaded) return undefined;
    return new Promise((resolve) => reading.waiters.push(resolve));
  }

  remove(): unknown {
    const reading = this.#restart();
    reading.held = undefined;
    this.#release(reading);
    return this.#storage.removeItem(this.#name);
  }

  #restart(): Reading {
    const reading = new Reading();
    reading.held = this.#reading?.held;
    reading.waiters.push(...(this.#reading?.waiters.splice(0) ?? []));
    this.#reading = reading;
    return reading;
  }

  /** For a write that comes before any read: finds out whether there is text to lose. */
  #peek(): Reading {
    const reading = this.#restart();
    const release = (): void => this.#release(reading);
    const guard = (text: Text): void => {
      reading.isGuarded = !!text;
    };
    reading.isHolding = true;
    void runThen(() => this.#fetch(reading, guard), release, release);
    return reading;
  }

  #fetch<T>(reading: Reading, use: (text: Text) => Eventual<T>): Eventual<T> {
    return runThen(
      () => this.#storage.getItem(this.#name),
      use,
      (cause) => {
        reading.isGuarded = true;
        this.#report(`cannot read ${show(this.#name)}`, cause);
        throw cause;
      },
    );
  }

  #load(reading: Reading, text: Text): Eventual<Saved | null> {
    if (!text) return null;
    reading.text = text;
    const loaded = (saved: Saved | null): Saved | null => {
      const state = saved?.state;
      for (const name of isObject(state) ? Object.keys(state) : []) this.#checkedFields.add(name);
      reading.loaded = saved;
      return saved;
    };
    try {
      const saved = readSaved(text, this.#options);
      reading.outline = attempt(() => outlineOf(saved, this.#options))[0];
      return loaded(saved);
    } catch (cause) {
      const salvage = (place: string): Saved | null => {
        reading.isGuarded = place === this.#name;
        const what = `cannot read all of ${show(this.#name)}, whose text is kept in ${show(place)}`;
        this.#report(what, cause);
        return loaded(salvageSaved(text, this.#options));
      };
      const copy = (): Eventual<string> => backUp(this.#storage, this.#name, text);
      return runThen(copy, salvage, () => salvage(this.#name));
    }
  }

  /**
   * A held state has the initial value in every field that was not set, so it is written only if
   * nothing was loaded. Zustand does not save again after it has merged.
   */
  #release(reading: Reading): void {
    if (reading !== this.#reading) return;
    const { held, loaded } = reading;
    reading.isHolding = false;
    reading.held = undefined;
    const written = held && !loaded ? this.#write(reading, held) : undefined;
    for (const resolve of reading.waiters.splice(0)) resolve(written);
  }

  #write(reading: Reading, saved: Saved): unknown {
    return runThen(
      () => this.#save(reading, saved),
      (result) => result,
      (cause) => {
        reading.outline = undefined;
        this.#report(`cannot save ${show(this.#name)}`, cause);
      },
    );
  }

  #save(reading: Reading, saved: Saved): unknown {
    if (reading.isGuarded) {
      throw new Error(
        'that would overwrite text which has not been loaded; call persist.rehydrate() or persist.clearStorage() first',
      );
    }
    const { loaded, migrated, outline: last } = reading;
    const isOtherVersion = typeof loaded?.version === 'number' && loaded.version !== saved.version;
    reading.loaded = null;
    if (isOtherVersion && !(migrated ?? sharesField(loaded, saved)))
      return this.#copyThenWrite(reading, saved);

    const [outline] = attempt(() => outlineOf(saved, this.#options));
    this.#reportActions(saved);
    if (outline && last && isSameOutline(outline, last)) return reading.written;
    reading.text = writeSaved(saved, reading.text, this.#options, this.#report);
    reading.outline = outline;
    reading.written = this.#storage.setItem(this.#name, reading.text);
    return reading.written;
  }

  /** For text of another version, which the store has dropped, or may have. */
  #copyThenWrite(reading: Reading, saved: Saved): unknown {
    const isDropped = reading.migrated === false;
    const finish = (copy?: string): void => {
      reading.isGuarded = isDropped && !copy;
      if (isDropped) {
        const place = show(copy ?? this.#name);
        this.#report(`${show(this.#name)} was not migrated, and its text is kept in ${place}`);
      }
      this.#release(reading);
    };
    reading.isHolding = true;
    const written = this.write(saved);
    const copy = (): Eventual<string> => backUp(this.#storage, this.#name, reading.text!);
    const copying = runThen(copy, finish, () => finish());
    return copying && written;
  }

  #reportActions({ state }: Saved): void {
    const [fields = []] = attempt(() => fieldsWithActions(state, this.#options));
    for (const name of fields.filter((field) => !this.#checkedFields.has(field))) {
      this.#checkedFields.add(name);
      this.#report(
        `the field ${show(name)} is saved without its actions, and Zustand's own merge will load it without them; move them out of it, or give persist a deep merge`,
      );
    }
  }
}

function isSameOutline(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((part, i) => Object.is(part, b[i]));
}

/** Whether a field of `saved` is an object that was loaded. Every store has the same empty collections. */
function sharesField(loaded: Saved, saved: Saved): boolean {
  const fields = new Set(Object.values(loaded.state ?? {}));
  return Object.values(saved.state ?? {}).some(
    (field) => isObject(field) && fields.has(field) && Reflect.get(field, 'size') !== 0,
  );
}
