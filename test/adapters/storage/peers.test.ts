/** Two savings of one name in one page, as StrictMode, a remount and hot reloading make them. */
import { autosave } from 'hashwood/storage';
import { describe, expect, test } from 'vitest';
import { range } from '../../support/random.js';
import { opened, reopen, start, textsOf } from './texts.js';
import { nextTask, storeOf } from './world.js';

async function microtasks(count) {
  for (let waited = 0; waited < count; waited++) await undefined;
}

describe('of two stores', () => {
  test('saves that are made at once are both kept', async () => {
    const storage = textsOf();
    const initial = { a: 0, b: 0 };
    const [a, b] = [await opened(storage, initial), await opened(storage, initial)];
    await Promise.all([a.save({ a: 1 }), b.save({ b: 1 })]);
    expect(await reopen(storage, {})).toEqual({ a: 1, b: 1 });
  });

  test('both go on if they are given the same edit, or if one tells its listeners late', async () => {
    const storage = textsOf();
    const [a, b] = [await opened(storage, { n: 0 }), await opened(storage, { n: 0 })];
    await Promise.all([a.save({ n: 1 }), b.save({ n: 1 })]);
    b.store.listeners.clear();
    b.store.edit({ b: 1 });
    await a.save({ a: 1 });
    await b.saving.flush();
    expect([a.messages, b.messages]).toEqual([[], []]);
    expect(await reopen(storage, {})).toEqual({ n: 1, a: 1, b: 1 });
  });

  test('one that starts as the other clears finds nothing', async () => {
    const storage = textsOf();
    const { save, saving } = await opened(storage, {});
    await save({ n: 1 });
    void saving.clear();
    expect((await opened(storage, { n: 0 })).store.getState()).toEqual({ n: 0 });
  });

  test('one that starts as the other saves has that edit', async () => {
    const storage = textsOf();
    const { store } = await opened(storage, { n: 0 });
    store.edit({ n: 1 });
    expect((await opened(storage, { n: 0 })).store.getState()).toEqual({ n: 1 });
  });
});

describe('of one store', () => {
  test.each(range(12))(
    'one takes over from another that closes, %i turns into a save',
    async (turns) => {
      const storage = textsOf();
      const { store, saving, save } = await opened(storage, { n: 0 });
      await save({ n: 1 });
      store.edit({ n: 2 });
      await microtasks(4 * turns);
      store.edit({ n: 3 });
      void saving.close();
      const next = await opened(storage, {}, {}, store);
      expect([store.getState(), await reopen(storage, {})]).toEqual([{ n: 3 }, { n: 3 }]);
      await next.save({ n: 4 });
      expect([await reopen(storage, {}), next.messages]).toEqual([{ n: 4 }, []]);
    },
  );

  test.each(range(12))(
    'an edit that is taken back %i turns into a handover stays so',
    async (turns) => {
      const storage = textsOf();
      const { store, saving, save } = await opened(storage, { rows: ['a'] });
      await save({ rows: ['a', 'b'] });
      void saving.close();
      const next = start(storage, {}, {}, store);
      store.edit({ rows: ['a', 'b', 'c'] });
      await microtasks(4 * turns);
      store.edit({ rows: ['a', 'b'] });
      await next.saving.flush();
      const last = { rows: ['a', 'b'] };
      expect([store.getState(), await reopen(storage, {})]).toEqual([last, last]);
    },
  );

  test('one that closes as it loads keeps its data out of the next name', async () => {
    const storage = textsOf();
    await (await opened(storage, {})).save({ rows: ['a'] });
    const { store, saving } = start(storage, { rows: [] });
    const closed = saving.close();
    const other = autosave('other', store, { storage });
    store.edit({ rows: ['b'] });
    await Promise.all([closed, other.flush()]);
    expect([store.getState(), await reopen(storage, {})]).toEqual([
      { rows: ['b'] },
      { rows: ['a'] },
    ]);
  });

  test('under StrictMode, the first is loaded once the second has filled the store', async () => {
    const storage = textsOf();
    await (await opened(storage, {})).save({ rows: ['a', 'b'] });
    const store = storeOf({ rows: [] });
    const first = start(storage, {}, {}, store).saving;
    void first.close();
    const { saving, messages } = start(storage, {}, {}, store);
    await first.loaded;
    expect([store.getState(), saving.status]).toEqual([{ rows: ['a', 'b'] }, 'saved']);
    store.edit({ rows: ['b'] });
    await saving.flush();
    expect([await reopen(storage, {}), messages]).toEqual([{ rows: ['b'] }, []]);
  });

  test.each([
    ['starts with the first', () => undefined],
    ['starts later', nextTask],
  ])('a second that %s is refused, and the first saves every edit', async (_, wait) => {
    const storage = textsOf();
    await (await opened(storage, {})).save({ isOn: false, n: 1 });
    const first = start(storage, { isOn: false, n: 0 });
    const { store } = first;
    await wait();
    const second = start(storage, {}, {}, store);
    await nextTask();
    for (const n of range(40)) {
      store.edit({ isOn: !store.getState().isOn, n: store.getState().n + 1 });
      await microtasks(n);
    }
    await first.saving.flush();
    const last = { isOn: false, n: 41 };
    expect([store.getState(), await reopen(storage, {})]).toEqual([last, last]);
    expect([first.messages, second.saving.status, second.messages]).toEqual([
      [],
      'failed',
      ['autosave: "app" is not saved twice: close the earlier autosave of this store'],
    ]);
    await expect(second.saving.flush()).rejects.toThrow('is not saved twice');
  });
});
