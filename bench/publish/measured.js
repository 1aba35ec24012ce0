/** The saved reports, as far as they are whole. A mean over some of a suite's rows could flatter it. */
import { hasPeers, idOf, isHuge, rowsOfGroup } from '../harness/plan.js';
import { load } from '../harness/reports.js';
import { plan as pagePlan } from '../page/plan.js';
import { plan as savingPlan } from '../saving/plan.js';
import { plan as screenPlan } from '../screen/plan.js';
import { suites } from '../suites/index.js';

/** Its message is the command that would take the measurement. */
class Unmeasured extends Error {}

/** The commands for what was asked for and is not at hand. */
export const wanted = new Set();

/** The text that `write` gives, or a note if it needs a report that is missing. */
export function ifMeasured(write) {
  try {
    return write();
  } catch (error) {
    if (!(error instanceof Unmeasured)) throw error;
    wanted.add(error.message);
    return `Not measured: run \`${error.message}\`.`;
  }
}

function rowsIn(name, plan, command) {
  const saved = new Map(load(name)?.rows.map((row) => [idOf(row), row]));
  const rows = plan.map((row) => saved.get(idOf(row)));
  if (rows.includes(undefined)) throw new Unmeasured(command);
  return rows;
}

export const definitions = {};
for (const [suite, open] of Object.entries(suites)) definitions[suite] = await open();

const planOf = (groups) => groups.flatMap(rowsOfGroup).filter((row) => !isHuge(row));

export function inNode(suite, isWanted = () => true) {
  const plan = planOf(definitions[suite].groups.filter(isWanted));
  return rowsIn(`node-${suite}`, plan, `npm run bench -- --save ${suite}`);
}

export const againstPeers = (suite) => inNode(suite, hasPeers);

export function inChromium(suite) {
  const plan = planOf(definitions[suite].groups).filter(definitions[suite].inChromium);
  return rowsIn(`chromium-${suite}`, plan, `npm run bench -- --save --chromium ${suite}`);
}

export const inPage = () => rowsIn('page', pagePlan, 'npm run bench:page -- --save');

export const onScreen = () => rowsIn('screen', screenPlan, 'npm run bench:screen -- --save');

export const ofSaving = () => rowsIn('saving', savingPlan, 'npm run bench:saving -- --save');

export function memory() {
  const report = load('memory');
  if (!report) throw new Unmeasured('npm run bench:memory -- --save');
  return report;
}

export const engineOf = (name) => load(name).engine;

export function measuredOn() {
  const names = Object.keys(suites).flatMap((suite) => [`node-${suite}`, `chromium-${suite}`]);
  const reports = [...names, 'page', 'screen', 'saving'].map(load).filter(Boolean);
  if (!reports.length) throw new Unmeasured('npm run bench:all');
  const list = (field) =>
    new Intl.ListFormat('en-GB').format(new Set(reports.map((each) => each[field])));
  return `Measured with ${list('engine')}, on ${list('machine')}.`;
}
