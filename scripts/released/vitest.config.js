/** Runs in a release's folder, with that release's own settings. */
import { resolve } from 'node:path';
import { loadConfigFromFile, mergeConfig } from 'vite';

const { config } = await loadConfigFromFile({ command: 'serve' }, resolve('vitest.config.ts'));

export default mergeConfig(config, {
  root: process.cwd(),
  test: {
    env: { HASHWOOD_BUILT: '1' },
    reporters: ['json', 'dot'],
    // Node loads the build itself, as it does for a user. A test that mocks a peer adds `?on=`.
    server: { deps: { external: [/\/dist\/(?!.*\?on=)/] } },
  },
});
