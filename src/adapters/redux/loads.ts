/**
 * What a transform has read, and for which store. redux-persist does not say: it gives `out` the
 * stored object and `in` the state, and nothing passes from one to the other but the slices.
 */
import type { Fields } from '../../kinds/fields.js';
import { isObject, Kind, kindOf } from '../../kinds/kinds.js';

/** redux-persist's version for a config or a stored state that names none. */
const NO_VERSION = -1;

function versionOf(meta: unknown): unknown {
  return (meta as Fields | undefined)?.version ?? NO_VERSION;
}

/** One reading of one storage key. */
export class Load {
  /** Each slice as it was stored. */
  readonly stored = new Map<string, unknown>();
  /** The slices that could be read, as they were read. */
  readonly slices = new Map<string, unknown>();
  /** The text kept by this load or an earlier one. Text with a version is never put back. */
  unreadable: [key: string, text: string, version?: unknown][] = [];
  /** The slices that were saved, but that a migration does not get. */
  readonly missing = new Set<string>();
  /** Whether a store has taken this load on the names of its slices alone. */
  guessed = false;

  isUnreadable(key: string): boolean {
    return this.stored.has(key) && !this.slices.has(key);
  }

  get version(): unknown {
    return versionOf(this.slices.get('_persist'));
  }

  isOtherVersionThan(state: Fields): boolean {
    return this.version !== versionOf(state._persist);
  }
}

/** A load whose store never writes is never claimed, so only this many wait. */
const MOST_WAITING = 64;

export class Loads {
  readonly #forOneStore: boolean;
  readonly #bySource = new WeakMap<object, Load>();
  #waiting: Load[] = [];

  constructor(forOneStore: boolean) {
    this.#forOneStore = forOneStore;
  }

  /** The load that is reading `source`. */
  of(source: object): Load {
    let load = this.#bySource.get(source);
    if (!load) {
      load = new Load();
      this.#bySource.set(source, load);
      this.#waiting = [...this.#waiting.slice(1 - MOST_WAITING), load];
    }
    return load;
  }

  /**
   * Takes the load that `state` came from. If every slice has been edited since, only their names
   * can tell. That guess is put off until something would be lost without it.
   */
  claim(state: Fields, isNeeded: (load: Load) => boolean): Load | undefined {
    if (this.#forOneStore) return this.#waiting.pop();
    const sure = this.#waiting.find((load) => sharesObject(load, state));
    if (sure) {
      this.#waiting = this.#waiting.filter((load) => load !== sure);
      return sure;
    }
    const guess = this.#likeliest(state).find(isNeeded);
    if (guess) guess.guessed = true;
    return guess;
  }

  /** For a store that has needed no load: keeps a later store from guessing at the one it left. */
  dismiss(state: Fields): void {
    const [load] = this.#likeliest(state);
    if (load) load.guessed = true;
  }

  #likeliest(state: Fields): Load[] {
    const loads = this.#waiting.filter((load) => !load.guessed && namesFit(load, state));
    const best = Math.max(...loads.map((load) => likeness(load, state)));
    return loads.filter((load) => likeness(load, state) === best);
  }
}

/** The slices of the load, and their fields, that the state still holds. A merge keeps only fields. */
function keptParts(load: Load, state: Fields): unknown[] {
  return [...load.slices].flatMap(([key, slice]) => {
    const now = state[key];
    if (key === '_persist') return [];
    if (Object.is(slice, now)) return [slice];
    if (kindOf(slice) !== Kind.Record || !isObject(now)) return [];
    return Object.entries(slice as Fields)
      .filter(([name, part]) => Object.is(part, (now as Fields)[name]))
      .map(([, part]) => part);
  });
}

/** Whether the state holds an object that the load made. Every store has the same empty collections. */
function sharesObject(load: Load, state: Fields): boolean {
  return keptParts(load, state).some((part) => isObject(part) && Reflect.get(part, 'size') !== 0);
}

/** A new version may have dropped or renamed slices, so there only the missing ones must fit. */
function namesFit(load: Load, state: Fields): boolean {
  const hasAll = (keys: Iterable<string>): boolean => [...keys].every((key) => key in state);
  if (hasAll(load.stored.keys())) return true;
  return load.missing.size > 0 && load.isOtherVersionThan(state) && hasAll(load.missing);
}

function likeness(load: Load, state: Fields): number {
  const missing = [...load.stored.keys()].filter((key) => state[key] === undefined);
  return keptParts(load, state).length + missing.filter((key) => load.isUnreadable(key)).length;
}
