/** The floor for a load: an array as one JSON text, with no store around it. */
import { get, set } from 'idb-keyval';
import { offer } from '../probes.js';

let loaded;

offer({
  load: async () => void (loaded = JSON.parse(await get('rows'))),
  fill: (rows) => () => set('rows', JSON.stringify(rows)),
  rows: () => loaded,
});
