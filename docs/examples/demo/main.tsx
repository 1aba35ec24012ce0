import { installFormatters } from 'hashwood/devtools';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { App } from './app.js';
import { openAtlas } from './saving.js';
import { store } from './store.js';

installFormatters();

const root = createRoot(document.getElementById('root')!);
try {
  await openAtlas();
  root.render(
    <Provider store={store}>
      <App />
    </Provider>,
  );
} catch (error) {
  root.render(
    <p role="alert">The cities could not be loaded. Reload to try again. {String(error)}</p>,
  );
}
