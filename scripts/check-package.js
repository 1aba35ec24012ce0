/** Installs the package in fresh projects, from a tarball and from a git URL, and uses it there. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { entryPoints } from './entry-points.js';

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const scratch = mkdtempSync(join(tmpdir(), 'hashwood-'));
const withoutPeer = entryPoints
  .map(({ specifier }) => specifier)
  .filter((name) => name !== 'hashwood/immutable');

function tryOut(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  const install = (what) =>
    run(project, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', what);
  const answer = (type, code) =>
    run(project, 'node', '--no-warnings', `--input-type=${type}`, '-e', code).trim();
  install(source);
  const use = `console.log(HashMap.from([[[2, 3], 'rook']]).get([2, 3]))`;
  const imports = withoutPeer.map((each) => `import '${each}';`).join('');
  const requires = withoutPeer.map((each) => `require('${each}');`).join('');
  assert.equal(answer('module', `${imports} import { HashMap } from 'hashwood'; ${use}`), 'rook');
  assert.equal(
    answer('commonjs', `${requires} const { HashMap } = require('hashwood'); ${use}`),
    'rook',
  );
  install('immutable@5');
  assert.equal(
    answer('commonjs', `console.log(typeof require('hashwood/immutable').toImmutable)`),
    'function',
  );
  console.log(`From ${name}, the package works by import and by require.`);
}

/** The collection types that a bundle of these imports holds. */
function typesIn(names) {
  const { metafile } = buildSync({
    stdin: { contents: `export { ${names} } from 'hashwood';`, resolveDir: process.cwd() },
    bundle: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  return Object.keys(Object.values(metafile.outputs)[0].inputs).flatMap(
    (file) => file.match(/collections\/(\w+-(?:map|set)|list)\.js/)?.[1] ?? [],
  );
}

try {
  assert.doesNotMatch(
    readFileSync('package-lock.json', 'utf8'),
    /"resolved"/,
    'The lock file names a host',
  );
  const tarball = join(
    scratch,
    run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch).trim().split('\n').at(-1),
  );
  console.log(run('.', 'npx', 'publint', '--strict', tarball));
  console.log(
    run('.', 'npx', 'attw', '--profile', 'esm-only', '--format', 'table-flipped', tarball),
  );
  assert.deepEqual(
    typesIn('getIn, setIn, updateIn, deleteIn, diff, applyPatch, mergeDeep, reconcile'),
    [],
  );
  assert.deepEqual(typesIn('HashMap'), ['hash-map']);
  tryOut('a tarball', tarball);
  tryOut('a git URL', `git+${pathToFileURL(process.cwd())}`);
} finally {
  rmSync(scratch, { recursive: true });
}
