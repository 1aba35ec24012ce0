/** The demo's own store, with its undo history, and its own selectors. */
import { entityAdapter } from 'hashwood/reducers';
import { autosave } from 'hashwood/storage';
import { atlasOf, cityEdited, keyOf, loaded, store } from '../../docs/examples/demo/store.js';
import { showScreen } from './probes.jsx';

const adapter = entityAdapter(keyOf);
const getState = () => store.getState().atlas.present;
const setState = (atlas) => store.dispatch(loaded(atlas));

async function withStorage(work) {
  const saving = autosave('screen', { getState, setState, subscribe: store.subscribe });
  await saving.loaded;
  work?.();
  await saving.close();
}

showScreen({
  store,
  load: withStorage,
  save: (data) => withStorage(() => setState(atlasOf(data))),
  edited: (city, changes) => cityEdited({ id: keyOf(city), changes }),
  pushed: (cities) => loaded({ ...getState(), cities: adapter.setMany(getState().cities, cities) }),
});
