/** The cities are stored as the JSON text of an array, which is the quickest form to read back. */
import { get, set } from 'idb-keyval';
import { showScreen } from '../probes.jsx';
import { cityEdited, keyOf, loaded, pushed, store } from './store.js';

showScreen({
  store,
  async load() {
    const text = await get('screen');
    if (text) store.dispatch(loaded(JSON.parse(text)));
  },
  save: (data) => set('screen', JSON.stringify(data)),
  edited: (city, changes) => cityEdited({ id: keyOf(city), changes }),
  pushed,
});
