import { HashMap } from 'hashwood';
import { installFormatters } from 'hashwood/devtools';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { App } from './app.js';
import { restore, save, setAside } from './saved.js';
import { selectCities, storeFor, type Cities } from './store.js';

installFormatters();

const rows: [string, number, string, number][] = await (await fetch('cities.json')).json();
const original: Cities = HashMap.from(
  rows.map(([country, id, name, population]) => [[country, id], { name, population }]),
);

let cities = original;
let notice = '';
try {
  cities = restore(original);
} catch (error) {
  notice = `Your saved edits could not be read, and are kept in localStorage as ${setAside()}. ${error}`;
}

const store = storeFor(original, cities);
store.subscribe(() => {
  const next = selectCities(store.getState());
  if (next !== cities) save(original, (cities = next));
});

createRoot(document.getElementById('root')!).render(
  <Provider store={store}>
    <App notice={notice} />
  </Provider>,
);
