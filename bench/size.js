/** Bundles parts of the built package as an application would, and fails if one is over its budget. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** The TypeScript blocks of a page, as one module. */
function examplesIn(page) {
  const text = readFileSync(join(import.meta.dirname, '..', page), 'utf8');
  const blocks = Array.from(text.matchAll(/^```tsx?\n([^]*?)^```/gm), ([, code]) => code);
  if (!blocks.length) throw new Error(`${page} has no example to weigh`);
  return blocks.join('\n');
}

const importing = (names, from, budget) => ({
  name: `\`import ${names} from '${from}'\``,
  code: `export ${names} from '${from}';`,
  budget,
});

/** What `autosave` adds to a bundle of the format and of `names` from the root. */
const autosaveBeyond = (names, budget) => ({
  name: `\`autosave\`, beyond \`parse, stringify, ${names}\``,
  code: "export { autosave } from 'hashwood/storage';",
  beyond: `export { parse, stringify } from 'hashwood/json'; export { ${names} } from 'hashwood';`,
  budget,
});

/** CI enforces each budget, in bytes. */
const BUNDLES = {
  readme: { name: "the README's example", code: examplesIn('README.md'), budget: 31_700 },
  guide: {
    name: "the guide's application, without React",
    code: examplesIn('docs/guide.md'),
    budget: 71_400,
  },
  equals: importing('{ equals }', 'hashwood', 2900),
  HashMap: importing('{ HashMap }', 'hashwood', 12_500),
  LeanMap: importing('{ LeanMap }', 'hashwood/lean', 3000),
  autosave: autosaveBeyond('mergeChanges, diff, applyPatch', 10_100),
  autosaveWithPatches: autosaveBeyond('mergeChanges', 12_000),
  List: importing('{ List }', 'hashwood'),
  paths: importing('{ getIn, setIn }', 'hashwood'),
  root: importing('*', 'hashwood'),
  immutable: importing('{ Map }', 'immutable'),
  toolkit: importing(
    '{ configureStore, createEntityAdapter, createSelector, createSlice }',
    '@reduxjs/toolkit',
  ),
  tanstack: importing('{ createCollection, createLiveQueryCollection, eq }', '@tanstack/db'),
};

function weigh(contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, loader: 'tsx', resolveDir: import.meta.dirname },
    define: { 'process.env.NODE_ENV': '"production"' },
    external: ['react'],
    jsx: 'automatic',
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

export const sizes = Object.fromEntries(
  Object.entries(BUNDLES).map(([id, { code, beyond, ...bundle }]) => [
    id,
    { ...bundle, bytes: beyond ? weigh(beyond + code) - weigh(beyond) : weigh(code) },
  ]),
);

if (process.argv[1] === import.meta.filename) {
  for (const { name, bytes, budget } of Object.values(sizes)) {
    const verdict = bytes > budget ? ', over budget' : '';
    const limit = budget ? `of ${budget}` : '';
    console.log(`${String(bytes).padStart(6)} bytes ${limit.padEnd(9)} ${name}${verdict}`);
    if (verdict) process.exitCode = 1;
  }
}
