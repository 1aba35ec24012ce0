/** The program writes each changed row itself. The table has no index but its key, and no store is kept in step. */
import { Dexie } from 'dexie';
import { offer } from '../probes.js';

// The cache serves live queries, and there are none.
const database = new Dexie('rows', { cache: 'disabled' });
database.version(1).stores({ rows: 'id' });
const table = database.table('rows');
let loaded;

offer({
  load: async () => void (loaded = await table.toArray()),
  fill: (rows) => () => table.bulkAdd(rows),
  edit: (row) => table.put(row),
  push: (rows) => table.bulkPut(rows),
  rows: () => loaded,
});
