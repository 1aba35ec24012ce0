/** Installs the package in fresh projects, from a tarball and from a git URL, and uses it there. */
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { entryPoints } from './entry-points.js';
import { exportMap } from './export-map.js';
import { install, projects, run } from './projects.js';

const scratch = mkdtempSync(join(tmpdir(), 'hashwood-'));
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function checkListsInStep() {
  const manifest = readJson('package.json');
  for (const [field, value] of Object.entries(exportMap)) {
    // Text is compared, because the order of conditions matters.
    const inStep = JSON.stringify(manifest[field]) === JSON.stringify(value);
    assert.ok(inStep, `"${field}" in package.json is out of step; run npm run exports`);
  }
  const documented = readJson('typedoc.json').entryPoints;
  for (const { source } of entryPoints) {
    const path = source.replace('./', '');
    const pattern = path.replace(/[^/]+$/, '*.ts');
    const listed = documented.includes(path) || documented.includes(pattern);
    assert.ok(listed, `"entryPoints" in typedoc.json lacks ${path}`);
  }
}

/** Installs once, since a git URL builds the package, and gives each kind of project a copy. */
async function tryOut(name, source) {
  const installed = mkdtempSync(join(scratch, 'installed-'));
  writeFileSync(join(installed, 'package.json'), '{}');
  install(installed, source);
  for (const [kind, check] of Object.entries(projects)) {
    const project = mkdtempSync(join(scratch, 'project-'));
    cpSync(installed, project, { recursive: true });
    await check(project);
    console.log(`From ${name}: ${kind} works.`);
  }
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
  checkListsInStep();
  assert.doesNotMatch(
    readFileSync('package-lock.json', 'utf8'),
    /"resolved"/,
    'The lock file names a host',
  );
  const tarball = join(
    scratch,
    run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch).split('\n').at(-1),
  );
  console.log(run('.', 'npx', 'publint', '--strict', tarball));
  console.log(run('.', 'npx', 'attw', '--format', 'table-flipped', tarball));
  assert.deepEqual(
    typesIn('getIn, setIn, updateIn, deleteIn, diff, applyPatch, mergeDeep, reconcile'),
    [],
  );
  assert.deepEqual(typesIn('HashMap'), ['hash-map']);
  await tryOut('a tarball', tarball);
  await tryOut('a git URL', `git+${pathToFileURL(process.cwd())}`);
} finally {
  rmSync(scratch, { recursive: true });
}
