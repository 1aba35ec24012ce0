/** Reads and writes the slices of redux-persist so that a fault in one costs no stored text. */
import { show } from '../../guards/show.js';
import { decode, encode } from '../../json/document.js';
import { isDocument } from '../../json/format.js';
import type { Fields } from '../../kinds/fields.js';
import { isObject, Kind, kindOf } from '../../kinds/kinds.js';
import { reporter } from '../saving/faults.js';
import type { Report, SaveOptions } from '../saving/faults.js';
import { loadOf, META } from './loads.js';
import type { Claims, Load } from './loads.js';

/** Stands for text that is not JSON. If that is the whole text, `root` is taken for its one slice. */
export class NotJson {
  constructor(readonly root: string) {}
}

/** What has been written for one store. */
interface Writes {
  load?: Load | undefined;
  readonly lastGood: Map<string, unknown>;
  /** The value that each unreadable slice started from. Its text stays in place until that changes. */
  readonly standIns: Map<string, unknown>;
}

/**
 * By the store's `_persist`, which is one object from rehydration on. It outlasts `replaceReducer`,
 * whose new transform writes without having read.
 */
const writesByStore = /* @__PURE__ */ new WeakMap<object, Writes>();

function writesOf(state: Fields): Writes {
  const store = isObject(state[META]) ? state[META] : state;
  const writes = writesByStore.get(store) ?? { lastGood: new Map(), standIns: new Map() };
  writesByStore.set(store, writes);
  return writes;
}

function isSpreadCollection(value: unknown): boolean {
  if (kindOf(value) !== Kind.Record) return false;
  const { traits } = value as Fields;
  return isObject(traits) && 'shape' in traits && 'notCloneable' in traits;
}

/** Whether `slice` is what a spread leaves of the Date, Map or the like that was loaded. */
function isEmptied(slice: unknown, key: string, load: Load | undefined): boolean {
  const isEmptyRecord = kindOf(slice) === Kind.Record && !Object.keys(slice as Fields).length;
  return isEmptyRecord && !!load?.instances.has(key);
}

export class SliceKeeper {
  readonly #options: SaveOptions | undefined;
  readonly #report: Report;
  readonly #claims: Claims;

  constructor(where: string, options: SaveOptions | undefined, claims: Claims) {
    this.#options = options;
    this.#report = reporter(where, options);
    this.#claims = claims;
  }

  encode(slice: unknown): unknown {
    return encode(slice, this.#options);
  }

  decode(stored: unknown): unknown {
    if (stored instanceof NotJson) return JSON.parse(stored.root);
    return isDocument(stored) ? decode(stored, this.#options) : stored;
  }

  /** Gives the slice, or undefined if it cannot be read. */
  read(stored: unknown, key: string, source: object): unknown {
    const load = loadOf(source);
    this.#claims.offer(load);
    if (!(stored instanceof NotJson)) load.stored.set(key, stored);
    try {
      const slice = this.decode(stored);
      load.note(key, slice);
      if (key === META) recallUnreadable(load, slice, source);
      return slice;
    } catch (cause) {
      load.missing.add(key);
      keepUnreadable(load, key, stored instanceof NotJson ? stored.root : JSON.stringify(stored));
      this.#report(`cannot read the slice ${show(key)}, whose text is kept`, cause);
      return undefined;
    }
  }

  /** Gives what to store for the slice, or undefined for nothing. */
  write(slice: unknown, key: string, state: Fields): unknown {
    const writes = writesOf(state);
    const claim = (isNeeded: (load: Load) => boolean): Load | undefined => {
      writes.load ??= this.#claim(state, isNeeded);
      return writes.load;
    };
    if (key === META) {
      if (isSpreadCollection(state)) {
        this.#report(
          'persistReducer has spread a collection into a plain object; persist its parent with a whitelist, or put it in a field',
        );
      }
      const unreadable = claim((load) => load.unreadable.length > 0)?.unreadable;
      if (!writes.load) this.#claims.dismiss?.(state);
      const meta = unreadable?.length ? { ...(slice as Fields), unreadable } : slice;
      return this.encode(meta);
    }
    if (isSpreadCollection(state)) return undefined;

    const load = claim((each) => each.isUnreadable(key) || isEmptied(slice, key, each));
    const isFirst = !writes.lastGood.has(key);
    if (load?.isUnreadable(key) && isFirst) {
      if (!writes.standIns.has(key)) writes.standIns.set(key, (load.initial ?? state)[key]);
      if (Object.is(writes.standIns.get(key), state[key])) return load.stored.get(key);
    }
    try {
      if (isSpreadCollection(slice) || (isFirst && isEmptied(slice, key, load))) {
        throw new TypeError(
          'it was spread into a plain object, as autoMergeLevel2 does; use persistSetup()',
        );
      }
      writes.lastGood.set(key, this.encode(slice));
    } catch (cause) {
      this.#report(`cannot save the slice ${show(key)}, which keeps its last good text`, cause);
    }
    return writes.lastGood.get(key) ?? claim((each) => each.stored.has(key))?.stored.get(key);
  }

  #claim(state: Fields, isNeeded: (load: Load) => boolean): Load | undefined {
    const load = this.#claims.claim(state, isNeeded);
    if (!load?.missing.size) return load;
    // When a migration throws, redux-persist drops all that it read and calls no reconciler.
    const wasDropped = load.hasReconciler && !load.initial;
    if (wasDropped || load.isOtherVersionThan(state)) {
      setAside(load, state);
      this.#report(
        `cannot migrate version ${show(load.version)} without ${show([...load.missing])}; the text of each slice that did not load as it was is kept in ${META}.unreadable, and will not load by itself`,
      );
    }
    return load;
  }
}

function keepUnreadable(load: Load, ...entry: Load['unreadable'][number]): void {
  const [key, text, version] = entry;
  const isKept = load.unreadable.some(
    (kept) => kept[0] === key && kept[1] === text && kept[2] === version,
  );
  if (!isKept) load.unreadable.push(entry);
}

/**
 * Moves each slice that the state does not hold to the kept text, and marks all of that with its
 * version. Left in place under the new version, it would be taken for migrated.
 */
function setAside(load: Load, state: Fields): void {
  for (const [key, stored] of load.stored) {
    if (key === META || load.gave(key, state[key])) continue;
    keepUnreadable(load, key, JSON.stringify(stored));
    load.stored.delete(key);
  }
  load.unreadable = load.unreadable.map(([key, text, version = load.version]) => [
    key,
    text,
    version,
  ]);
}

/** Carries over the text that earlier loads kept, and puts back any whose place has been left empty. */
function recallUnreadable(load: Load, meta: unknown, source: object): void {
  const kept = isObject(meta) ? (meta as Fields).unreadable : undefined;
  if (!Array.isArray(kept)) return;
  for (const entry of kept as Load['unreadable']) {
    keepUnreadable(load, ...entry);
    const [key, text, version] = entry;
    if (key in source || version !== undefined) continue;
    load.missing.add(key);
    const stored = parseJson(text);
    if (isDocument(stored)) load.stored.set(key, stored);
  }
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return new NotJson(text);
  }
}
