/** Runs in a tab: reads and changes a name's database as other code on the site could. */

const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

const open = (name, version) => resultOf(indexedDB.open(`hashwood:${name}`, version));

async function inTransaction(name, mode, work) {
  const connection = await open(name);
  const transaction = connection.transaction(['log', 'parts'], mode);
  const ended = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  connection.close();
  const [result] = await Promise.all([work(transaction), ended]);
  return result;
}

async function entriesOf(store) {
  const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(resultOf));
  return keys.map((key, at) => [key, values[at]]);
}

export const database = {
  /** The keys and values of both stores. */
  dump: (name) =>
    inTransaction(name, 'readonly', async (transaction) => ({
      log: await entriesOf(transaction.objectStore('log')),
      parts: await entriesOf(transaction.objectStore('parts')),
    })),

  /** Puts a value under a key, or deletes the key if the value is null. */
  overwrite: (name, store, key, value) =>
    inTransaction(name, 'readwrite', (transaction) => {
      if (value === null) transaction.objectStore(store).delete(key);
      else transaction.objectStore(store).put(value, key);
    }),

  deleteDatabase: (name) => resultOf(indexedDB.deleteDatabase(`hashwood:${name}`)),
  upgradeDatabase: async (name) => (await open(name, 2)).close(),
};

/** Resolves straight after the next call of an IndexedDB method whose arguments `accepts` accepts. */
export function nextCall({ prototype }, method, accepts = () => true) {
  return new Promise((resolve) => {
    const original = prototype[method];
    prototype[method] = function (...given) {
      if (accepts.apply(this, given)) resolve();
      return original.apply(this, given);
    };
  });
}
