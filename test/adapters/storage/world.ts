/** Tabs over one simulated disk. Nothing happens until the test lets it, so any order can be staged. */
import { setImmediate as nextTask } from 'node:timers/promises';
import { tombstone } from '../../../src/adapters/storage/records.js';
import { startSaving } from '../../../src/adapters/storage/saving.js';
import { settingsOf } from '../../../src/json/format.js';

export { nextTask };

export function storeOf(initial) {
  let state = initial;
  const listeners = new Set<() => void>();
  const store = {
    listeners,
    getState: () => state,
    setState(next) {
      state = next;
      for (const listener of [...listeners]) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    edit: (fields) => store.setState({ ...state, ...fields }),
  };
  return store;
}

const from = ({ first, records }, number) => records.slice(Math.max(number - first, 0));
export const sizeOf = ({ records, parts }) =>
  [...records, ...parts].reduce((sum, text) => sum + text.length, 0);

/** Each transaction gives its result and the data after it. */
const transactions = {
  load: (data) => [data, data],
  exchange(data, number, record) {
    const next = record ? { ...data, records: [...data.records, record] } : data;
    return [from(next, number), next];
  },
  replace(data, { from: number, accepts, parts, marker, first }) {
    if (!accepts(from(data, number))) return [false, data];
    const records = [...from(data, first), marker];
    return [true, { first: Math.max(first, data.first), records, parts }];
  },
  clear: ({ first, records }) => [
    undefined,
    { first: first + records.length, records: [tombstone()], parts: [] },
  ],
};

export class World {
  data = { first: 1, records: [], parts: [] };
  quota = Infinity;
  tabs = [];
  /** The messages on their way. */
  messages = [];
  /** How many transactions of each kind have changed the data. */
  writes = { exchange: 0, replace: 0, clear: 0 };
  loads = 0;

  constructor(data?) {
    if (data) this.data = data;
  }

  open(initial, options = {}) {
    const tab = new Tab(this, initial, options);
    this.tabs.push(tab);
    return tab;
  }

  async opened(initial, options?) {
    const tab = this.open(initial, options);
    await tab.run();
    return tab;
  }

  deliver(at = 0) {
    const [{ to, version }] = this.messages.splice(at, 1);
    if (to.isConnected) to.signals.changed(version);
  }

  /** Lets every tab and every message go on until all is still. */
  async settle() {
    do {
      while (this.messages.length) this.deliver();
      for (const tab of this.tabs) await tab.run();
    } while (this.messages.length);
  }

  /** What a new tab would open now. The data stays as it is. */
  async reopen(initial, options?) {
    const tab = await new World(this.data).opened(initial, options);
    await tab.saving.loaded;
    return tab.state;
  }

  /** The browser has deleted the database, and has closed each connection. */
  evict() {
    this.data = new World().data;
    for (const tab of this.tabs) tab.isDiskOpen = false;
  }
}

class Tab {
  /** The transactions that have not run, in their order. */
  calls = [];
  /** The answers and the pauses that wait for a task. */
  tasks = [];
  errors = [];
  statuses = [];
  isConnected = true;
  isLeaving = false;
  isDiskOpen = false;
  world;
  store;
  saving;
  signals;

  constructor(world, initial, { types, store = storeOf(initial), ...options }) {
    this.world = world;
    this.store = store;
    const call =
      (kind) =>
      (...args) =>
        new Promise((resolve, reject) => {
          const isReopened = kind === 'exchange' && !this.isDiskOpen;
          this.isDiskOpen = true;
          this.calls.push({ kind, args: isReopened ? args.slice(0, 1) : args, resolve, reject });
        });
    const disk = {
      ...Object.fromEntries(Object.keys(transactions).map((kind) => [kind, call(kind)])),
      abandon: () => this.#abandon(),
      close: () => (this.isDiskOpen = false),
    };
    const choices = {
      name: 'app',
      version: 0,
      merge: {},
      settings: settingsOf('autosave', { types }),
      onError: (error) => this.errors.push(error),
      onStatus: (status) => this.statuses.push(status),
      ...options,
    };
    this.saving = startSaving(store, choices, {
      disk,
      peers: new Set(),
      pause: () => new Promise((resolve) => this.tasks.push(resolve)),
      connect: (signals) => this.#connect(signals),
    });
  }

  get state() {
    return this.store.getState();
  }

  get messages() {
    return this.errors.map((error) => error.message);
  }

  #abandon() {
    const undone = this.calls.filter(({ kind }) => kind === 'replace');
    this.calls = this.calls.filter(({ kind }) => kind !== 'replace');
    for (const { args, resolve } of undone) {
      args[0].onAbandoned?.();
      this.tasks.push(() => resolve(false));
    }
  }

  #connect(signals) {
    this.signals = signals;
    return {
      announce: (version) => {
        const others = this.world.tabs.filter((to) => to !== this && this.isConnected);
        this.world.messages.push(...others.map((to) => ({ to, version })));
      },
      isLeaving: () => this.isLeaving,
      close: () => (this.isConnected = false),
    };
  }

  /** Runs the next transaction. An `'abort'` leaves no trace; a `'doubt'` is stored, and reported as failed. */
  transact(fault?) {
    const { world } = this;
    const { kind, args, resolve, reject } = this.calls.shift();
    const [result, next] = transactions[kind](world.data, ...args);
    const isFull = sizeOf(next) > Math.max(world.quota, sizeOf(world.data));
    if (!isFull && fault !== 'abort' && next !== world.data) {
      world.data = next;
      world.writes[kind]++;
    }
    if (kind === 'load') world.loads++;
    const error = isFull ? new DOMException('', 'QuotaExceededError') : fault && new Error(fault);
    this.tasks.push(() => (error ? reject(error) : resolve(result)));
  }

  /** Runs one transaction, and lets the tab hear of it. */
  async step(fault?) {
    await nextTask();
    this.transact(fault);
    this.tasks.pop()();
    await nextTask();
  }

  /** Lets this tab go on until it is still. */
  async run() {
    for (let turns = 0; turns < 10_000; turns++) {
      await nextTask();
      if (this.tasks.length) this.tasks.shift()();
      else if (this.calls.length) this.transact();
      else return;
    }
    throw new Error('the tab never comes to rest');
  }

  async edit(fields) {
    this.store.edit(fields);
    await this.run();
  }

  /** Gives the outcome of one of `saving`'s functions. */
  async call(name) {
    const promise = this.saving[name]();
    promise.catch(() => {});
    await this.run();
    return promise;
  }

  /** The first `committed` of its transactions still run, and it hears of nothing again. */
  crash(committed = 0) {
    for (let left = committed; left > 0 && this.calls.length; left--) this.transact();
    this.calls = [];
    this.tasks = [];
    this.isConnected = false;
    this.world.tabs = this.world.tabs.filter((tab) => tab !== this);
  }
}
