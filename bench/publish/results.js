/** bench/RESULTS.md: everything that was measured, by heading. */
import { duration, figureFor, kB, number, ratioOf } from '../harness/ratios.js';
import { boldIf, matrixOf, ratioCell, table } from '../harness/tables.js';
import { savingTable } from '../saving/table.js';
import { screenTable } from '../screen/table.js';
import { sizes } from '../size.js';
import {
  definitions,
  ifMeasured,
  inChromium,
  inNode,
  inPage,
  measuredOn,
  memory,
  ofSaving,
  onScreen,
} from './measured.js';

function targetsOf(targets, rows, least) {
  const lines = targets.flatMap((target) => {
    const figure = figureFor(target, rows, target[least]);
    if (!figure) return [];
    const { mean, worst, verdict } = figure;
    return [
      [target.name, ratioCell(mean), ratioCell(worst), boldIf(verdict.endsWith('missed'), verdict)],
    ];
  });
  return lines.length ? [table(['Figure', 'Mean', 'Worst', 'Target'], lines)] : [];
}

function suiteText(rows, targets = [], least = 'atLeast') {
  const seconds = Math.round(rows.reduce((sum, row) => sum + row.seconds, 0));
  return [matrixOf(rows), ...targetsOf(targets, rows, least), `It ran in ${seconds} s.`].join(
    '\n\n',
  );
}

function memoryText() {
  const { rows, words, tuples, lookUp, undoSteps } = memory();
  const head = [
    'Bytes for each entry, integers in sequence',
    '100,000, loaded',
    'a million, loaded',
    'a million, grown',
  ];
  const lines = rows.map(({ name, small, loaded, grown }) => [
    name,
    ...[small, loaded, grown].map(number),
  ]);
  return [
    `${table(head, lines)}\n`,
    `- With 100,000 word keys, an entry takes ${number(words.hashwood)} bytes, and ${number(words.immutable)} in Immutable.js.`,
    `- With 100,000 tuple keys that have all been read, it takes ${boldIf(tuples.bytes > tuples.atMost, number(tuples.bytes))} bytes; the target is at most ${tuples.atMost}.`,
    `- 100 undo steps over 100,000 entities take ${kB(undoSteps)}.`,
    `- A look-up in a HashSet of seven million integers takes ${duration(lookUp.hashwood)}, and ${duration(lookUp.native)} in a native Set.`,
  ].join('\n');
}

const sections = {
  'In a page, from an action to its paint': () => suiteText(inPage()),
  "The demo's whole screen": () => screenTable(onScreen()),
  'Saving in Chromium': () => savingTable(ofSaving()),
  ...Object.fromEntries(
    Object.entries(definitions).map(([suite, { targets }]) => [
      `Suite: ${suite}`,
      () => suiteText(inNode(suite), targets),
    ]),
  ),
  'The hashed suite in Chromium': () =>
    suiteText(inChromium('hashed'), definitions.hashed.targets, 'inChromium'),
  'Over a native Map, with composite keys as JSON strings': () =>
    matrixOf(
      inNode('hashed').filter((row) => row.times.native),
      ([row]) => ratioCell(ratioOf(row, ['native'])),
    ),
  Memory: memoryText,
  Bundles: () =>
    table(
      ['Bundle', 'Minified and gzipped', 'Budget'],
      Object.values(sizes).map(({ name, bytes, budget }) => [
        name,
        boldIf(bytes > budget, kB(bytes)),
        budget ? kB(budget) : '',
      ]),
    ),
};

export const fullResults = () =>
  [
    '# Benchmark results',
    `\`npm run bench:publish\` writes this file. [Performance](../docs/performance.md#method) has the method. ${ifMeasured(measuredOn)}`,
    "A cell gives hashwood's time for one call, or for one entry in bulk work, and its speed as a multiple of the fastest peer's. **Bold** marks a loss or a missed target. Each file in `suites/` says what its rows do.",
    'A figure is over the fastest peer on each row unless it names another, and a mean is geometric. In the hashed suite, point operations are `get`, `insert`, `update` and `delete`, and bulk ones are `from`, `iterate` and `equals`. The counted rows are those at 1,000 and 100,000 entries.',
    ...Object.entries(sections).flatMap(([heading, write]) => [`## ${heading}`, ifMeasured(write)]),
  ].join('\n\n');
