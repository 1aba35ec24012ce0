/**
 * npm run bench:page -- [string | integer] [--save | --quick]
 *
 * What a user waits for in Chromium, with production React and Redux Toolkit: from an action to the end
 * of the paint, in a table of the top open issues. The rows of every paint are checked.
 */
import { deepStrictEqual } from 'node:assert';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { launchChromium } from '../scripts/chromium.js';
import { entrantOf, FULL, QUICK, resultOf } from './harness/measure.js';
import { idOf } from './harness/plan.js';
import { lineOf } from './harness/ratios.js';
import { saveRows } from './harness/reports.js';
import { randomFrom, range, shuffle } from './keys.js';
import { cellsOf, issuesOf, SHOWN } from './page/issues.js';
import { planOf, SIZE, WAITS } from './page/plan.js';
import { TOOLKIT } from './peers/toolkit-forms.js';
import { ID_KINDS } from './suites/entities.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: 'boolean' }, save: { type: 'boolean' } },
});
if (options.save && options.quick) throw new Error('--save needs every turn; leave out --quick');
const kinds = ID_KINDS.filter((kind) => kind.startsWith(positionals[0] ?? ''));
if (!kinds.length) throw new Error(`The kinds of data are ${ID_KINDS.join(' and ')}`);

const { turns, largest } = options.quick ? QUICK : FULL;
/** A first paint needs a new page each time, so it has fewer turns. */
const PAGE_LOADS = Math.min(turns, 3);

/** The rows that a table must show, worked out from scratch. */
const topRows = (issues, query = '') =>
  issues
    .filter((issue) => !issue.done && issue.title.includes(query))
    .sort((a, b) => b.profile.score - a.profile.score || (a.id < b.id ? -1 : 1))
    .slice(0, SHOWN)
    .map((issue) => cellsOf(issue).join(''));

/** Yields what a user does to `issues` in one turn. Each step changes the rows on show. */
function* stepsOf(issues, turn, random) {
  const step = (wait, probe, argument, query) => ({
    wait,
    probe,
    argument,
    rows: topRows(issues, query),
  });
  const lifted = (rank) => ({ done: false, profile: { score: 1e6 + 3 * turn + rank } });
  function push(count, rank) {
    const changed = shuffle([...issues], random).slice(0, count);
    for (const issue of changed) issue.profile = { score: random(1e6) };
    Object.assign(changed[0], lifted(rank));
    return JSON.stringify(changed);
  }
  const { id } = Object.assign(issues[random(issues.length)], lifted(0));
  yield step(WAITS.edit, 'edit', { id, changes: lifted(0) });
  const letter = String.fromCharCode(97 + turn);
  yield step(WAITS.search, 'search', letter, letter);
  yield step(WAITS.clear, 'search', '');
  yield step(WAITS.smallPush, 'push', push(100, 1));
  yield step(WAITS.largePush, 'push', push(5000, 2));
}

async function bundle({ library, form }) {
  const { outputFiles } = await build({
    entryPoints: [
      join(import.meta.dirname, library === 'hashwood' ? 'page/hashwood.js' : 'page/toolkit.js'),
    ],
    define: {
      'process.env.NODE_ENV': '"production"',
      'globalThis.FORM': JSON.stringify(form ?? ''),
    },
    bundle: true,
    minify: true,
    jsx: 'automatic',
    write: false,
  });
  return outputFiles[0].text;
}

async function openNewPage(browser, entrant) {
  await entrant.page?.close();
  entrant.page = await browser.newPage({ viewport: { width: 1200, height: 770 } });
  entrant.page.on('pageerror', (error) => console.error(entrant.name, error));
  await entrant.page.addScriptTag({ content: entrant.script });
}

const ask = ({ page }, ...call) =>
  page.evaluate(([probe, argument]) => globalThis.probes[probe](argument), call);

async function time(entrant, { wait, probe, argument, rows }) {
  const painted = await ask(entrant, probe, argument);
  deepStrictEqual(painted.rows, rows, `${entrant.name} painted the wrong rows after ${wait}`);
  (entrant.waits[wait] ??= []).push(painted.took * 1e6);
}

/** The entrants take turns at each step, so that a busy spell falls on all of them. */
async function measure(browser, kind) {
  const started = performance.now();
  const data = { size: Math.min(SIZE, largest), seed: Date.now() % 1e6, kind };
  const random = randomFrom(data.seed);
  const issues = issuesOf(data.size, random, kind);
  const entrants = [];
  for (const entrant of ['hashwood', ...TOOLKIT].map(entrantOf))
    entrants.push({ ...entrant, script: await bundle(entrant), waits: {} });

  async function timeNewPages(wait, probe, argumentFor) {
    const rows = topRows(issues);
    for (let load = 0; load < PAGE_LOADS; load++) {
      for (const entrant of entrants) {
        await openNewPage(browser, entrant);
        await time(entrant, { wait, probe, argument: argumentFor(entrant), rows });
      }
    }
  }

  await timeNewPages(WAITS.load, 'load', () => data);
  for (const turn of range(turns))
    for (const step of stepsOf(issues, turn, random))
      for (const entrant of entrants) await time(entrant, step);
  for (const entrant of entrants) entrant.saved = await ask(entrant, 'save');
  await timeNewPages(WAITS.restore, 'restore', (entrant) => entrant.saved);
  for (const { page } of entrants) await page.close();

  const plan = planOf(kind);
  const seconds = Math.round((performance.now() - started) / 1000 / plan.length);
  const resultFor = ({ operation }) =>
    resultOf(entrants.map((entrant) => ({ ...entrant, samples: entrant.waits[operation] })));
  return plan.map((row) => ({ ...row, ...resultFor(row), seconds }));
}

const browser = await launchChromium();
try {
  for (const kind of kinds) {
    const rows = await measure(browser, kind);
    if (!options.quick) for (const row of rows) console.log(lineOf(idOf(row), row));
    console.log(`${kind}: every paint had the right rows`);
    if (options.save) await saveRows('page', `Chromium ${browser.version().split('.')[0]}`, rows);
  }
} finally {
  await browser.close();
}
