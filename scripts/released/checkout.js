/** A release's tests and manual, in a folder where the only hashwood is today's build. */
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { entryPoints } from '../entry-points.js';
import { declarationsOf, git } from './history.js';

/** Hash values and node layouts may change, so the helpers that know them are today's. */
const TODAYS_HELPERS = [
  'bench/colliding-keys.js',
  'test/collections/validate.ts',
  'test/tree/validate.ts',
  'test/trie/validate.ts',
];

const read = (path) => readFileSync(path, 'utf8');

function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}

function entryPointsIn(folder) {
  const script = `import('./scripts/entry-points.js').then((m) => console.log(JSON.stringify(m.entryPoints)))`;
  return JSON.parse(execFileSync(process.execPath, ['-e', script], { cwd: folder }));
}

/** Doc comments hold examples. Each stays on its line, for the line names its test. */
function docCommentsOf(source) {
  return source.replace(/(^ *\/\*\*[^]*?\*\/)|.+/gm, (_, comment = '') => comment);
}

function reexportsOf(declarations, target) {
  const named = (pattern) => new Set([...declarations.matchAll(pattern)].map(([, name]) => name));
  const values = named(/^export (?:const|function|class) (\w+)/gm);
  const types = [...named(/^export (?:interface|type) (\w+)/gm)].filter(
    (name) => !values.has(name),
  );
  const line = (keyword, names) =>
    names.length ? `${keyword} { ${names} } from '${target}';\n` : '';
  return line('export', [...values]) + line('export type', types);
}

/** Leaves no code of the release in `src`: each entry point hands on today's exports. */
function redirectSource(folder, release, entries) {
  for (const file of filesIn(join(folder, 'src'))) writeFileSync(file, docCommentsOf(read(file)));
  const declarations = declarationsOf(release);
  for (const { specifier, source } of entries) {
    const today = entryPoints.find((entry) => entry.specifier === specifier);
    if (!today) throw new Error(`The entry point ${specifier} of ${release} is gone`);
    const file = join(folder, source);
    const target = relative(dirname(file), today.built).replaceAll('\\', '/');
    writeFileSync(file, read(file) + reexportsOf(declarations.get(specifier), target));
  }
}

/** Whether `file` imports a module of `src` that is no entry point. */
function importsInternals(file, folder, entries) {
  const publicModules = entries.map(({ source }) => resolve(folder, source));
  return ts
    .preProcessFile(read(file))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => resolve(dirname(file), fileName).replace(/\.js$/, '.ts'))
    .some((path) => path.startsWith(join(folder, 'src')) && !publicModules.includes(path));
}

function unpack(release, name) {
  const folder = resolve('.cache/released', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-xf', '-'], { cwd: folder, input: git('archive', release) });
  return folder;
}

/** Builds the release itself, and gives the exports of all its entry points. */
export function exportsOf(release) {
  const folder = unpack(release, `${release}-build`);
  const contents = entryPointsIn(folder)
    .map(({ source }) => `export * from '${source}';`)
    .join('');
  const outfile = join(folder, 'all.js');
  const stdin = { contents, resolveDir: folder };
  buildSync({ stdin, outfile, bundle: true, format: 'esm', packages: 'external' });
  return import(pathToFileURL(outfile));
}

/** Unpacks `release`, with its public tests and no others, and returns the folder. */
export function checkOut(release) {
  const folder = unpack(release, release);
  for (const path of TODAYS_HELPERS) cpSync(path, join(folder, path));
  for (const name of ['node_modules', 'dist']) {
    symlinkSync(resolve(name), join(folder, name), 'junction');
  }
  const entries = entryPointsIn(folder);
  redirectSource(folder, release, entries);
  const tests = filesIn(join(folder, 'test')).filter((file) => /\.test(-d)?\.tsx?$/.test(file));
  for (const file of tests) if (importsInternals(file, folder, entries)) rmSync(file);
  // It checks the wording of doc comments, and runs no program.
  rmSync(join(folder, 'test/docs/surface.test.ts'), { force: true });
  return folder;
}
