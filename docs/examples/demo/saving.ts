/** The atlas is stored once, and from then on each edit alone. Tabs follow each other. */
import { autosave } from 'hashwood/storage';
import { removeOldEdits, setAside, withOldEdits } from './old-edits.js';
import { atlasOf, faultMet, loaded, noticeGiven, statusChanged, store } from './store.js';
import type { Atlas } from './store.js';

const getState = () => store.getState().atlas.present;
const setState = (atlas: Atlas) => store.dispatch(loaded(atlas));
const isEmpty = () => getState().countries.size === 0;

const saving = autosave(
  'demo',
  { getState, setState, subscribe: store.subscribe },
  {
    onStatus: (status) => store.dispatch(statusChanged(status)),
    onError: (error) => store.dispatch(faultMet(error.message)),
  },
);

/** `onError` has put it on the page. */
const ignoreFault = () => {};

/** Resolves once the store holds the stored atlas, or if there is none, the original. */
export async function openAtlas() {
  await saving.loaded.catch(ignoreFault);
  if (!isEmpty()) return;
  const response = await fetch('atlas.json');
  if (!response.ok) throw new Error(`atlas.json answered ${response.status}`);
  const original = atlasOf(await response.json());
  // Another tab may have stored it meanwhile.
  if (!isEmpty()) return;
  try {
    setState(withOldEdits(original));
    saving.flush().then(removeOldEdits, ignoreFault);
  } catch (error) {
    const where = `are kept in localStorage as ${setAside()}`;
    store.dispatch(noticeGiven(`Your saved edits could not be read, and ${where}. ${error}`));
    setState(original);
  }
}

/** This is also the way out when what is stored cannot be loaded. */
export async function startOver() {
  if (!confirm('Delete all your edits?')) return;
  try {
    await saving.clear();
    removeOldEdits();
    location.reload();
  } catch (error) {
    store.dispatch(noticeGiven(`Your edits could not be deleted. ${error}`));
  }
}
