/** Runs in a release's folder, with that release's own settings. */
import { resolve } from 'node:path';
import { loadConfigFromFile, mergeConfig } from 'vite';

const { config } = await loadConfigFromFile({ command: 'serve' }, resolve('vitest.config.ts'));

export default mergeConfig(config, {
  root: process.cwd(),
  test: {
    reporters: ['json', 'dot'],
    // Node loads the build itself, as it does for a user. A test swaps this adapter's Immutable.js.
    server: { deps: { external: [/\/dist\/(?!.*adapters\/immutable)/] } },
  },
});
