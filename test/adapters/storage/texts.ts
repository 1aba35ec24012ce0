import { autosave } from 'hashwood/storage';
import { storeOf } from './world.js';

/** A storage of text, as localStorage is. */
export function textsOf(entries = []) {
  const texts = new Map(entries);
  return {
    texts,
    getItem: (key) => texts.get(key) ?? null,
    setItem: (key, text) => void texts.set(key, text),
    removeItem: (key) => void texts.delete(key),
  };
}

export function start(storage, initial, options = {}, store = storeOf(initial)) {
  const messages = [];
  const onError = (error) => messages.push(error.message);
  const saving = autosave('app', store, { storage, onError, ...options });
  const save = (fields) => {
    store.edit(fields);
    return saving.flush();
  };
  return { store, saving, messages, save };
}

export async function opened(storage, initial, options?, store?) {
  const app = start(storage, initial, options, store);
  await app.saving.loaded;
  return app;
}

/** What opens from a copy of the storage. */
export async function reopen(storage, initial, options?) {
  return (await opened(textsOf(storage.texts), initial, options)).store.getState();
}
