/** Runs in a tab or a worker: a small program that saves a table, and a look at its database. */
import { HashMap } from 'hashwood';
import { autosave } from 'hashwood/storage';
import { createStore } from 'zustand/vanilla';
import { database, nextCall } from './database.js';

const store = createStore(() => ({ rows: HashMap.empty() }));
const errors = [];
let saving;
let remembered;

/** A hidden tab slows its timers down. */
const nextTask = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });

function edit(key, text = key) {
  store.setState(({ rows }) => ({ rows: rows.set(key, { text }) }));
}

const snapshotBegun = () =>
  nextCall(IDBDatabase, 'transaction', (stores, mode) => mode === 'readwrite' && stores.length > 1);
const partPut = () =>
  nextCall(IDBObjectStore, 'put', function () {
    return this.name === 'parts';
  });

/** Sets the row 'first' to `text`, and resolves with `reached`. */
const editUntil = (reached, text) => (edit('first', text), reached);
/** It is stored as a patch, which makes a compaction due. */
const LONG = 'x'.repeat(400_000);
/** It is stored with the whole state. */
const HUGE = LONG + LONG;

const moments = {
  'when all is saved': () => app.save('first', 'x'),
  'during a save': () => editUntil(nextCall(IDBObjectStore, 'add'), 'x'),
  'as a compaction begins': () => editUntil(snapshotBegun(), LONG),
  'amid a compaction': () => editUntil(partPut(), LONG),
  'as a whole save begins': () => editUntil(snapshotBegun(), HUGE),
  'amid a whole save': () => editUntil(partPut(), HUGE),
};

const exits = {
  close: () => close(),
  stay: () => ['pagehide', 'pageshow'].forEach((type) => dispatchEvent(new Event(type))),
  reload: () => location.reload(),
  navigation: () => location.assign('/away'),
};

const app = {
  ...database,
  edit,
  start(name, version) {
    const migrate = ({ rows }, from) => ({ rows: rows.set('migrated', { text: `from ${from}` }) });
    const onError = ({ message }) => errors.push(message);
    saving = autosave(name, store, { version, migrate, onError });
    return saving.loaded;
  },
  flush: () => saving.flush(),
  clear: () => saving.clear(),
  status: () => saving.status,
  errors: () => errors,
  texts: () => Object.fromEntries([...store.getState().rows].map(([key, { text }]) => [key, text])),

  save(key, text) {
    edit(key, text);
    return saving.flush();
  },

  /** Stores one record for each row. */
  async saveEach(keys) {
    for (const key of keys) await app.save(key);
  },

  /** Waits for every other save only, and each time changes one row that all writers share. */
  async race(keys) {
    for (const [at, key] of keys.entries()) {
      edit(key);
      edit('shared', key);
      await (at % 2 ? saving.flush() : nextTask());
    }
    await saving.flush();
  },

  /** Random text, which the browser cannot compress. */
  editWithNoise(key, length) {
    const letter = () => String.fromCharCode(33 + Math.random() * 90);
    edit(key, Array.from({ length }, letter).join(''));
  },

  rememberRows: () => void (remembered = store.getState().rows),
  replacedRows: () =>
    [...remembered.keys()].filter((key) => remembered.get(key) !== store.getState().rows.get(key)),

  /** Waits for one of the `moments`, edits, and leaves by `exit` before any other task can run. */
  async editAndLeave(moment, exit) {
    await moments[moment]();
    edit('last');
    exits[exit]();
  },

  /** Deletes the database, and is hidden with an edit just as the new, empty one is first read. */
  async editOnReopening(name) {
    await database.deleteDatabase(name);
    await nextCall(IDBObjectStore, 'getAll');
    edit('hurried');
    exits.stay();
  },
};

if (globalThis.document) {
  let worker;
  app.inWorker = (...call) =>
    new Promise((resolve, reject) => {
      worker ??= new Worker('/script.js');
      worker.onmessage = ({ data }) => (data.error ? reject(data.error) : resolve(data.result));
      worker.postMessage(call);
    });
} else {
  globalThis.onmessage = async ({ data: [method, ...given] }) => {
    try {
      postMessage({ result: await app[method](...given) });
    } catch (error) {
      postMessage({ error });
    }
  };
}

globalThis.app = app;
