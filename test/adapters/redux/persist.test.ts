import { combineReducers, legacy_createStore } from '@reduxjs/toolkit';
import { equals, HashMap, HashSet, List } from 'hashwood';
import { parse, stringify } from 'hashwood/json';
import { persistSetup, persistTransform } from 'hashwood/redux';
import { undoable } from 'hashwood/reducers';
import {
  getStoredState,
  createMigrate,
  createTransform,
  persistCombineReducers,
  persistReducer,
  persistStore,
} from 'redux-persist';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { recipe } from '../../docs/examples.js';
import { everything, options } from '../../json/samples.js';
import { collectGarbage } from '../../support/collect.js';

let errors;
beforeEach(() => {
  errors = [];
  vi.spyOn(console, 'error').mockImplementation((error) => errors.push(String(error)));
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

const BAD = '{"hashwood":1,"value":{"$Heap":[1]}}';

function storageOf(slices) {
  const storage = {
    text: slices && JSON.stringify(slices),
    slices: () => JSON.parse(storage.text),
    getItem: async () => storage.text,
    setItem: async (_key, text) => void (storage.text = text),
    removeItem: async () => void (storage.text = undefined),
  };
  return storage;
}

const slice =
  (name, initial) =>
  (state = initial, { edits }) =>
    edits && name in edits ? edits[name] : state;
const slices = { a: slice('a', HashSet.empty()), b: slice('b', { n: 0 }) };

async function start(store) {
  let persistor;
  await new Promise((resolve) => (persistor = persistStore(store, null, resolve)));
  const save = (edits) => {
    store.dispatch({ type: 'edit', edits });
    return persistor.flush();
  };
  return { state: store.getState, save, persistor };
}

const open = (storage, config) =>
  start(
    legacy_createStore(
      persistReducer({ key: 'root', storage, ...config }, combineReducers(slices)),
    ),
  );

const openCombined = (storage, config) =>
  start(legacy_createStore(persistCombineReducers({ key: 'root', storage, ...config }, slices)));

test('the recipe brings composite keys and Dates back, in silence beside the checks', async () => {
  const { storeOf } = await recipe('redux-persist');
  const storage = storageOf();
  const a = HashMap.from([[[7, new Date(1)], new Date(2)]]);
  await (await start(storeOf(combineReducers(slices), storage))).save({ a, b: { a } });
  const { state, persistor } = await start(storeOf(combineReducers(slices), storage));
  await persistor.flush();
  await persistor.purge();
  expect(equals([state().a, state().b], [a, { a }])).toBe(true);
  expect(errors).toEqual([]);
});

describe.each([
  [
    'persistTransform',
    (given) => ({ transforms: [given ? persistTransform.with(given) : persistTransform] }),
  ],
  ['persistSetup', persistSetup],
])('%s', (_, config) => {
  test('loads a slice that was stored as plain JSON', async () => {
    const { state, save } = await open(storageOf({ b: '{"hashwood":"oak"}' }), config());
    await save();
    expect([state().b, errors]).toEqual([{ hashwood: 'oak' }, []]);
  });

  test('an unreadable slice is reported and kept, and the others load and are saved', async () => {
    const storage = storageOf({ a: stringify(HashSet.of(1)), b: BAD });
    const { state, save } = await open(storage, config());
    expect([...state().a]).toEqual([1]);
    await save({ a: HashSet.of(2) });
    expect(state().b).toEqual({ n: 0 });
    expect(storage.slices()).toMatchObject({ a: stringify(HashSet.of(2)), b: BAD });
    expect(errors).toEqual([expect.stringMatching(/read the slice "b".*unknown tag/)]);

    await save({ b: { n: 1 } });
    await (await open(storage, config())).save();
    expect(storage.slices().b).toBe(stringify({ n: 1 }));
    expect(parse(storage.slices()._persist).unreadable).toEqual([['b', BAD]]);
  });

  test('unreadable text outlives a session without an action', async () => {
    const storage = storageOf({ a: stringify(HashSet.of(1)), b: BAD });
    await (await open(storage, config())).persistor.flush();
    expect(parse(storage.slices()._persist).unreadable).toEqual([['b', BAD]]);
    await (await open(storage, config())).save();
    expect(storage.slices().b).toBe(BAD);
  });

  test('a slice comes back once its type is given', async () => {
    const storage = storageOf({ a: stringify(everything.custom, options) });
    await (await open(storage, config())).save({ b: 1 });
    const { state, save } = await open(storage, config(options));
    await save();
    expect(equals([state().a, state().b], [everything.custom, 1])).toBe(true);
  });

  const metaOf = (version) => stringify({ version, rehydrated: true });
  const keptIn = (storage) => parse(storage.slices()._persist).unreadable;
  const toVersion1 = (step) => ({ version: 1, migrate: createMigrate({ 1: step }) });
  const readsB = (state) => ({ ...state, b: { ...state.b, k: state.b.n } });

  test.each([[{}], [{ renamed: stringify(5) }]])(
    'a migration that throws on an unreadable slice costs no text, beside %j',
    async (more) => {
      const texts = { a: stringify(HashSet.of(1)), b: BAD, ...more };
      const storage = storageOf({ ...texts, _persist: metaOf(0) });
      for (const n of [2, 3]) {
        const { save } = await open(storage, { ...config(), ...toVersion1(readsB) });
        await save({ a: HashSet.of(n) });
        expect(storage.slices().a).toBe(stringify(HashSet.of(n)));
        expect(keptIn(storage).sort()).toEqual(Object.entries(texts).map((pair) => [...pair, 0]));
      }
      expect(errors.filter((error) => error.includes('cannot migrate version 0'))).toHaveLength(1);
    },
  );

  test.each([false, true])(
    'text that missed a migration is not taken for migrated; unreadable before: %s',
    async (before) => {
      const b = stringify(everything.custom, options);
      const storage = storageOf({ a: stringify(HashSet.of(1)), b, _persist: metaOf(0) });
      if (before) await (await open(storage, { ...config(), version: 0 })).persistor.flush();
      const versioned = toVersion1((state) => state);
      await (await open(storage, { ...config(), ...versioned })).persistor.flush();
      expect(errors.at(-1)).toMatch(/cannot migrate version 0 without.*"b"/);
      for (let i = 0; i < 2; i++) {
        const { state, save } = await open(storage, { ...config(options), ...versioned });
        await save();
        expect([[...state().a], state().b]).toEqual([[1], { n: 0 }]);
        expect(keptIn(storage)).toEqual([['b', b, 0]]);
      }
    },
  );

  test('a migration of readable slices keeps no copy', async () => {
    const storage = storageOf({ b: stringify({ n: 1 }), _persist: metaOf(0) });
    await (await open(storage, { ...config(), ...toVersion1(readsB) })).save();
    expect(storage.slices()).toMatchObject({ b: stringify({ n: 1, k: 1 }), _persist: metaOf(1) });
    expect(errors).toEqual([]);
  });

  test('a slice that cannot be written keeps its last good text, loaded or saved', async () => {
    const onError = vi.fn();
    const storage = storageOf({ a: stringify(HashSet.of(1)), b: stringify({ n: 1 }) });
    const { save } = await open(storage, config({ onError }));
    await save({ a: HashSet.of(2), b: { error: new Error() } });
    expect(storage.slices()).toMatchObject({ a: stringify(HashSet.of(2)), b: stringify({ n: 1 }) });
    await save({ a: [Math.max], b: { n: 2 } });
    expect(storage.slices()).toMatchObject({ a: stringify(HashSet.of(2)), b: stringify({ n: 2 }) });
    expect(onError.mock.calls.map(([error]) => error.message)).toEqual([
      expect.stringMatching(/save the slice "b".*<Error> at \["error"\]/),
      expect.stringMatching(/save the slice "a"/),
    ]);
    expect(errors).toEqual([]);
  });

  test('two stores that open together keep their own text', async () => {
    const storages = [1, 2].map((n) =>
      storageOf({ a: stringify(HashSet.of(n)), b: n === 1 ? BAD : stringify([n]) }),
    );
    const [first, second] = await Promise.all(storages.map((each) => open(each, config())));
    await second.save({ b: new Error() });
    await first.save();
    const fresh = storageOf();
    await (await open(fresh, config())).save({ b: new Error() });
    expect([...storages, fresh].map((each) => each.slices().b)).toEqual([
      BAD,
      stringify([2]),
      undefined,
    ]);
  });

  test('two stores of primitives keep their own text', async () => {
    const bad = (n) => BAD.replace('[1]', `[${n}]`);
    const storages = [1, 2].map((n) => storageOf({ a: stringify(n), b: bad(n) }));
    const stores = await Promise.all(storages.map((each) => open(each, config())));
    for (const store of stores.reverse()) await store.save();
    expect(storages.map((each) => each.slices().b)).toEqual([bad(1), bad(2)]);
  });

  test('a new store gets no text from one that edited every slice', async () => {
    await (await open(storageOf({ b: stringify([1]) }), config())).save({ b: 2 });
    const fresh = storageOf();
    await (await open(fresh, config())).save({ b: new Error() });
    expect(fresh.slices().b).toBeUndefined();
  });

  test.each([true, false])(
    'kept text outlives replaceReducer with a fresh config; saved before: %s',
    async (savedBefore) => {
      const storage = storageOf({ a: stringify(HashSet.of(1)), b: BAD });
      const reducer = (more) =>
        persistReducer(
          { key: 'root', storage, ...config({}) },
          combineReducers({ ...slices, ...more }),
        );
      const store = legacy_createStore(reducer());
      const { save, persistor } = await start(store);
      if (savedBefore) await save({ a: HashSet.of(2) });
      store.replaceReducer(reducer({ c: slice('c', 0) }));
      persistor.persist();
      await save({ c: 1 });
      await save({ a: HashSet.of(3) });
      expect(storage.slices()).toMatchObject({ a: stringify(HashSet.of(3)), b: BAD });
      expect(keptIn(storage)).toEqual([['b', BAD]]);
    },
  );

  test('a running store writes kept text back after a purge, unless it is paused', async () => {
    const storage = storageOf({ a: stringify(HashSet.of(1)), b: BAD });
    const { save, persistor } = await open(storage, config());
    await save();
    await persistor.purge();
    await save({ a: HashSet.of(2) });
    expect(keptIn(storage)).toEqual([['b', BAD]]);
    persistor.pause();
    await persistor.flush();
    await persistor.purge();
    await save({ a: HashSet.of(3) });
    expect(storage.text).toBeUndefined();
  });

  test('a slice that no store claims is let go', async () => {
    const storage = storageOf({ a: stringify({ rows: List.of(1) }) });
    const given = { key: 'root', storage, ...config() };
    const rows = await getStoredState(given).then(({ a }) => new WeakRef(a.rows));
    await collectGarbage();
    expect([rows.deref(), given.transforms.length]).toEqual([undefined, 1]);
  });

  test('a collection given to persistReducer itself is reported', async () => {
    const storage = storageOf();
    const reducer = persistReducer({ key: 'root', storage, ...config() }, slice('a', List.of(1)));
    await (await start(legacy_createStore(reducer))).save({ a: List.of(2) });
    expect(errors).toEqual([expect.stringContaining('persist its parent with a whitelist')]);
    expect(Object.keys(storage.slices())).toEqual(['_persist']);
  });
});

describe('persistTransform alone', () => {
  test.each([[HashSet.of(1)], [new Map([[1, 2]])], [new Date(5)]])(
    'reports that autoMergeLevel2 spread %s, and keeps its text',
    async (saved) => {
      const storage = storageOf({ b: stringify(saved) });
      const config = { key: 'root', storage, transforms: [persistTransform] };
      const reducer = persistCombineReducers(config, { b: slice('b', parse(stringify(saved))) });
      await (await start(legacy_createStore(reducer))).save();
      expect(errors).toEqual([expect.stringMatching(/slice "b".*autoMergeLevel2/)]);
      expect(storage.slices().b).toBe(stringify(saved));
    },
  );

  test('lets go of unclaimed text after a minute, unless it is unreadable', async () => {
    const transform = persistTransform.with({});
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const [good, bad] = [stringify([1]), BAD].map((text) => {
      const stored = JSON.parse(text);
      transform.out(stored, 'a', { a: text });
      return new WeakRef(stored);
    });
    vi.advanceTimersByTime(60_000);
    vi.useRealTimers();
    await collectGarbage();
    expect([good.deref(), bad.deref()]).toEqual([undefined, JSON.parse(BAD)]);
    expect(transform.in(0, 'a', { a: 0 })).toEqual(JSON.parse(BAD));
  });

  test('called by hand, takes the options of the format and throws its faults', () => {
    const transform = persistTransform.with(options);
    expect(equals(transform.out(transform.in(everything)), everything)).toBe(true);
    expect(() => transform.in(Math.max)).toThrow(/a function/);
    expect(() => transform.out(JSON.parse(BAD))).toThrow(/unknown tag/);
    expect(() => persistTransform.with({ onError: 1 })).toThrow(/onError: expected a function/);
  });
});

describe('persistSetup alone', () => {
  test.each([
    [false, { m: 1 }],
    [true, { n: 0, m: 1 }],
  ])(
    'keeps a collection under persistCombineReducers, with mergeFields %s',
    async (mergeFields, b) => {
      const storage = storageOf({ a: stringify(HashSet.of(1)), b: stringify({ m: 1 }) });
      const { state } = await openCombined(storage, persistSetup({ mergeFields }));
      expect(equals([state().a, state().b], [HashSet.of(1), b])).toBe(true);
    },
  );

  test.each([BAD, '{"hashwood":1,"val'])('gives the initial state at once for %s', async (text) => {
    const storage = storageOf({ a: stringify(HashSet.of(1)), b: text });
    const { state, save } = await open(storage, persistSetup());
    expect([[...state().a], state().b, errors.length]).toEqual([[1], { n: 0 }, 1]);
    await save();
    expect(parse(storage.slices()._persist).unreadable).toEqual([['b', text]]);
  });

  test('a migrate that throws on an unreadable slice within one version costs no text', async () => {
    const a = stringify(HashSet.of(1));
    const storage = storageOf({ a, b: BAD });
    const migrate = async (state) => ({ ...state, b: state.b.n });
    await (await open(storage, { ...persistSetup(), migrate })).save();
    expect(parse(storage.slices()._persist).unreadable).toEqual([
      ['b', BAD, -1],
      ['a', a, -1],
    ]);
  });

  test('saves the very first edit of an unreadable slice', async () => {
    const storage = storageOf({ b: BAD });
    await (await open(storage, persistSetup())).save({ b: { n: 1 } });
    expect(storage.slices().b).toBe(stringify({ n: 1 }));
  });

  const mine = createTransform(
    (part) => (Array.isArray(part) ? part.slice(0, 1) : part),
    (part) => part,
  );

  test('reports that its transform was replaced', async () => {
    const storage = storageOf();
    const config = (transform) => ({ ...persistSetup(), transforms: [transform] });
    await (await open(storage, config(mine))).save({ a: HashSet.of(1) });
    await open(storage, config(persistTransform));
    expect(errors).toEqual([]);
    await open(storage, config(mine));
    expect(errors).toEqual([expect.stringContaining('its transform was replaced')]);
  });

  test('works behind another transform', async () => {
    const storage = storageOf();
    const config = (setup) => ({ ...setup, transforms: [mine, ...setup.transforms] });
    await (await open(storage, config(persistSetup()))).save({ a: HashSet.of(1), b: [1, 2] });
    const { state } = await open(storage, config(persistSetup()));
    expect([equals(state().a, HashSet.of(1)), state().b, errors]).toEqual([true, [1], []]);
  });

  test.each(['dark', '12', { n: 1 }])('loads %j from a storage of objects', async (b) => {
    const storage = storageOf();
    storage.text = { b };
    const config = () => ({ serialize: false, deserialize: false, ...persistSetup() });
    await (await open(storage, config())).save({ a: HashSet.of(1) });
    const { state } = await open(storage, config());
    expect([equals(state().a, HashSet.of(1)), state().b, errors]).toEqual([true, b, []]);
  });

  test('loading, flushing and purging are no steps of an undoable around it', async () => {
    const storage = storageOf({ a: stringify(HashSet.of(1)) });
    const config = { key: 'root', storage, ...persistSetup() };
    const doc = persistReducer(config, combineReducers(slices));
    const store = legacy_createStore(undoable(combineReducers({ doc }), { undo: 'u', redo: 'r' }));
    const { state, save, persistor } = await start(store);
    await persistor.flush();
    await persistor.purge();
    expect(state().past.size).toBe(0);
    store.dispatch({ type: 'u' });
    await save({ b: 1 });
    expect(storage.slices()).toMatchObject({ a: stringify(HashSet.of(1)), b: stringify(1) });
    expect(state().past.size).toBe(1);
  });

  test('keeps a whole text that is not JSON', async () => {
    const storage = storageOf();
    storage.text = '{"a":"{';
    await (await open(storage, persistSetup())).save();
    expect(parse(storage.slices()._persist).unreadable).toEqual([['root', '{"a":"{']]);
    expect(errors).toHaveLength(1);
  });
});
