import { configureStore } from '@reduxjs/toolkit';
import { HashMap } from 'hashwood';
import { persistSetup, persistTransform } from 'hashwood/redux';
import { autosave } from 'hashwood/storage';
import { persistStorage } from 'hashwood/zustand';
import { persistReducer, persistStore } from 'redux-persist';
import { describe, expect, test } from 'vitest';
import { createJSONStorage, persist } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { savingRecipe, textStorage } from './recipes-support.js';

const { moveOver } = await savingRecipe('Moving over to autosave');

const RICH = { seen: HashMap.from([[[1, 'home'], new Date(5)]]), theme: 'dark' };
const PLAIN = { seen: [[1, 'home']], theme: 'dark' };

const byReduxPersist = (config) => async (storage, data) => {
  const reducer = (state = {}, action) => (action.type === 'set' ? { ...state, ...data } : state);
  const store = configureStore({
    reducer: persistReducer({ key: 'old', storage, timeout: 0, ...config }, reducer),
    middleware: () => [],
  });
  let persistor;
  await new Promise((resolve) => (persistor = persistStore(store, null, resolve)));
  store.dispatch({ type: 'set' });
  await persistor.flush();
};

const byZustand = (adapt) => async (storage, data) => {
  const options = { name: 'old', storage: adapt(() => storage) };
  const store = createStore(persist(() => ({ act() {} }), options));
  await new Promise((resolve) => store.persist.onFinishHydration(resolve));
  await store.setState(data);
};

describe.each([
  ['persistSetup', 'From redux-persist', byReduxPersist(persistSetup()), RICH],
  [
    'persistTransform',
    'From redux-persist',
    byReduxPersist({ transforms: [persistTransform] }),
    RICH,
  ],
  ['redux-persist alone', 'From redux-persist', byReduxPersist({}), PLAIN],
  ['persistStorage', "From Zustand's persist", byZustand(persistStorage), RICH],
  ['createJSONStorage', "From Zustand's persist", byZustand(createJSONStorage), PLAIN],
])('what %s saved', (_writer, heading, write, data) => {
  const initial = { seen: null, theme: 'light', moved: false };
  const moved = { ...data, moved: true };

  async function prepare() {
    const [before, storage] = [textStorage(), textStorage()];
    await write(before, data);
    const old = (await savingRecipe(heading)).oldData('old', before);
    /** One run of the program. Gives its last state. */
    async function run(use = () => {}) {
      const store = createStore(() => initial);
      const saving = autosave('tracker', store, { storage, onError() {} });
      try {
        await moveOver(store, saving, old);
        use(store);
      } finally {
        await saving.close();
      }
      return store.getState();
    }
    return { before, storage, run };
  }

  test('moves over, and is then removed', async () => {
    const { before, run } = await prepare();
    expect(await run()).toEqual(moved);
    expect(before.texts.size).toBe(0);
    expect(await run()).toEqual(moved);
  });

  test('stays until the new is flushed', async () => {
    const { before, storage, run } = await prepare();
    const texts = new Map(before.texts);
    storage.isFull = true;
    await expect(run()).rejects.toThrow('the disk is full');
    expect(before.texts).toEqual(texts);
    storage.isFull = false;
    expect(await run()).toEqual(moved);
  });

  test('never replaces a later edit', async () => {
    const { before, run } = await prepare();
    const [[key, text]] = before.texts;
    await run((store) => store.setState({ theme: 'blue' }));
    before.texts.set(key, text);
    expect(await run()).toEqual({ ...moved, theme: 'blue' });
  });

  const damages = [['cut short', (text) => text.slice(0, -5)]];
  if (data === RICH) damages.push(['partly unknown', (text) => text.replace('$HashMap', '$Heap')]);

  test.each(damages)('stays if it is %s', async (_damage, damage) => {
    const { before, storage, run } = await prepare();
    const [[key, text]] = before.texts;
    before.texts.set(key, damage(text));
    await expect(run()).rejects.toThrow(/JSON|\$Heap/);
    expect([before.texts.get(key), storage.texts.size]).toEqual([damage(text), 0]);
  });

  test('is not needed on a first visit', async () => {
    const { before, run } = await prepare();
    before.texts.clear();
    expect(await run()).toEqual(initial);
  });
});
