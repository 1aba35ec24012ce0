/** `npm run bench:publish`: writes the saved results into bench/RESULTS.md, docs/performance.md, its chart and the README. */
import { readFileSync, writeFileSync } from 'node:fs';
import { chartOf } from './harness/chart.js';
import {
  duration,
  fastestPeer,
  figureFor,
  geometricMean,
  number,
  ratioOf,
  times,
} from './harness/ratios.js';
import { load } from './harness/reports.js';
import { boldIf, labelOf, matrixOf, ratioCell, table } from './harness/tables.js';
import { sizes } from './size.js';
import { suites } from './suites/index.js';

const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;
const ms = (milliseconds) => duration(milliseconds * 1e6);

function required(name) {
  const report = load(name);
  if (!report) throw new Error(`There is no report "${name}"; run npm run bench:all`);
  return report;
}

/** The rows of `--huge` are not published. */
const rowsIn = (report) => required(report).rows.filter((row) => row.size < 1_000_000);

const { engine, machine } = required('node-hashed');
const browser = required('chromium-hashed').engine;
const inChromium = rowsIn('chromium-hashed');
const memory = required('memory');
const page = required('page');
const inNode = {};
const targets = [];
for (const [suite, open] of Object.entries(suites)) {
  inNode[suite] = rowsIn(`node-${suite}`);
  for (const target of (await open()).targets) {
    const figure = figureFor(target, inNode[suite]);
    if (figure) targets.push({ ...target, suite, figure });
  }
}

const figure = (start) => times(targets.find(({ name }) => name.startsWith(start)).figure);
const sizeOf = (names) => kB(sizes.find(({ name }) => name.includes(names)).bytes);
const measuredOn = `Measured with ${engine} and ${browser}, on ${machine} in a shared virtual machine.`;

function targetLine(target) {
  const cells = (value, least) => [
    value ? boldIf(value < least, times(value)) : '',
    value && least ? `${least}x` : '',
  ];
  const there = target.suite === 'hashed' ? figureFor(target, inChromium) : undefined;
  return [target.name, ...cells(target.figure, target.atLeast), ...cells(there, target.inChromium)];
}

/** Everything that was measured, by heading. */
function fullResults() {
  const { words, tuples, lookUp, undoSteps } = memory;
  const sections = {
    Targets: [
      'A figure is a geometric mean over its rows, unless it names the worst one. Point operations are `get`, `insert`, `update` and `delete`; bulk ones are `from`, `iterate` and `equals`. The counted rows are those operations at 1,000 and 100,000 entries in the hashed suite.',
      table(['Figure', 'Node', 'Target', 'Chromium', 'Target'], targets.map(targetLine)),
    ],
    ...Object.fromEntries(
      Object.entries(inNode).map(([suite, rows]) => [`Suite: ${suite}`, [matrixOf(rows)]]),
    ),
    'The hashed suite in Chromium': [matrixOf(inChromium)],
    'Over a native Map, with composite keys as JSON strings': [
      matrixOf(
        inNode.hashed.filter((row) => row.times.native),
        ([row]) => ratioCell(ratioOf(row, 'native')),
      ),
    ],
    'In a page': [
      `A keystroke in the demo's search takes ${ms(page.keystroke.median)} of script at the median, and ${ms(page.keystroke.worst)} at worst.`,
    ],
    Memory: [
      table(
        [
          'Bytes for each entry, integers in sequence',
          '100,000, loaded',
          'a million, loaded',
          'a million, grown',
        ],
        memory.rows.map(({ name, small, loaded, grown }) => [
          name,
          ...[small, loaded, grown].map(number),
        ]),
      ),
      [
        `- With 100,000 word keys, an entry takes ${number(words.hashwood)} bytes, and ${number(words.immutable)} in Immutable.js.`,
        `- With 100,000 tuple keys that have all been read, it takes ${boldIf(tuples.bytes > tuples.atMost, number(tuples.bytes))} bytes; the target is at most ${tuples.atMost}.`,
        `- 100 undo steps over 100,000 entities take ${kB(undoSteps)}.`,
        `- A look-up in a HashSet of seven million integers takes ${duration(lookUp.hashwood)}, and ${duration(lookUp.native)} in a native Set.`,
      ].join('\n'),
    ],
    Bundles: [
      table(
        ['Import', 'Minified and gzipped', 'Budget'],
        sizes.map(({ name, bytes, budget }) => [
          `\`${name}\``,
          boldIf(bytes > budget, kB(bytes)),
          budget ? kB(budget) : '',
        ]),
      ),
    ],
  };
  return [
    '# Benchmark results',
    `\`npm run bench:publish\` writes this file. ${measuredOn} [Performance](../docs/performance.md#method) has the method.`,
    "A cell gives hashwood's time for one call, or for one entry in bulk work, and its speed as a multiple of the fastest peer's. **Bold** marks a loss or a missed target. Each file in `suites/` says what its rows do.",
    ...Object.entries(sections).flatMap(([heading, blocks]) => [`## ${heading}`, ...blocks]),
  ].join('\n\n');
}

