/**
 * Bundles the suite once for all mutants. Under Vitest, with Stryker's counters in every expression,
 * a run takes over two hours; as a plain script whose switches are constants, a quarter of that.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { build } from 'esbuild';
import { entryPoints } from '../../scripts/entry-points.js';

/** The file of each mutant. */
const files = {};

const constantSwitches = {
  name: 'constant switches',
  setup: ({ onLoad }) =>
    onLoad({ filter: /src.*\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      contents: readFileSync(path, 'utf8')
        .replace(/stryMutAct_\w+\("(\d+)"\)/g, (_, id) => {
          files[id] = relative('.', path);
          return `(MUTANT === ${id})`;
        })
        .replace(/stryCov_\w+\(".*?"\)/g, '0'),
    })),
};

await build({
  entryPoints: ['test/mutation/suite.js'],
  outdir: '.cache/mutation',
  bundle: true,
  splitting: true,
  keepNames: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  alias: {
    vitest: './test/mutation/harness.js',
    ...Object.fromEntries(entryPoints.map(({ specifier, source }) => [specifier, source])),
  },
  banner: { js: 'const MUTANT = Number(process.env.__STRYKER_ACTIVE_MUTANT__ ?? -1);' },
  plugins: [constantSwitches],
});
writeFileSync('.cache/mutation/files.json', JSON.stringify(files));
