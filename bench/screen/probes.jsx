/** The demo's screen over either store, and the probes that bench/screen.js calls in the page. */
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { Screen } from '../../docs/examples/demo/screen.js';
import { nextPaintSince, timeToPaint } from '../page/paint.js';

const all = (selector, read) => Array.from(document.querySelectorAll(selector), read);
const valueOf = (element) =>
  element.querySelector('input:not([type])')?.value ?? element.textContent;

const read = () => ({
  rows: all('tr[data-id]', (row) => [...row.cells].slice(0, 3).map(valueOf)),
  totals: all('dd', valueOf),
  sizes: all('.size li > span', valueOf),
  countries: all('.country li', (item) => [valueOf(item), item.lastChild.textContent]),
});

/** `load` fills the store from IndexedDB, and `save` puts a first atlas there. */
export function showScreen({ store, load, save, edited, pushed }) {
  const firstPaint = load().then(() => {
    const screen = (
      <Provider store={store}>
        <Screen run={store.dispatch} />
      </Provider>
    );
    flushSync(() => createRoot(document.getElementById('root')).render(screen));
    // The page's clock starts with its navigation.
    return nextPaintSince(0, read);
  });
  const dispatching = (actionOf) => timeToPaint(() => store.dispatch(actionOf()), read);
  globalThis.probes = {
    store: (json) => firstPaint.then(() => save(JSON.parse(json))),
    firstPaint: () => firstPaint,
    view: (action) => dispatching(() => action),
    edit: ({ city, changes }) => dispatching(() => edited(city, changes)),
    push(json) {
      const cities = JSON.parse(json);
      return dispatching(() => pushed(cities));
    },
  };
}
