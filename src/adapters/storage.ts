/**
 * Saving a store by its changes, in IndexedDB or in a storage of text.
 *
 * @module hashwood/storage
 */
import { checkOptionalFunctions, expected, optionsOf } from '../guards/arguments.js';
import { isObject } from '../kinds/kinds.js';
import { settingsOf } from '../json/format.js';
import type { JsonOptions } from '../json/format.js';
import { checkMergeField } from '../state/merging/merge-changes.js';
import type { MergeOptions } from '../state/merging/merge-changes.js';
import type { Factory } from './storage/indexed-db-types.js';
import { IndexedDisk } from './storage/indexed-db.js';
import { connectToPage, pause } from './storage/page.js';
import { WHERE } from './storage/patches.js';
import { startSaving } from './storage/saving.js';
import type { Choices, Platform, Saving, SavingStatus } from './storage/saving.js';
import type { Store } from './storage/store-link.js';
import { TextDisk } from './storage/text-disk.js';
import type { TextStorage } from './storage/text-disk.js';

export type { Saving, SavingStatus };

interface AutosaveOptions<State> extends Pick<JsonOptions, 'types' | 'named'> {
  /** The version of the state's shape, a whole number. By default 0. */
  readonly version?: number | undefined;
  /** Brings a state that an earlier version stored up to date. It may be async. */
  // An old state has no type that today's code knows.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly migrate?: ((state: any, fromVersion: number) => Migrated<State>) | undefined;
  /** A storage of text, such as localStorage, with one writer at a time. By default IndexedDB. */
  readonly storage?: TextStorage | undefined;
  /** For two tabs that change one part. `ours` is the later save, which wins by default. */
  readonly merge?: MergeOptions | undefined;
  readonly onStatus?: ((status: SavingStatus) => void) | undefined;
  /** Told of each fault. By default `console.error`. */
  readonly onError?: ((error: Error) => void) | undefined;
}

const OPTIONS = [
  'version',
  'migrate',
  'storage',
  'merge',
  'types',
  'named',
  'canonical',
  'onStatus',
  'onError',
];

/** A top-level field that is left out keeps its initial value. */
type Migrated<State> = Partial<State> | PromiseLike<Partial<State>>;

/**
 * Loads the state that is stored under `name` into a store, and then saves each change. Tabs and
 * workers that use one name follow each other. A save costs what changed, and a load O(size of the state).
 *
 * @example
 * ```ts
 * const texts = new Map<string, string>();
 * const storage = {
 *   getItem: (key: string) => texts.get(key),
 *   setItem: (key: string, text: string) => texts.set(key, text),
 *   removeItem: (key: string) => texts.delete(key),
 * };
 * let state = { tags: HashSet.of('bug') };
 * const store = {
 *   getState: () => state,
 *   setState: (next: typeof state) => (state = next),
 *   subscribe: () => () => {},
 * };
 * const saving = autosave('tracker', store, { storage });
 * await saving.loaded;
 * store.setState({ tags: state.tags.add('crash') });
 * await saving.flush();
 * saving.status; // => 'saved'
 * ```
 */
export function autosave<State>(
  name: string,
  store: Store<State>,
  options?: AutosaveOptions<NoInfer<State>>,
): Saving {
  if (typeof name !== 'string') throw expected(WHERE, 'a string as the name', name);
  checkMethods('the store', store, ['getState', 'setState', 'subscribe']);
  const given = optionsOf(WHERE, options);
  return startSaving(store, choicesOf(name, given), platformFor(name, given.storage));
}

function choicesOf(name: string, options: AutosaveOptions<unknown>): Choices {
  const { version = 0, migrate, merge, types, named, onStatus, onError } = options;
  // Another library's option, such as `partialize`, would be ignored at a cost to the user's data.
  const unknown = Object.keys(options).find((option) => !OPTIONS.includes(option));
  if (unknown !== undefined)
    throw expected(WHERE, `only the options ${OPTIONS.join(', ')}`, unknown);
  if (!Number.isSafeInteger(version) || version < 0) {
    throw expected(WHERE, 'a whole number from 0 as `version`', version);
  }
  checkOptionalFunctions(WHERE, options, ['migrate', 'onStatus', 'onError']);
  const settings = settingsOf(WHERE, { types, named });
  return {
    name,
    settings,
    version,
    migrate,
    merge: checkMergeField(WHERE, merge),
    onStatus,
    onError,
  };
}

function platformFor(name: string, storage: TextStorage | undefined): Platform {
  if (storage !== undefined) {
    checkMethods('`storage`', storage, ['getItem', 'setItem', 'removeItem']);
    // One disk makes the writers within a page take turns.
    return sharedIn(storage, name, () => platformOf(new TextDisk(storage, name)));
  }
  const { indexedDB } = globalThis as { indexedDB?: Factory };
  if (!indexedDB) return platformOf(undefined);
  const key = `hashwood:${name}`;
  const platform = sharedIn(indexedDB, name, () => platformOf(undefined, key));
  return { ...platform, disk: new IndexedDisk(indexedDB, key) };
}

function platformOf(disk: Platform['disk'], channel?: string): Platform {
  return { disk, peers: new Set(), pause, connect: (signals) => connectToPage(channel, signals) };
}

/** By storage, and then by name. */
const platforms = /* @__PURE__ */ new WeakMap<object, Map<string, Platform>>();

function sharedIn(storage: object, name: string, make: () => Platform): Platform {
  const byName = platforms.get(storage) ?? new Map<string, Platform>();
  const platform = byName.get(name) ?? make();
  platforms.set(storage, byName.set(name, platform));
  return platform;
}

function checkMethods<T>(what: string, given: T, names: (keyof T & string)[]): void {
  // Zustand's hook is a function, and a store too.
  const holder = isObject(given) || typeof given === 'function';
  for (const name of names) {
    if (holder && typeof given[name] === 'function') continue;
    throw expected(WHERE, `${what} to have the function \`${name}\``, holder ? given[name] : given);
  }
}
