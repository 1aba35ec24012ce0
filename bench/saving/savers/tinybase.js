/** It saves automatically, but loads only once: automatic loading would read every table each second. */
import { createIndexedDbPersister } from 'tinybase/persisters/persister-indexed-db';
import { createStore } from 'tinybase/store';
import { offer } from '../probes.js';

const store = createStore();
const persister = createIndexedDbPersister(store, 'rows', 1, reportError);

/** The persister runs what is scheduled in order, so this follows the save that `change` began. */
async function save(change) {
  change();
  await persister.schedule(async () => {});
}

const setRows = (rows) =>
  store.transaction(() => rows.forEach(({ id, ...cells }) => store.setRow('rows', id, cells)));

offer({
  load: () => persister.load(),
  // Starting saves everything once, which is no part of a load.
  start: () => persister.startAutoSave(),
  fill(rows) {
    setRows(rows);
    return () => persister.save();
  },
  edit: ({ id, score }) => save(() => store.setCell('rows', id, 'score', score)),
  push: (rows) => save(() => setRows(rows)),
  rows: () => Object.entries(store.getTable('rows')).map(([id, cells]) => ({ id, ...cells })),
});
