/** Counts what any library gives to IndexedDB, and what it keeps there. */

export const completionOf = (transaction) =>
  new Promise((resolve, reject) => {
    transaction.addEventListener('complete', resolve);
    transaction.addEventListener('abort', () => reject(transaction.error));
  });

const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** All the text is ASCII. An object counts as its JSON, which is near the size of its clone. */
function bytesOf(value) {
  if (value === undefined) return 0;
  if (ArrayBuffer.isView(value)) return value.byteLength;
  return (typeof value === 'string' ? value : JSON.stringify(value)).length;
}

const sumOfBytes = (values) => values.reduce((sum, value) => sum + bytesOf(value), 0);

/** Watches every write from now on. The values are weighed at the end, outside any timed task. */
export function watchWrites() {
  const written = [];
  let hasDeleted = false;
  let requests = 0;
  const { prototype } = IDBObjectStore;
  for (const name of ['add', 'put', 'delete']) {
    const original = prototype[name];
    prototype[name] = function (...given) {
      if (name === 'delete') hasDeleted = true;
      else written.push(...given);
      requests++;
      return original.apply(this, given);
    };
  }
  return {
    /** Waits until nothing has been written for `time` ms, since a compaction gives no signal. */
    async untilQuiet(time) {
      for (let seen; seen !== requests;) {
        seen = requests;
        await new Promise((resolve) => setTimeout(resolve, time));
      }
    },
    total: () => ({ bytes: sumOfBytes(written), hasDeleted }),
  };
}

export async function storedBytes() {
  let bytes = 0;
  for (const { name } of await indexedDB.databases()) {
    const database = await resultOf(indexedDB.open(name));
    for (const storeName of database.objectStoreNames) {
      const store = database.transaction(storeName).objectStore(storeName);
      const requests = store.keyPath ? [store.getAll()] : [store.getAll(), store.getAllKeys()];
      bytes += sumOfBytes((await Promise.all(requests.map(resultOf))).flat());
    }
    database.close();
  }
  return bytes;
}
