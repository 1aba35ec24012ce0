/** The records in the log that `autosave` keeps under `name`. With `replacement`, the last is overwritten first. */
export const storedTexts = (page, name, replacement) =>
  page.evaluate(
    async ([name, replacement]) => {
      const resultOf = (request) =>
        new Promise((resolve, reject) => {
          request.onsuccess = () => resolve(request.result);
          request.onerror = () => reject(request.error);
        });
      const database = await resultOf(globalThis.indexedDB.open(`hashwood:${name}`));
      const log = database.transaction('log', 'readwrite').objectStore('log');
      if (replacement) log.put(replacement, (await resultOf(log.getAllKeys())).at(-1));
      const texts = await resultOf(log.getAll(globalThis.IDBKeyRange.lowerBound(1)));
      database.close();
      return texts;
    },
    [name, replacement],
  );
