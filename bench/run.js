/**
 * npm run bench -- [pattern…] [--save | --quick] [--huge] [--chromium] [--libraries pattern] [--seed n]
 *
 * A pattern is a regular expression for the start of a row's name, such as `hashed/tuple/1000/get`.
 * `--save` keeps the rows for `npm run bench:publish`. `--quick` only checks results, on small inputs.
 * `--huge` adds the rows of a million entries.
 */
import { parseArgs } from 'node:util';
import * as engines from './harness/engines.js';
import { FULL, measureGroup, QUICK } from './harness/measure.js';
import { idOf, isHuge, rowsOfGroup } from './harness/plan.js';
import { figureFor, lineOf, times } from './harness/ratios.js';
import { machine, saveRows } from './harness/reports.js';
import { suites } from './suites/index.js';

const flag = { type: 'boolean' };
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    quick: flag,
    huge: flag,
    chromium: flag,
    save: flag,
    libraries: { type: 'string' },
    seed: { type: 'string' },
  },
});
if (options.save && (options.quick || options.libraries))
  throw new Error('--save needs every turn and every peer; leave out --quick and --libraries');

const pattern = new RegExp(`^(?:${positionals.join('|')})`);
const where = options.chromium ? 'chromium' : 'node';
const settings = {
  libraries: new RegExp(`hashwood|${options.libraries ?? ''}`),
  seed: Number(options.seed ?? Date.now() % 1e6),
  pace: options.quick ? QUICK : FULL,
};

function printTargets(targets, rows) {
  for (const target of targets) {
    const figure = figureFor(target, rows, options.chromium ? target.inChromium : target.atLeast);
    if (!figure) continue;
    const verdict = figure.verdict && ` (target: ${figure.verdict})`;
    console.log(`=> ${target.name}: ${times(figure.mean)}, worst ${times(figure.worst)}${verdict}`);
  }
}

/** Returns how many rows it ran. */
async function runSuite(engine, suite) {
  const { groups, targets, inChromium } = await suites[suite]();
  const quoted = ['hashwood', 'native', ...targets.flatMap((target) => target.over ?? [])];
  const isWanted = (row) =>
    pattern.test(`${suite}/${idOf(row)}`) &&
    (options.huge || !isHuge(row)) &&
    (!options.chromium || inChromium?.(row));
  const rows = [];
  for (const group of groups) {
    const plan = rowsOfGroup(group).filter(isWanted);
    if (!plan.length) continue;
    for await (const row of measureGroup(engine, suite, group, plan, { ...settings, quoted })) {
      rows.push(row);
      if (!options.quick) console.log(lineOf(`${suite}/${idOf(row)}`, row));
    }
    if (options.save) await saveRows(`${where}-${suite}`, engine.name, rows);
  }
  if (!options.quick) printTargets(targets, rows);
  const seconds = Math.round(rows.reduce((sum, row) => sum + row.seconds, 0));
  if (rows.length) console.log(`${suite}: ${rows.length} rows with right results, in ${seconds} s`);
  return rows.length;
}

const engine = await engines[where]();
console.log(`${engine.name}, ${machine}, seed ${settings.seed}. Times are per call, or per entry.`);
try {
  let count = 0;
  for (const suite of Object.keys(suites)) count += await runSuite(engine, suite);
  if (!count) throw new Error(`No row matches; the suites are ${Object.keys(suites).join(', ')}`);
} finally {
  await engine.close();
}
