import { installFormatters } from 'hashwood/devtools';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { App } from './app.js';
import { restore, save, setAside } from './saved.js';
import { atlasOf, storeFor } from './store.js';

installFormatters();

const response = await fetch('atlas.json');
const original = atlasOf(await response.json());

let saved = original;
let notice = '';
try {
  saved = restore(original);
} catch (error) {
  notice = `Your saved edits could not be read, and are kept in localStorage as ${setAside()}. ${error}`;
}

const store = storeFor(original, saved);
store.subscribe(() => {
  const { present } = store.getState().atlas;
  if (present === saved) return;
  save(original, present);
  saved = present;
});

createRoot(document.getElementById('root')!).render(
  <Provider store={store}>
    <App notice={notice} />
  </Provider>,
);
