/**
 * npm run bench:saving -- [library ...] [--rows 20000] [--save | --quick]
 *
 * Saving to IndexedDB in Chromium, with a browser and a profile on disk for each library. Every load is
 * checked against the edits so far. With fewer rows, the counts of edits shrink in proportion.
 */
import { parseArgs } from 'node:util';
import { QUICK, resultOf } from './harness/measure.js';
import { saveRows } from './harness/reports.js';
import { randomFrom } from './keys.js';
import { Entrant } from './saving/entrant.js';
import { LIBRARIES, plan, ROWS, SIZE } from './saving/plan.js';
import { rowsOf } from './saving/rows.js';
import { savingTable } from './saving/table.js';
import { bytesOnDisk } from './saving/visit.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: 'boolean' }, save: { type: 'boolean' }, rows: { type: 'string' } },
});
if (options.save && (options.quick || options.rows || positionals.length))
  throw new Error('--save needs the whole run; leave out --quick, --rows and the libraries');
const size = Number(options.rows ?? (options.quick ? QUICK.largest : SIZE));
if (!(size >= 1000 && size % 1000 === 0)) throw new Error('--rows takes a multiple of 1000');
if (!positionals.every((library) => Object.hasOwn(LIBRARIES, library)))
  throw new Error(`The libraries are ${Object.keys(LIBRARIES).join(', ')}`);

/** Milliseconds that an entrant may spend on a row before it gets no further turn. */
const ALLOWANCE = 4000;

/** Milliseconds without a write, after which no compaction is under way. y-indexeddb waits 1,000. */
const QUIET = 2000;

/** The entrants take turns, so that a busy spell falls on all of them. */
async function inTurns(entrants, turns, work) {
  const spent = new Map(entrants.map((entrant) => [entrant, 0]));
  for (let turn = 0; turn < (options.quick ? 1 : turns); turn++) {
    for (const entrant of entrants.filter((each) => spent.get(each) < ALLOWANCE)) {
      const started = performance.now();
      await work(entrant);
      spent.set(entrant, spent.get(entrant) + performance.now() - started);
    }
  }
  const seconds = [...spent].map(([{ name }, time]) => `${name} ${(time / 1000).toFixed(0)} s`);
  console.log(`${work.name}: ${seconds.join(', ')}`);
}

const isSaver = ({ library }) => library !== 'native';

async function firstSave(entrant) {
  await entrant.openEmpty();
  const { ask, longestTaskOf } = entrant.page;
  await ask('prepareFirst', JSON.stringify(entrant.rows));
  const longest = await longestTaskOf(() => ask('saveFirst'));
  if (isSaver(entrant)) entrant.note(ROWS.firstTask, longest);
  await entrant.close();
}

async function freshLoad(entrant) {
  entrant.note(ROWS.freshLoad, await entrant.reopen());
  await entrant.close();
}

async function laterLoad(entrant) {
  entrant.note(ROWS.laterLoad, await entrant.reopen());
  await entrant.close();
}

async function start(entrant) {
  await entrant.reopen();
  await entrant.page.ask('start');
}

/** Each edit is stored before the next. A saver of the whole state shows its cost in three. */
async function manyEdits(entrant) {
  await start(entrant);
  const { ask, longestTaskOf } = entrant.page;
  const count = entrant.savesWhole ? 3 : size / 10;
  await entrant.prepare(count);
  await ask('watchWrites');
  const longest = await longestTaskOf(async () => {
    await ask('save');
    if (entrant.compacts) await ask('untilQuiet', QUIET);
  });
  const { bytes, hasDeleted } = await ask('written');
  if (entrant.compacts && !hasDeleted && size >= SIZE)
    throw new Error(`${entrant.name} did not compact, so its figures would leave that out`);
  entrant.note(ROWS.compactionTask, longest);
  entrant.note(ROWS.written, bytes / count);
  await editUpTo(entrant, size / 10);
  await entrant.close();
}

/** Saves 100 edits at a time. What a saver of the whole state keeps does not depend on the number. */
async function editUpTo(entrant, total) {
  const left = total - entrant.edits;
  if (left <= 0) return;
  if (entrant.savesWhole) await entrant.prepare(1, left);
  else await entrant.prepare(Math.ceil(left / 100), 100);
  await entrant.page.ask('save');
}

const editsInTurn = ({ savesWhole }) => (savesWhole ? 1 : Math.min(200, size / 100));

async function warmUp(entrant) {
  await start(entrant);
  await entrant.prepare(editsInTurn(entrant));
  await entrant.page.ask('save');
}

async function oneEdit(entrant) {
  const { ask, scriptTimeOf } = entrant.page;
  const count = editsInTurn(entrant);
  await entrant.prepare(count);
  const script = await scriptTimeOf(async () => {
    entrant.note(ROWS.stored, (await ask('save')) / count);
  });
  entrant.note(ROWS.script, script / count);
}

async function noteLongestTask(entrant, row) {
  const { ask, longestTaskOf } = entrant.page;
  entrant.note(row, await longestTaskOf(() => ask('save')));
}

async function singleEdits(entrant) {
  await entrant.prepare(editsInTurn(entrant));
  await noteLongestTask(entrant, ROWS.editTask);
}

async function push(entrant) {
  await entrant.prepare(1, size / 20);
  await noteLongestTask(entrant, ROWS.pushTask);
}

async function storedSize(entrant) {
  const { ask } = entrant.page;
  await ask('watchWrites');
  await editUpTo(entrant, size);
  if (entrant.compacts) await ask('untilQuiet', QUIET);
  const text = JSON.stringify(entrant.rows).length;
  entrant.note(ROWS.values, (await ask('storedBytes')) / text);
  await entrant.close();
  entrant.note(ROWS.files, bytesOnDisk(entrant.profile) / text);
  await entrant.reopen();
  engine = entrant.page.engine;
  await entrant.close();
}

function resultFor(row) {
  const sampled = entrants.map((entrant) => ({ ...entrant, samples: entrant.samples.get(row) }));
  return resultOf(sampled.filter(({ samples }) => samples));
}

const seed = Date.now() % 1e6;
const rows = rowsOf(size, randomFrom(seed));
const names = (positionals.length ? positionals : Object.keys(LIBRARIES)).flatMap(
  (library) => LIBRARIES[library].forms?.map((form) => `${library}:${form}`) ?? library,
);
const entrants = await Promise.all(names.map((name) => Entrant.of(name, rows, seed + 1)));
const savers = entrants.filter(isSaver);
let engine;

try {
  await inTurns(entrants, 3, firstSave);
  await inTurns(entrants, 5, freshLoad);
  await inTurns(savers, 1, manyEdits);
  await inTurns(entrants, 5, laterLoad);
  await inTurns(savers, 1, warmUp);
  await inTurns(savers, 9, oneEdit);
  await inTurns(savers, 3, singleEdits);
  await inTurns(savers, 3, push);
  await inTurns(savers, 1, storedSize);
} finally {
  await Promise.all(entrants.map((entrant) => entrant.dispose()));
}

const seconds = Math.round(process.uptime() / plan.length);
const results = Object.values(ROWS).map((row, at) => ({ ...plan[at], ...resultFor(row), seconds }));
if (!options.quick) console.log(`\n${savingTable(results)}\n`);
console.log(`Every load had the right rows. It ran in ${Math.round(process.uptime())} s.`);
if (options.save) await saveRows('saving', engine, results);
