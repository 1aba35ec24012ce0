/**
 * npm run bench:screen -- [--save | --quick]
 *
 * The demo's whole screen in Chromium, on hashwood and on `createEntityAdapter`, with the same
 * components. Each time runs to the end of a paint, whose rows, counts and totals are checked.
 */
import { launchChromium } from '../scripts/chromium.js';
import { atlas } from '../docs/examples/demo/serve.js';
import { entrantOf } from './harness/measure.js';
import { randomFrom, range } from './keys.js';
import { ask, note, openNewPage, readArguments, resultsOf, saveAs, time } from './page/driver.js';
import { ENTRANTS, HEAPS, plan, WAITS } from './screen/plan.js';
import { serveScreen } from './screen/serve.js';
import { screenTable } from './screen/table.js';
import { User } from './screen/user.js';

const { quick, save, turns, largest } = readArguments();
const RELOADS = Math.min(turns, 5);

async function noteHeap(entrant, operation) {
  const session = await entrant.page.context().newCDPSession(entrant.page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  note(entrant, operation, usedSize + backingStorageSize);
}

/** The entrants take turns at each step, so that a busy spell falls on all of them. */
async function measure(browser, entrants) {
  const started = performance.now();
  const { cities, countries } = atlas();
  const stride = Math.max(1, Math.floor(cities.length / largest));
  const data = { cities: cities.filter((_, i) => i % stride === 0), countries };
  for (const entrant of entrants) {
    await openNewPage(browser, entrant);
    await entrant.page.goto(entrant.server.url);
    await ask(entrant, 'store', JSON.stringify(data));
  }

  const user = new User(data, randomFrom(Date.now() % 1e6));
  const firstPaint = user.step(WAITS.reload, 'firstPaint');
  for (let load = 0; load < RELOADS; load++) {
    for (const entrant of entrants) {
      await entrant.page.reload();
      await time(entrant, firstPaint);
      await noteHeap(entrant, HEAPS.loaded);
    }
  }
  for (const turn of range(turns)) {
    for (const step of user.takeTurn(turn))
      for (const entrant of entrants) await time(entrant, step);
  }
  for (const entrant of entrants) await noteHeap(entrant, HEAPS.used);
  return resultsOf(plan, entrants, started);
}

const entrants = [];
const browser = await launchChromium();
try {
  for (const entrant of ENTRANTS.map(entrantOf))
    entrants.push({ ...entrant, server: await serveScreen(entrant), samples: {} });
  const rows = await measure(browser, entrants);
  if (!quick) console.log(screenTable(rows));
  console.log('Every paint had the right rows, counts and totals');
  if (save) await saveAs('screen', browser, rows);
} finally {
  await browser.close();
  for (const { server } of entrants) server.close();
}
