import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { entryPoints } from '../../scripts/entry-points.js';

/** Makes a project with the package in its node_modules, for hosts that run outside Vitest. */
export function projectWith(files) {
  mkdirSync('.cache', { recursive: true });
  const folder = mkdtempSync(resolve('.cache/project-'));
  const outdir = join(folder, 'node_modules/hashwood');
  const named = entryPoints.map(({ specifier, source }) => ({
    in: source,
    out: specifier.replace('/', '-'),
    specifier,
  }));
  buildSync({
    entryPoints: named.map((entry) => ({ in: entry.in, out: entry.out })),
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    packages: 'external',
    keepNames: true,
  });
  const exports = Object.fromEntries(
    named.map(({ specifier, out }) => [specifier.replace('hashwood', '.'), `./${out}.js`]),
  );
  writeFileSync(join(outdir, 'package.json'), JSON.stringify({ type: 'module', exports }));
  for (const [name, text] of Object.entries({ 'package.json': '{"type":"module"}', ...files }))
    writeFileSync(join(folder, name), text);
  return folder;
}
