/** `npm run bench:page`: what a user waits for in Chromium, with production React and Redux Toolkit. */
import { deepStrictEqual } from 'node:assert';
import { join } from 'node:path';
import { build } from 'esbuild';
import { serveDemo } from '../docs/examples/demo/serve.js';
import { launchChromium } from '../scripts/chromium.js';
import { save } from './harness/reports.js';
import { randomFrom, range } from './keys.js';
import { entitiesOf } from './suites/entities.js';

const LIBRARIES = ['hashwood', 'createEntityAdapter'];
const SIZE = 100_000;
const SHOWN = 50;
const PAGE_LOADS = 3;
const EDITS = 7;
/** Each is typed and then erased. "a" is in most names, so it has the largest result. */
const SEARCHES = ['amsterdam', 'san jose', 'united'];
const KEYSTROKE_TARGET = 50;
const SETTLING = 2000;

function median(numbers) {
  const ordered = numbers.toSorted((a, b) => a - b);
  const middle = (ordered.length - 1) / 2;
  return (ordered[Math.floor(middle)] + ordered[Math.ceil(middle)]) / 2;
}

async function inNewPage(browser, measure) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 770 } });
  const failure = new Promise((_resolve, reject) => page.on('pageerror', reject));
  try {
    return await Promise.race([measure(page), failure]);
  } finally {
    await page.close();
  }
}

/** Chromium's own count of the time in script, from each key's press until its frame is over. */
async function timeKeystrokes(page, url) {
  await page.goto(url);
  await page.getByLabel('Search', { exact: true }).focus();
  // For a moment after loading, the collector is marking what the load made, in any script that runs.
  await page.waitForTimeout(SETTLING);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  async function scriptTime() {
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'ScriptDuration').value;
  }
  const times = [];
  async function press(key) {
    const before = await scriptTime();
    await page.keyboard.press(key);
    times.push((await scriptTime()) - before);
  }
  for (const search of SEARCHES) {
    for (const key of search) await press(key);
    const firstRow = await page
      .locator('tbody tr')
      .first()
      .evaluate((row) => `${row.querySelector('input').value} ${row.textContent}`.normalize('NFD'));
    if (!firstRow.toLowerCase().includes(search)) throw new Error(`"${search}" gave ${firstRow}`);
    for (let left = search.length; left > 0; left--) await press('Backspace');
  }
  return times;
}

/** The rows that a table must show, worked out from scratch. */
const topRows = (issues) =>
  issues
    .filter((issue) => !issue.done)
    .sort((a, b) => b.profile.score - a.profile.score || (a.id < b.id ? -1 : 1))
    .slice(0, SHOWN)
    .map((issue) => `${issue.id}${issue.profile.score}`);

/** Each edit lifts an issue to the top, so that there is something to paint. */
function workload(random) {
  const issues = entitiesOf(SIZE, random).map(([, issue]) => issue);
  const load = { json: JSON.stringify(issues), rows: topRows(issues) };
  const edits = range(EDITS).map((step) => {
    const issue = issues[random(SIZE)];
    const changes = { done: false, profile: { score: 1e6 + step } };
    Object.assign(issue, changes);
    return { update: { id: issue.id, changes }, rows: topRows(issues) };
  });
  return { load, edits };
}

async function bundle(library) {
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, 'page', `${library}.js`)],
    define: { 'process.env.NODE_ENV': '"production"' },
    bundle: true,
    minify: true,
    jsx: 'automatic',
    write: false,
  });
  return outputFiles[0].text;
}

async function timeTable(page, { library, script }, { load, edits }) {
  async function probe(name, argument, expected) {
    const call = ([name, argument]) => globalThis.probes[name](argument);
    const { took, rows } = await page.evaluate(call, [name, argument]);
    deepStrictEqual(rows, expected, `${library} painted the wrong rows after ${name}`);
    return took;
  }
  await page.addScriptTag({ content: script });
  const firstResult = await probe('load', load.json, load.rows);
  const editTimes = [];
  for (const { update, rows } of edits) editTimes.push(await probe('edit', update, rows));
  return { firstResult, editTimes };
}

async function measureSearch(browser) {
  const demo = await serveDemo(0);
  try {
    const times = await inNewPage(browser, (page) => timeKeystrokes(page, demo.url));
    return { median: median(times), worst: Math.max(...times) };
  } finally {
    await demo.close();
  }
}

async function measureTables(browser) {
  const work = workload(randomFrom(Date.now()));
  const tables = await Promise.all(
    LIBRARIES.map(async (library) => ({ library, script: await bundle(library), runs: [] })),
  );
  // The libraries take turns, so that a busy spell falls on both.
  for (let round = 0; round < PAGE_LOADS; round++) {
    for (const table of tables) {
      table.runs.push(await inNewPage(browser, (page) => timeTable(page, table, work)));
    }
  }
  const medians = (timesOf) =>
    Object.fromEntries(tables.map(({ library, runs }) => [library, median(runs.flatMap(timesOf))]));
  return {
    editToPaint: medians((run) => run.editTimes),
    firstResult: medians((run) => run.firstResult),
  };
}

function print({ keystroke, editToPaint, firstResult }) {
  const line = (times) =>
    Object.entries(times)
      .map(([name, ms]) => `${name} ${ms.toFixed(1)} ms`)
      .join(', ');
  const verdict = keystroke.worst < KEYSTROKE_TARGET ? 'met' : 'MISSED';
  console.log(`A keystroke in the demo's search, in script: ${line(keystroke)}`);
  console.log(`  target, under ${KEYSTROKE_TARGET} ms: ${verdict}`);
  console.log(`The top ${SHOWN} open rows of ${SIZE.toLocaleString('en-US')}, medians:`);
  console.log(`  edit to paint: ${line(editToPaint)}`);
  console.log(`  parsed data to first paint: ${line(firstResult)}`);
}

const browser = await launchChromium();
try {
  const keystroke = await measureSearch(browser);
  const report = { keystroke, ...(await measureTables(browser)) };
  print(report);
  if (process.argv.includes('--save')) save('page', report);
} finally {
  await browser.close();
}
