import { createCollection } from '@tanstack/db';

/** Gives a synced collection with its indexes built, and a function that writes a row as a server does. */
export function load(rows, indexes) {
  let feed;
  function write(type, values) {
    feed.begin();
    for (const value of values) feed.write({ type, value });
    feed.commit();
  }
  const collection = createCollection({
    getKey: (row) => row.id,
    startSync: true,
    gcTime: 0,
    sync: { rowUpdateMode: 'full', sync: (given) => void (feed = given) },
  });
  write('insert', rows);
  feed.markReady();
  for (const [field, indexType] of Object.entries(indexes))
    collection.createIndex((row) => row[field], { indexType });
  return [collection, (row) => write('update', [row])];
}
