import { HashMap, HashSet, List, SortedSet } from 'hashwood';
import { autosave } from 'hashwood/storage';
import { describe, expect, test, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { range } from '../../support/random.js';
import { opened, reopen, start, textsOf } from './texts.js';
import { nextTask, storeOf } from './world.js';

async function stored(state, options?) {
  const storage = textsOf();
  const { save } = await opened(storage, {}, options);
  await save(state);
  return storage;
}

describe('bad arguments', () => {
  const store = storeOf({});
  test.each([
    [[1, store], 'a string as the name, got 1'],
    [['a', undefined], 'the store to have the function `getState`, got undefined'],
    [['a', { ...store, setState: 1 }], 'the store to have the function `setState`, got 1'],
    [['a', { ...store, subscribe: 1 }], 'the store to have the function `subscribe`, got 1'],
    [['a', { ...store, subscribe: () => 1 }], '`subscribe` to give a function, got 1'],
    [['a', store, 1], 'an options object, got 1'],
    [['a', store, { version: -1 }], 'a whole number from 0 as `version`, got -1'],
    [['a', store, { version: '2' }], 'a whole number from 0 as `version`, got "2"'],
    [['a', store, { partialize() {} }], 'only the options version, migrate, '],
    [['a', store, { merge() {} }], '{ conflicts, whole } as `merge`'],
    [['a', store, { migrate: {} }], 'a function as `migrate`'],
    [['a', store, { onStatus: 1 }], 'a function as `onStatus`'],
    [['a', store, { onError: 1 }], 'a function as `onError`'],
    [['a', store, { merge: { conflicts: 'mine' } }], '"ours", "theirs" or a function'],
    [['a', store, { types: { Link: 1 } }], '{ is, encode, decode } as the type Link'],
    [['a', store, { storage: null }], '`storage` to have the function `getItem`, got null'],
    [['a', store, { storage: { getItem() {} } }], '`storage` to have the function `setItem`'],
    [
      ['a', store, { storage: { getItem() {}, setItem() {} } }],
      '`storage` to have the function `removeItem`',
    ],
  ])('%# is a TypeError that names it', (args, message) => {
    expect(() => autosave(...args)).toThrow(TypeError);
    expect(() => autosave(...args)).toThrow(`autosave: expected ${message}`);
    expect(store.listeners.size).toBe(0);
  });
});

describe('saving', () => {
  test('all that the format carries comes back, edit by edit', async () => {
    const descending = (a, b) => b - a;
    const options = { named: { descending } };
    const storage = textsOf();
    const { store, save } = await opened(storage, {}, options);
    const edits = [
      { rows: HashMap.from([[['web', 1], { due: new Date(0), size: 1n }]]) },
      { rows: HashMap.from([[['web', 1], { due: new Date(5), size: NaN }]]) },
      { order: SortedSet.from([1, 2], { compare: descending }), $tag: '\n\ud800"' },
      { order: SortedSet.from([3, 2], { compare: descending }), $tag: undefined },
      { native: new Map([[{ id: 1 }, List.of(1)]]) },
      { native: new Map([[{ id: 1 }, List.of(0, 1)]]) },
    ];
    for (const edit of edits) {
      await save(edit);
      expect(await reopen(storage, {}, options)).toEqual(store.getState());
    }
  });

  test.each([[0], [null], ['text'], [[1, 2]], [HashSet.of(1)]])(
    'a state may be %o',
    async (state) => {
      const storage = textsOf();
      const { store, saving } = await opened(storage, { a: 1 });
      store.setState(state);
      await saving.close();
      expect(await reopen(storage, { a: 1 })).toEqual(state);
    },
  );

  test('a store may be a function', async () => {
    const { store } = await opened(
      await stored({ n: 1 }),
      {},
      {},
      Object.assign(() => {}, storeOf({})),
    );
    expect(store.getState()).toEqual({ n: 1 });
  });

  test('loading writes nothing, nor does a state that is equal', async () => {
    for (const storage of [textsOf(), await stored({ tags: ['a'] })]) {
      const before = [...storage.texts];
      const { store, saving } = await opened(storage, { tags: ['a'], fresh: 1 });
      store.edit({ tags: ['a'] });
      await saving.close();
      expect([...storage.texts]).toEqual(before);
    }
  });

  test('flush stores the initial state, but only if nothing is stored', async () => {
    const storage = textsOf();
    await start(storage, { a: 1 }).saving.flush();
    await start(storage, { a: 2, b: 2 }).saving.flush();
    expect(await reopen(storage, {})).toEqual({ a: 1 });
  });

  test('an edit that is taken back within a task writes nothing', async () => {
    const storage = await stored({ n: 1 });
    const before = [...storage.texts];
    const { store, save } = await opened(storage, {});
    store.edit({ n: 2 });
    await save({ n: 1 });
    expect([...storage.texts]).toEqual(before);
  });

  test('an edit writes what changed, and the edits of one task are one write', async () => {
    const rows = HashMap.from(range(5000).map((n) => [n, { title: `Row ${n}` }]));
    const storage = await stored({ rows });
    const { store, save } = await opened(storage, {});
    const setItem = vi.spyOn(storage, 'setItem');
    store.edit({ rows: store.getState().rows.set(7, { title: 'Seven' }) });
    await save({ rows: store.getState().rows.delete(8) });
    expect(setItem).toHaveBeenCalledTimes(2);
    expect(setItem.mock.calls.flat().join('').length).toBeLessThan(450);
  });

  test('the status follows the edits, and a listener that edits what is not saved starts no loop', async () => {
    const whole = storeOf({ n: 0, status: '' });
    const store = { ...whole, getState: () => ({ part: { n: whole.getState().n } }) };
    const statuses = [];
    const onStatus = (status) => {
      statuses.push(status);
      whole.edit({ status });
    };
    const { saving } = start(textsOf(), {}, { onStatus }, store);
    expect(saving.status).toBe('loading');
    await saving.loaded;
    expect(saving.status).toBe('saved');
    whole.edit({ n: 1 });
    expect(saving.status).toBe('saving');
    await nextTask();
    await saving.close();
    expect(statuses).toEqual(['saved', 'saving', 'saved', 'closed']);
    expect(whole.listeners.size).toBe(0);
  });

  test('a listener that throws stops nothing', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const storage = textsOf();
    const error = new Error('listener');
    const onStatus = () => {
      throw error;
    };
    const { save } = await opened(storage, {}, { onStatus });
    await save({ n: 1 });
    const calls = logged.mock.calls.flat();
    logged.mockRestore();
    expect(calls).toEqual([error, error, error]);
    expect(await reopen(storage, {})).toEqual({ n: 1 });
  });

  test('flush stores an edit that the store has not told of yet', async () => {
    const storage = textsOf();
    const { store, saving } = await opened(storage, { n: 0 });
    store.listeners.clear();
    store.edit({ n: 1 });
    const flushed = saving.flush();
    expect(saving.status).toBe('saving');
    await flushed;
    expect(await reopen(storage, {})).toEqual({ n: 1 });
  });

  test.each([
    ['a function', () => {}, 'cannot carry a function at ["rows", 7, "open"]'],
    ['an instance', new WeakMap(), 'cannot carry an instance of'],
  ])('%s is reported with its path, and the last good state stays', async (_, open, message) => {
    const rows = HashMap.from([[7, {}]]);
    const storage = await stored({ rows, n: 0 });
    const { save, saving, messages } = await opened(storage, {});
    const failure = save({ rows: rows.set(7, { open }), n: 1 });
    await expect(failure).rejects.toThrow(`autosave: "app" was not saved: ${message}`);
    expect([saving.status, messages.length]).toEqual(['failed', 1]);
    expect(await reopen(storage, {})).toEqual({ rows, n: 0 });
    await save({ rows });
    expect(saving.status).toBe('saved');
    expect(await reopen(storage, {})).toEqual({ rows, n: 1 });
  });

  test('a cycle is reported, and does not throw in the store', async () => {
    const cycle = () => {
      const node = {};
      return Object.assign(node, { node });
    };
    const { store, save } = await opened(textsOf(), {});
    store.edit({ cycle: cycle() });
    await expect(save({ cycle: cycle() })).rejects.toThrow('cyclic');
  });

  test('instances that compare by identity are saved, as values and as keys', async () => {
    const Link = { is: (x) => x instanceof URL, encode: String, decode: (href) => new URL(href) };
    const options = { types: { Link } };
    const key = new URL('about:key');
    const storage = textsOf();
    const { save } = await opened(storage, {}, options);
    await save({ link: new URL('about:a'), visits: HashMap.from([[key, 1]]) });
    await save({ link: new URL('about:b') });
    await save({ visits: HashMap.from([[key, 2]]) });
    const { link, visits } = await reopen(storage, {}, options);
    expect([link.href, [...visits].join()]).toEqual(['about:b', 'about:key,2']);
  });
});

