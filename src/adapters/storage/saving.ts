/** When a replica saves, and what the user is told of it. */
import { expected } from '../../guards/arguments.js';
import { show } from '../../guards/show.js';
import type { Settings } from '../../json/format.js';
import type { Disk } from './disk.js';
import { Halt, outdated } from './faults.js';
import { Patches, WHERE } from './patches.js';
import { stopTwins } from './peers.js';
import type { Peer } from './peers.js';
import { Replica } from './replica.js';
import type { Rules } from './replica.js';
import { StoreLink } from './store-link.js';
import type { Store } from './store-link.js';

// Every supported engine has this, but the language's own declarations do not.
declare const console: { error(error: unknown): void };

/**
 * What {@link autosave} is doing.
 *
 * @example
 * ```ts
 * const isAtRisk = (status: SavingStatus) => status !== 'saved' && status !== 'closed';
 * isAtRisk('failed'); // => true
 * ```
 */
export type SavingStatus = 'loading' | 'saving' | 'saved' | 'failed' | 'outdated' | 'closed';

/**
 * What {@link autosave} gives. Reading `status` is O(1), and its functions need no `this`.
 *
 * @example
 * ```ts
 * const isBusy = (saving: Saving) => saving.status === 'saving';
 * typeof isBusy; // => 'function'
 * ```
 */
export interface Saving {
  /** Resolves once the stored state is in the store, or there was none. A rejection counts as handled. */
  readonly loaded: Promise<void>;
  readonly status: SavingStatus;
  /** Resolves once every edit made before it is stored, and rejects if that failed. */
  readonly flush: () => Promise<void>;
  /** Deletes what is stored, and stops. */
  readonly clear: () => Promise<void>;
  /** Stores the state as it is at this call, and stops. */
  readonly close: () => Promise<void>;
}

export interface Choices extends Rules {
  readonly name: string;
  readonly settings: Settings;
  readonly version: number;
  readonly onStatus: ((status: SavingStatus) => void) | undefined;
  readonly onError: ((error: Error) => void) | undefined;
}

/** What a tab hears from outside. */
export interface Signals {
  /** There may be new records, from a tab with this `version` if it is known. */
  changed(version?: number): void;
  /** The page may close at any moment. */
  leaving(): void;
}

export interface Link {
  announce(version: number): void;
  /** Whether the page is closing, so that an edit cannot wait its turn. */
  isLeaving(): boolean;
  close(): void;
}

export interface Platform {
  readonly disk: Disk | undefined;
  /** The savings of this name and disk that are running in this page. */
  readonly peers: Set<Peer>;
  pause(): Promise<void>;
  connect(signals: Signals): Link;
}

const ignore = (): void => {};

