/**
 * npm run bench:page -- [string | integer] [--save | --quick]
 *
 * What a user waits for in Chromium, with production React and Redux Toolkit: from an action to the end
 * of the paint, in a table of the top open issues. The rows of every paint are checked.
 */
import { join } from 'node:path';
import { launchChromium } from '../scripts/chromium.js';
import { entrantOf } from './harness/measure.js';
import { idOf } from './harness/plan.js';
import { lineOf } from './harness/ratios.js';
import { randomFrom, range, shuffle } from './keys.js';
import { ask, bundle, openNewPage, readArguments, resultsOf, saveAs, time } from './page/driver.js';
import { cellsOf, issuesOf, SHOWN } from './page/issues.js';
import { planOf, SIZE, WAITS } from './page/plan.js';
import { TOOLKIT } from './peers/toolkit-forms.js';
import { ID_KINDS } from './suites/entities.js';

const { quick, save, turns, largest, positionals } = readArguments();
const kinds = ID_KINDS.filter((kind) => kind.startsWith(positionals[0] ?? ''));
if (!kinds.length) throw new Error(`The kinds of data are ${ID_KINDS.join(' and ')}`);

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
    shown: topRows(issues, query),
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

const scriptOf = ({ library, form }) =>
  bundle(
    join(import.meta.dirname, library === 'hashwood' ? 'page/hashwood.js' : 'page/toolkit.js'),
    form,
  );

/** The entrants take turns at each step, so that a busy spell falls on all of them. */
async function measure(browser, kind) {
  const started = performance.now();
  const data = { size: Math.min(SIZE, largest), seed: Date.now() % 1e6, kind };
  const random = randomFrom(data.seed);
  const issues = issuesOf(data.size, random, kind);
  const entrants = [];
  for (const entrant of ['hashwood', ...TOOLKIT].map(entrantOf))
    entrants.push({ ...entrant, script: await scriptOf(entrant), samples: {} });

  async function timeNewPages(wait, probe, argumentFor) {
    const shown = topRows(issues);
    for (let load = 0; load < PAGE_LOADS; load++) {
      for (const entrant of entrants) {
        await openNewPage(browser, entrant);
        await entrant.page.addScriptTag({ content: entrant.script });
        await time(entrant, { wait, probe, argument: argumentFor(entrant), shown });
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

  return resultsOf(planOf(kind), entrants, started);
}

const browser = await launchChromium();
try {
  for (const kind of kinds) {
    const rows = await measure(browser, kind);
    if (!quick) for (const row of rows) console.log(lineOf(idOf(row), row));
    console.log(`${kind}: every paint had the right rows`);
    if (save) await saveAs('page', browser, rows);
  }
} finally {
  await browser.close();
}