describe('loading', () => {
  test('an edit that is made meanwhile is merged over what loads, and saved', async () => {
    const storage = await stored({ title: 'Stored', rows: HashSet.of(1), at: ['web', 1] });
    const statuses = [];
    const onStatus = (status) => statuses.push(status);
    const initial = { title: '', rows: HashSet.empty(), at: ['api', 0] };
    const { store, saving } = start(storage, initial, { onStatus });
    store.edit({ rows: HashSet.of(2), at: ['api', 2] });
    expect(saving.status).toBe('loading');
    await saving.loaded;
    const merged = { title: 'Stored', rows: HashSet.of(1, 2), at: ['api', 2] };
    expect(store.getState()).toEqual(merged);
    await nextTask();
    expect(statuses).toEqual(['saving', 'saved']);
    expect(await reopen(storage, {})).toEqual(merged);
  });

  test.each([
    ['an array', (items) => items],
    ['a List', List.from],
  ])('an item that is added meanwhile to %s that has it keeps the others', async (_, listOf) => {
    const storage = await stored({ recent: listOf(['b', 'a', 'c']) });
    const { store, saving } = start(storage, { recent: listOf([]) });
    store.edit({ recent: listOf(['a']) });
    await saving.close();
    expect(await reopen(storage, {})).toEqual({ recent: listOf(['a', 'b', 'c']) });
  });

  test('so does one that is added to a list with initial items, and a deleted one stays so', async () => {
    const storage = await stored({ recent: ['v', 'w', 'b', 'a', 'c'] });
    const { store, saving } = start(storage, { recent: ['gone', 'v', 'w'] });
    store.edit({ recent: ['gone', 'v', 'w', 'a'] });
    await saving.close();
    expect(await reopen(storage, {})).toEqual({ recent: ['v', 'w', 'a', 'b', 'c'] });
  });

  test.each([
    ['the list is whole', [], { whole: (_, path) => path.length > 0 }, ['a']],
    ['`conflicts` is given', [], { conflicts: 'theirs' }, ['b', 'a', 'c']],
    ['the edit replaces an item', ['x'], {}, ['a']],
  ])('a clash over a list goes to one side if %s', async (_, recent, merge, expected) => {
    const storage = await stored({ recent: ['b', 'a', 'c'] });
    const { store, saving } = start(storage, { recent }, { merge });
    store.edit({ recent: ['a'] });
    await saving.loaded;
    expect(store.getState()).toEqual({ recent: expected });
  });

  test('with nothing stored, the store is not written to', async () => {
    const store = storeOf({ n: 0 });
    const setState = vi.spyOn(store, 'setState');
    await opened(textsOf(), {}, {}, store);
    expect(setState).not.toHaveBeenCalled();
  });

  test('a field that was never stored keeps its initial value, and one that was deleted stays so', async () => {
    const initial = { a: 0, b: 0, c: 0 };
    const storage = await stored({ a: 1, b: 1 });
    const { store, save, saving } = await opened(storage, initial);
    expect(store.getState()).toEqual({ a: 1, b: 1, c: 0 });
    store.setState({ a: 1, b: 1 });
    await saving.flush();
    expect(await reopen(storage, initial)).toEqual({ a: 1, b: 1 });
    store.setState({ a: 1 });
    for (const a of range(100)) await save({ a });
    expect(await reopen(storage, { ...initial, d: 0 })).toEqual({ a: 99, d: 0 });
  });

  test('a stored field that the store does not take stays stored', async () => {
    const storage = await stored({ known: 1, later: 1 });
    const whole = storeOf({ known: 0 });
    const store = { ...whole, setState: ({ known }) => whole.setState({ known }) };
    const { save } = await opened(storage, {}, {}, store);
    await save({ known: 2 });
    expect(await reopen(storage, {})).toEqual({ known: 2, later: 1 });
  });

  test('a deleted field stays so after a program that never had it has saved', async () => {
    const storage = textsOf();
    const first = await opened(storage, { n: 0, gone: 0 });
    first.store.setState({ n: 1 });
    await first.saving.close();
    await (await opened(storage, { n: 0 })).save({ n: 2 });
    expect(await reopen(storage, { n: 0, gone: 0 })).toEqual({ n: 2 });
  });

  test('a field that setState leaves as it was is reported, and stays stored until it is edited', async () => {
    const storage = await stored({ taken: 1, left: 1 });
    const whole = storeOf({ taken: 0, left: 0 });
    const store = { ...whole, setState: ({ taken }) => whole.edit({ taken }) };
    const { save, messages } = await opened(storage, {}, {}, store);
    await save({ taken: 2 });
    expect(await reopen(storage, {})).toEqual({ taken: 2, left: 1 });
    await (await opened(storage, {})).save({ left: 3 });
    await save({ taken: 4 });
    expect(await reopen(storage, {})).toEqual({ taken: 4, left: 3 });
    expect(messages).toEqual([expect.stringContaining('setState did not take ["left"]')]);
    await save({ left: 5 });
    await save({ left: 0 });
    expect(await reopen(storage, {})).toEqual({ taken: 4, left: 0 });
  });

  test('a deleted field that a merging setState keeps is reported, and is not stored again', async () => {
    const initial = { n: 0, gone: 0 };
    const storage = textsOf();
    const first = await opened(storage, initial);
    first.store.setState({ n: 1 });
    await first.saving.close();
    const store = createStore(() => initial);
    const { saving, messages } = await opened(storage, {}, {}, store);
    store.setState({ n: 2 });
    await saving.close();
    expect(await reopen(storage, initial)).toEqual({ n: 2 });
    expect(messages).toEqual([expect.stringContaining('setState did not take ["gone"]')]);
  });

  test('what a listener makes of the loaded state is an edit', async () => {
    const storage = await stored({ n: 1 });
    const store = storeOf({ n: 0 });
    store.subscribe(() => store.getState().n === 1 && store.edit({ n: 2 }));
    await opened(storage, {}, {}, store);
    await nextTask();
    expect(await reopen(storage, {})).toEqual({ n: 2 });
  });

  async function expectRefusal(storage, options, message, status = 'failed', store?) {
    const before = [...storage.texts];
    const { saving, save, messages } = start(storage, { n: 0 }, options, store);
    const expected = `autosave: "app" was not loaded, and is left as it is: ${message}`;
    await expect(saving.loaded).rejects.toThrow(expected);
    await expect(save({ n: 9 })).rejects.toThrow(expected);
    expect([saving.status, messages.length]).toEqual([status, 1]);
    await saving.close();
    expect([...storage.texts]).toEqual(before);
  }

  test.each([[{ n: 1 }], [{ n: 1, other: 1 }]])(
    'a store whose setState does not act at once is refused, with %o stored',
    async (state) => {
      const store = { ...storeOf({ n: 0 }), setState() {} };
      await expectRefusal(await stored(state), {}, 'setState did not replace', 'failed', store);
    },
  );

  test('so is one whose state is no record', async () => {
    const storage = textsOf();
    await start(storage, [1, 2]).saving.flush();
    const { loaded } = start(storage, [], {}, { ...storeOf([]), setState() {} }).saving;
    await expect(loaded).rejects.toThrow('setState did not replace');
    expect(await reopen(storage, [])).toEqual([1, 2]);
  });

  test('a store that makes another kind of value of the state is refused', async () => {
    const storage = textsOf();
    await start(storage, [1, 2]).saving.flush();
    const store = createStore(() => []);
    const { loaded } = start(storage, [], {}, store).saving;
    await expect(loaded).rejects.toThrow('setState did not replace');
    expect(await reopen(storage, [])).toEqual([1, 2]);
  });

  test('a newer version is refused', async () => {
    const storage = await stored({ n: 1 }, { version: 3 });
    await expectRefusal(storage, { version: 2 }, 'it is stored with version 3', 'outdated');
  });

  test.each([
    [undefined, 'version 0 is stored, and there is no `migrate`'],
    [() => {}, '`migrate` gave no state'],
    [() => Promise.reject(new Error('Offline')), 'Offline'],
    [() => Promise.reject('a string'), 'a string'],
    [() => ({ n: Symbol() }), 'cannot carry a symbol at ["n"]'],
  ])('a migration that fails leaves the data (%#)', async (migrate, message) => {
    await expectRefusal(await stored({ n: 1 }), { version: 1, migrate }, message);
  });

  test('a migration runs once, on the stored state alone', async () => {
    const storage = await stored({ name: 'Ada' }, { version: 1 });
    const migrate = vi.fn(async ({ name }) => ({ names: [name] }));
    const initial = { names: [], theme: 'dark' };
    const { store } = await opened(storage, initial, { version: 3, migrate });
    expect(store.getState()).toEqual({ names: ['Ada'], theme: 'dark' });
    expect(await reopen(storage, {}, { version: 3, migrate })).toEqual({ names: ['Ada'] });
    await opened(textsOf(), initial, { version: 3, migrate });
    expect(migrate.mock.calls).toEqual([[{ name: 'Ada' }, 1]]);
  });

  test('with no IndexedDB the store works, and it is said once that nothing is saved', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const store = storeOf({ n: 0 });
    const saving = autosave('app', store);
    await saving.loaded;
    store.edit({ n: 1 });
    const message = 'autosave: "app" is not saved: there is no IndexedDB';
    await expect(saving.flush()).rejects.toThrow(message);
    expect([saving.status, store.getState()]).toEqual(['failed', { n: 1 }]);
    await saving.clear();
    const calls = logged.mock.calls.flat();
    logged.mockRestore();
    expect(calls.map((error) => error.message)).toEqual([message]);
  });
});

