/**
 * Checks that programs written against each release work with today's build.
 *
 *   npm run check:released                     everything
 *   npm run check:released -- additions        only what the types and spread objects have gained
 *   npm run check:released -- 51902c9 json     one release's test files with `json` in their paths
 */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { exceptions } from '../test/released/exceptions.js';
import { entryPoints } from './entry-points.js';
import { checkOut, exportsOf } from './released/checkout.js';
import { declarationsOf, releases, requireHistory } from './released/history.js';
import { signatureBreaks } from './released/signatures.js';
import { spreadBreaks } from './released/spread.js';
import { verdictOn } from './released/verdict.js';

function report(title, faults) {
  console.log(`${faults.length ? 'FAILED' : 'ok'}: ${title}`);
  for (const fault of faults) console.log(`  - ${fault.replaceAll('\n', '\n    ')}`);
  if (faults.length) process.exitCode = 1;
}

/** What the newest release has must stay, so it is the measure of what is new. */
async function checkAdditions() {
  const release = releases.at(-1);
  const modules = [...declarationsOf(release)].map(([name, before]) => {
    const today = entryPoints.find(({ specifier }) => specifier === name);
    return { name, before, after: today ? `export * from '.${today.commonJs}';` : '' };
  });
  report(`signatures and interfaces since ${release}`, signatureBreaks(modules));
  const built = entryPoints.map(({ built }) => import(pathToFileURL(built)));
  const today = Object.assign({}, ...(await Promise.all(built)));
  report(`spread objects since ${release}`, spreadBreaks(await exportsOf(release), today));
}

/** Returns how many tests ran. */
function runTests(release, filters) {
  const folder = checkOut(release);
  const output = join(folder, 'report.json');
  const vitest = [resolve('node_modules/vitest/vitest.mjs'), 'run', '--passWithNoTests'];
  const options = [
    '--config',
    resolve('scripts/released/vitest.config.js'),
    '--outputFile',
    output,
  ];
  const run = spawnSync(process.execPath, [...vitest, ...options, ...filters], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (!existsSync(output)) throw new Error(`The tests of ${release} did not run:\n${run.stderr}`);
  const own = exceptions.filter((each) => each.release === release);
  const { passed, excused, faults } = verdictOn(JSON.parse(readFileSync(output)), folder, own);
  // Such an error, as from a worker that dies, belongs to no test.
  const unhandled = /Unhandled Errors[^]*/.exec(run.stdout + run.stderr);
  if (unhandled) faults.push(unhandled[0].slice(0, 2000));
  report(`${release}: ${passed} tests pass, and ${excused} expect a corrected result`, faults);
  return passed + excused + faults.length;
}

const args = process.argv.slice(2);
const parts = ['additions', ...releases];
const named = parts.filter((part) => args.includes(part));
const filters = args.filter((arg) => !parts.includes(arg));
const chosen = named.length ? named : filters.length ? releases : parts;

requireHistory();
if (chosen.includes('additions')) await checkAdditions();
const counts = releases
  .filter((each) => chosen.includes(each))
  .map((each) => runTests(each, filters));
if (counts.length && !counts.some(Boolean))
  report('the filter', [`No test file matches ${filters}`]);