const meanRatio = (rows) => ratioCell(geometricMean(rows.map((row) => ratioOf(row))));

function byFamilyOfKey({ group, size }) {
  const family = { integer: 'integers', word: 'strings', uuid: 'strings' }[group];
  return labelOf({ group: family ?? 'tuples and records', size });
}

function rowOf(suite, group, operation) {
  return inNode[suite].find(
    (row) => row.group === group && row.size === 100_000 && row.operation.startsWith(operation),
  );
}

function stateLine(name, row, peer = fastestPeer(row)) {
  return [
    name,
    duration(row.times.hashwood),
    `${duration(row.times[peer])}, ${peer}`,
    ratioCell(ratioOf(row, peer)),
  ];
}

const pageRow = ({ hashwood, createEntityAdapter }) => ({
  times: { hashwood: hashwood * 1e6, createEntityAdapter: createEntityAdapter * 1e6 },
});
const against = ({ hashwood, createEntityAdapter }) =>
  `${ms(hashwood)}, against ${ms(createEntityAdapter)}`;

/** What goes between each pair of markers in the manual. */
const parts = {
  machine: `${measuredOn} [The full results](../bench/RESULTS.md) have every row, with its time and its fastest peer.`,
  hashed: matrixOf(inNode.hashed, meanRatio, byFamilyOfKey),
  chromium: `In Chromium, from 1,000 entries up and leaving out \`miss\`, the mean is ${meanRatio(inChromium)}, and the worst row is ${ratioCell(figureFor({ worst: true }, inChromium))}. In Node the worst of those rows is ${figure('the worst counted')}.`,
  ordered: matrixOf([...inNode.ordered, ...inNode.list], meanRatio),
  state: table(
    ['Over 100,000 rows', 'hashwood', 'Peer', 'Speed'],
    [
      stateLine('edit to paint, in React and Chromium', pageRow(page.editToPaint)),
      stateLine('parsed data to first paint', pageRow(page.firstResult)),
      stateLine('a dispatch and a filtered selector', rowOf('store', 'production', 'dispatch')),
      stateLine('`produce`, one field', rowOf('reducers', 'produce', 'one field')),
      stateLine('a sorted view, after one edit', rowOf('views', 'top', 'one edit'), '@tanstack/db'),
      stateLine(
        "a joined view, after one user's edit",
        rowOf('views', 'team top', 'one user'),
        '@tanstack/db',
      ),
      stateLine(
        'a first sorted view, against sorting an array',
        rowOf('views', 'top', 'first'),
        'plain',
      ),
      stateLine(
        'the same, against picking the top in one pass',
        rowOf('views', 'top', 'first'),
        'one pass',
      ),
      stateLine('`changes`, ten edits apart', rowOf('versions', 'ten edits apart', 'changes')),
    ],
  ),
  size: [
    `- At 100,000 entries with string keys, a HashMap takes ${number(memory.words.hashwood)} bytes an entry beside the strings, and Immutable.js's Map takes ${number(memory.words.immutable)}. With tuple keys that have all been read it takes ${number(memory.tuples.bytes)}, keys included.`,
    `- Minified and gzipped, HashMap adds ${sizeOf('HashMap')} to a bundle, LeanMap ${sizeOf('LeanMap')}, List ${sizeOf('List')} and the whole root entry point ${sizeOf('*')}. Immutable.js's Map adds ${sizeOf('immutable')}.`,
  ].join('\n'),
  headline: [
    `- Over 100,000 entities, a Redux dispatch and a filtered selector is ${figure('a dispatch')} as fast as \`createEntityAdapter\` with \`createSelector\`. In a React table, edit to paint takes ${against(page.editToPaint)}, and the first result takes ${against(page.firstResult)}.`,
    `- HashMap runs at ${figure('all counted')} the speed of Immutable.js. Against the fastest of five peers on each row, it runs at ${figure('point')} on single keys and ${figure('bulk')} on bulk work.`,
    `- Comparing or combining two 100,000-entry versions ten edits apart is at least ${figure('versions')} as fast as Immutable.js.`,
    `- With 100,000 string keys, a HashMap takes ${number(memory.words.hashwood)} bytes an entry, against Immutable.js's ${number(memory.words.immutable)}. It adds ${sizeOf('HashMap')} to a gzipped bundle, against ${sizeOf('immutable')}; LeanMap adds ${sizeOf('LeanMap')}.`,
  ].join('\n'),
};

for (const file of ['docs/performance.md', 'README.md']) {
  const text = readFileSync(file, 'utf8').replace(
    /<!-- ([\w-]+) -->\n[^]*?<!-- \/\1 -->/g,
    (_, name) => {
      if (!parts[name]) throw new Error(`${file} asks for "${name}", which was not measured`);
      return `<!-- ${name} -->\n\n${parts[name]}\n\n<!-- /${name} -->`;
    },
  );
  writeFileSync(file, text);
}
writeFileSync('bench/RESULTS.md', `${fullResults()}\n`);
writeFileSync('docs/chart.svg', chartOf(inNode.hashed, engine));
