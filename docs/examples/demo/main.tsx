import { installFormatters } from 'hashwood/devtools';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { App } from './app.js';
import { openAtlas } from './saving.js';
import { store } from './store.js';

installFormatters();

await openAtlas();

createRoot(document.getElementById('root')!).render(
  <Provider store={store}>
    <App />
  </Provider>,
);
