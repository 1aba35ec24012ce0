/** The recipes of the page on saving, and a storage for them to use. */
import { blocksIn, moduleFor } from '../../docs/examples.js';

export const savingRecipe = (heading) =>
  import(moduleFor(blocksIn('docs/saving.md').find((block) => block.heading === heading)));

/** An asynchronous storage of text. While `isFull`, it refuses every write. */
export function textStorage() {
  const texts = new Map();
  const storage = {
    texts,
    isFull: false,
    getItem: async (key) => texts.get(key) ?? null,
    async setItem(key, text) {
      if (storage.isFull) throw new Error('the disk is full');
      texts.set(key, text);
    },
    removeItem: async (key) => void texts.delete(key),
  };
  return storage;
}
