/** Plain rows in one Y.Map load faster. With a Y.Map for each row, an edit writes only its field. */
import { IndexeddbPersistence } from 'y-indexeddb';
import * as Y from 'yjs';
import { completionOf } from '../meter.js';
import { offer } from '../probes.js';

const isNested = globalThis.FORM === 'nested maps';
const doc = new Y.Doc();
const map = doc.getMap('rows');
let lastTransaction;

// y-indexeddb does not say when a change is stored, so its transaction is watched.
const { transaction } = IDBDatabase.prototype;
IDBDatabase.prototype.transaction = function (...given) {
  return (lastTransaction = transaction.apply(this, given));
};

const load = () => new IndexeddbPersistence('rows', doc).whenSynced;

function save(rows) {
  doc.transact(() => {
    for (const row of rows) {
      if (isNested) map.get(row.id).set('score', row.score);
      else map.set(row.id, row);
    }
  });
  return completionOf(lastTransaction);
}

offer({
  load,
  fill(rows) {
    doc.transact(() => {
      for (const row of rows) map.set(row.id, isNested ? new Y.Map(Object.entries(row)) : row);
    });
    return () => load().then(() => completionOf(lastTransaction));
  },
  edit: (row) => save([row]),
  push: save,
  rows: () => Object.values(map.toJSON()),
});
