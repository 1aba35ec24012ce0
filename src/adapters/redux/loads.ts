/**
 * What a transform has read, and for which store. redux-persist does not say: it gives `out` the
 * stored object and `in` the state, and nothing passes from one to the other but the slices.
 */
import type { Fields } from '../../kinds/fields.js';
import { isPlainData } from '../../kinds/groups.js';
import { isObject, Kind, kindOf } from '../../kinds/kinds.js';

/** redux-persist's own slice. It is always written, so unreadable text is kept in it. */
export const META = '_persist';

/** redux-persist's version for a config or a stored state that names none. */
const NO_VERSION = -1;

function versionOf(meta: unknown): unknown {
  return (meta as Fields | undefined)?.version ?? NO_VERSION;
}

const bySource = /* @__PURE__ */ new WeakMap<object, Load>();

/** The load that made each slice, and each field of a plain one, since a merge keeps only those. */
const byPart = /* @__PURE__ */ new WeakMap<object, Load>();

/** Whether only one load can have made `part`. Every store has the same empty collections. */
function isTraceable(part: unknown): part is object {
  return isObject(part) && Reflect.get(part, 'size') !== 0;
}

function fieldsOf(slice: unknown): [name: string, part: unknown][] {
  return kindOf(slice) === Kind.Record ? Object.entries(slice as Fields) : [];
}

/** One reading of one storage key. It keeps none of the objects that it decoded alive. */
export class Load {
  /** Each slice as it was stored. */
  readonly stored = new Map<string, unknown>();
  /** Each slice that could be read: itself, or if it can be traced, its fields that cannot. */
  readonly #sketches = new Map<string, unknown>();
  /** The slices that a spread would empty. */
  readonly instances = new Set<string>();
  /** The text kept by this load or an earlier one. Text with a version is never put back. */
  unreadable: [key: string, text: string, version?: unknown][] = [];
  /** The slices that were saved, but that a migration does not get. */
  readonly missing = new Set<string>();
  /** Whether a reconciler tells `initial`, unless the load is dropped. */
  hasReconciler = false;
  /** The state that was rehydrated. */
  initial: Fields | undefined;
  isTaken = false;

  /** Notes a slice that could be read. */
  note(key: string, slice: unknown): void {
    const fields = fieldsOf(slice);
    for (const part of [slice, ...fields.map(([, field]) => field)]) {
      if (isTraceable(part)) byPart.set(part, this);
    }
    const untraceable = fields.filter(([, field]) => !isTraceable(field));
    this.#sketches.set(key, isTraceable(slice) ? Object.fromEntries(untraceable) : slice);
    if (!isPlainData(kindOf(slice))) this.instances.add(key);
  }

  /** Gives this load to the first store that asks. */
  take(): Load | undefined {
    if (this.isTaken) return undefined;
    this.isTaken = true;
    return this;
  }

  isUnreadable(key: string): boolean {
    return this.stored.has(key) && !this.#sketches.has(key);
  }

  /** Whether `slice` is as this load read it. */
  gave(key: string, slice: unknown): boolean {
    if (!this.#sketches.has(key)) return false;
    if (isTraceable(slice)) return byPart.get(slice) === this;
    return Object.is(this.#sketches.get(key), slice);
  }

  /** How many of the slices and fields that cannot be traced are the same in `state`. */
  likenessTo(state: Fields): number {
    const alike = [...this.#sketches].flatMap(([key, sketch]): unknown[] => {
      const now = state[key];
      if (key === META) return [];
      if (Object.is(sketch, now)) return [sketch];
      if (!isObject(now)) return [];
      return fieldsOf(sketch).filter(([name, part]) => Object.is(part, (now as Fields)[name]));
    });
    return alike.length;
  }

  get version(): unknown {
    return versionOf(this.#sketches.get(META));
  }

  isOtherVersionThan(state: Fields): boolean {
    return this.version !== versionOf(state[META]);
  }
}

/** The load that is reading `source`. */
export function loadOf(source: object): Load {
  if (!bySource.has(source)) bySource.set(source, new Load());
  return bySource.get(source)!;
}

/** The load, not yet taken, that made an object which `state` holds. */
export function loadHeldBy(state: Fields): Load | undefined {
  for (const [key, slice] of Object.entries(state)) {
    // A slice with a `_persist` of its own was loaded by a nested `persistReducer`.
    const fields = isObject(slice) && META in slice ? [] : fieldsOf(slice);
    for (const part of [slice, ...fields.map(([, field]) => field)]) {
      const load = isObject(part) ? byPart.get(part) : undefined;
      if (load && !load.isTaken && load.stored.has(key)) return load;
    }
  }
  return undefined;
}

/** How a store that writes comes by the load that it started from. */
export interface Claims {
  /** Called for each slice that `load` reads. */
  offer(load: Load): void;
  /** Takes the load of `state`. One that is in doubt is taken only if it `isNeeded`. */
  claim(state: Fields, isNeeded: (load: Load) => boolean): Load | undefined;
  /** Called for a store that has needed no load. */
  dismiss?(state: Fields): void;
}