export function startSaving(given: Store<unknown>, choices: Choices, platform: Platform): Saving {
  const { name, version, settings, onStatus, onError = (error) => console.error(error) } = choices;
  const { disk, peers } = platform;
  const store = new StoreLink(given);
  let status: SavingStatus = 'loading';
  /** Why nothing more is saved. */
  let halt: Error | undefined;
  let hasUnsentEdits = false;
  let shouldRead = false;
  /** The save that has not begun, which every new edit joins. */
  let queued: Promise<void> | undefined;
  let closing: Promise<void> | undefined;
  const self: Peer = {
    store,
    whenLoaded: () => loaded,
    isStaying: () => !halt && !closing,
    handOver,
    giveWay: () => fail('is not saved twice', 'close the earlier autosave of this store', true),
  };

  let unsubscribe = given.subscribe(() => {
    stopTwins(peers, self);
    onEdit();
  });
  if (typeof unsubscribe !== 'function') {
    halt = expected(WHERE, '`subscribe` to give a function', unsubscribe);
    throw halt;
  }
  const link = platform.connect({ changed: onChanged, leaving: hurry });
  const replica = new Replica(store, choices, {
    version,
    disk: disk!,
    patches: new Patches(settings),
    pause: platform.pause,
    announce: () => link.announce(version),
    report,
  });
  const earlierPeers = [...peers];
  peers.add(self);
  const loading = Promise.resolve().then(load);
  const loaded = loading.then(awaitSuccessors);
  loaded.catch(ignore);
  let running = loading.catch(ignore);

  function report(what: string, cause?: unknown): Error {
    const reason = cause === undefined ? '' : `: ${messageOf(cause)}`;
    const error = new Error(`${WHERE}: ${what}${reason}`, { cause });
    tell(onError, error);
    return error;
  }

  function setStatus(next: SavingStatus): void {
    if (status === next) return;
    status = next;
    tell(onStatus, next);
  }

  function stop(reason: Error, last: SavingStatus): void {
    halt ??= reason;
    replica.stop(reason);
    peers.delete(self);
    unsubscribe();
    unsubscribe = ignore;
    link.close();
    disk?.close();
    setStatus(last);
  }

  /** Reports a fault, unless it only says that saving has stopped. */
  function fail(what: string, cause: unknown, isFinal: boolean): Error {
    if (halt) return halt;
    const error = report(`${show(name)} ${what}`, cause);
    if (halt) return error;
    if (cause instanceof Halt) stop(error, cause.status);
    else if (isFinal) stop(error, 'failed');
    else setStatus('failed');
    return error;
  }

  async function load(): Promise<void> {
    if (!disk) return void fail('is not saved', 'there is no IndexedDB', true);
    try {
      // An earlier saving of this store may have edits on their way, which a load would take back.
      for (const peer of earlierPeers.splice(0)) await peer.handOver();
      if (await replica.load()) hasUnsentEdits = true;
    } catch (cause) {
      // Whoever cleared it while it loaded wants none of it.
      if (status === 'closed') return;
      throw fail('was not loaded, and is left as it is', cause, true);
    }
    if (halt) return;
    if (hasUnsentEdits) void request();
    setStatus(hasUnsentEdits ? 'saving' : 'saved');
  }

  /** One that closed as it loaded, as under StrictMode, leaves it to the next to fill the store. */
  async function awaitSuccessors(): Promise<void> {
    if (!closing) return;
    for (const peer of peers) if (peer.isStaying()) await peer.whenLoaded();
  }

  async function save(): Promise<void> {
    const readsFirst = shouldRead;
    queued = undefined;
    hasUnsentEdits = shouldRead = false;
    if (halt) throw halt;
    try {
      await replica.save(readsFirst);
    } catch (cause) {
      throw fail('was not saved', cause, false);
    }
    if (!halt && !hasUnsentEdits) setStatus('saved');
  }

  function request(): Promise<void> {
    if (!queued) {
      queued = running.then(save);
      running = queued.catch(ignore);
    }
    return queued;
  }

  function onEdit(): void {
    if (halt || !store.hasChanged()) return;
    hasUnsentEdits = true;
    if (status === 'loading') return;
    void request();
    if (link.isLeaving()) hurry();
    setStatus('saving');
  }

  function onChanged(otherVersion?: number): void {
    if (otherVersion !== undefined && otherVersion > version) {
      fail('is not saved', outdated(`version ${otherVersion}`), true);
    } else if (otherVersion !== undefined || status !== 'failed') {
      shouldRead = true;
      void request();
    }
  }

  function hurry(): void {
    if (halt || status === 'loading') return;
    try {
      replica.hurry();
    } catch {
      // The save below meets the same fault, and reports it.
    }
    void request();
  }

  const closed = (): Error => new Error(`${WHERE}: ${show(name)} is closed`);

  function flush(): Promise<void> {
    if (closing) return closing.then(request);
    replica.storesInitial = true;
    return saveEdits();
  }

  function saveEdits(): Promise<void> {
    // A store may tell its listeners late, as Vue's does.
    onEdit();
    return request().then();
  }

  async function clear(): Promise<void> {
    const cleared = disk?.clear();
    halt ??= closed();
    replica.stop(halt);
    setStatus('closed');
    try {
      await cleared;
      link.announce(0);
    } finally {
      stop(halt, 'closed');
    }
  }

  async function handOver(): Promise<void> {
    onEdit();
    await running;
    await closing?.catch(ignore);
  }

  async function saveAndStop(): Promise<void> {
    try {
      // The store may be reset, or loaded under another name, before the last save has run.
      store.detach();
      await running;
      if (!halt) await saveEdits();
    } finally {
      stop(closed(), 'closed');
    }
  }

  return {
    loaded,
    get status(): SavingStatus {
      return status;
    },
    flush,
    clear,
    close: () => (closing = saveAndStop()).then(),
  };
}

/** A listener that throws must not stop the saving. */
function tell<T>(listener: ((news: T) => void) | undefined, news: T): void {
  try {
    listener?.(news);
  } catch (error) {
    console.error(error);
  }
}

function messageOf(cause: unknown): string {
  const { message, name } = Object(cause) as Partial<Error>;
  // A QuotaExceededError may have no message.
  return String(message || name || cause).replace(`${WHERE}: `, '');
}