describe('stopping', () => {
  test('close flushes, even while it loads, and later edits are not saved', async () => {
    const storage = await stored({ a: 1 });
    const { store, saving, save, messages } = start(storage, { b: 0 });
    store.edit({ b: 1 });
    await saving.close();
    await expect(save({ b: 2 })).rejects.toThrow('autosave: "app" is closed');
    await saving.close();
    expect([saving.status, messages]).toEqual(['closed', []]);
    expect(await reopen(storage, {})).toEqual({ a: 1, b: 1 });
  });

  test('close stores the state as it is at the call, though it is not awaited', async () => {
    const storage = await stored({ rows: ['a'] });
    const { store, saving } = await opened(storage, { rows: [] });
    store.edit({ rows: ['a', 'b'] });
    const closed = saving.close();
    store.edit({ rows: [] });
    await expect(saving.flush()).rejects.toThrow('is closed');
    await closed;
    expect(await reopen(storage, {})).toEqual({ rows: ['a', 'b'] });
  });

  test('close rejects if the last edits were not stored, and stops all the same', async () => {
    const { store, saving } = await opened(textsOf(), {});
    store.edit({ bad: Symbol() });
    await expect(saving.close()).rejects.toThrow('cannot carry');
    expect(saving.status).toBe('closed');
  });

  test.each(range(30))('clear leaves nothing, %i microtasks into a save', async (delay) => {
    const storage = await stored({ n: 1 });
    const { store, saving, messages } = await opened(storage, {});
    store.edit({ n: 2 });
    for (let waited = 0; waited < delay; waited++) await undefined;
    const cleared = saving.clear();
    expect(saving.status).toBe('closed');
    store.edit({ n: 3 });
    await cleared;
    await nextTask();
    expect([storage.texts.size, saving.status, messages]).toEqual([0, 'closed', []]);
    expect([store.getState(), store.listeners.size]).toEqual([{ n: 3 }, 0]);
  });

  test.each(range(12))(
    'clear, %i microtasks into a load, keeps it out of the store',
    async (delay) => {
      const storage = await stored({ n: 1 });
      const { store, saving, messages } = start(storage, { n: 0 });
      for (let waited = 0; waited < delay; waited++) await undefined;
      const before = store.getState();
      await Promise.all([saving.clear(), saving.loaded]);
      expect([storage.texts.size, saving.status, messages]).toEqual([0, 'closed', []]);
      expect(store.getState()).toBe(before);
    },
  );
});
