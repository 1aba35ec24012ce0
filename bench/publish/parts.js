/** What goes between each pair of markers in the README and the manual. */
import { hasPeers } from '../harness/plan.js';
import {
  duration,
  fastestPeer,
  kB,
  number,
  peerLabel,
  ratioOf,
  summaryOf,
  times,
} from '../harness/ratios.js';
import { labelOf, matrixOf, ratioCell, table } from '../harness/tables.js';
import { SIZE, WAITS } from '../page/plan.js';
import { savingTable } from '../saving/table.js';
import { screenTable } from '../screen/table.js';
import { sizes } from '../size.js';
import { ID_KINDS } from '../suites/entities.js';
import {
  againstPeers,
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

const sizeOf = (id) => kB(sizes[id].bytes);
const meanCell = (rows) => ratioCell(summaryOf(rows).mean);
const list = (...lines) => lines.map((line) => `- ${ifMeasured(line)}`).join('\n');

function meanAndWorst(rows, among) {
  const { mean, worst } = summaryOf(rows, among);
  return `${times(mean)} on average and ${times(worst)} at worst`;
}

function byFamilyOfKey({ group, size }) {
  const family = { integer: 'integers', word: 'strings', uuid: 'strings' }[group];
  return labelOf({ group: family ?? 'tuples and records', size });
}

function waits() {
  const rows = inPage();
  const cellOf = (row) =>
    `${ratioCell(ratioOf(row))}: ${duration(row.times.hashwood)} against ${duration(row.times[fastestPeer(row)])}`;
  const lines = Object.values(WAITS).map((wait) => [
    wait,
    ...rows.filter((row) => row.operation === wait).map(cellOf),
  ]);
  const head = [
    `To the paint, with ${number(SIZE)} rows`,
    ...ID_KINDS.map((kind) => `With ${kind}`),
  ];
  return `${table(head, lines)}\n\nOver these, hashwood's speed is ${meanAndWorst(rows)}.`;
}

/** A line of a table: the mean of some rows, and the worst of them with its peer. */
function summaryLine(name, rowsOf) {
  const cells = ifMeasured(() => {
    const rows = rowsOf();
    const [worst] = rows.toSorted((a, b) => ratioOf(a) - ratioOf(b));
    const place = `${labelOf(worst)}, ${worst.operation}: ${duration(worst.times.hashwood)}`;
    const peer = `${duration(worst.times[fastestPeer(worst)])} for ${peerLabel(worst)}`;
    return [rows.length, meanCell(rows), ratioCell(ratioOf(worst)), `${place}, against ${peer}`];
  });
  return [name, ...(Array.isArray(cells) ? cells : ['', '', '', cells])];
}

const summaries = (title, lines) => table([title, 'Rows', 'Mean', 'Worst', 'The worst row'], lines);

const largest = (suite, operation) => () =>
  againstPeers(suite).filter((row) => row.size === 100_000 && operation.test(row.operation));

const STATE = {
  'a dispatch and a filtered selector': largest('store', /^dispatch/),
  '`produce`, one field': largest('reducers', /^one field/),
  'the entity writers': largest('reducers', /^(updateOne|upsertMany|setAll)/),
  'a view, after one edit': largest('views', /^one edit/),
  "a joined view, after one user's edit": largest('views', /^one user/),
  "a view's first result": largest('views', /^first result$/),
  'comparing and combining versions ten edits apart': largest('versions', /^(?!batch)/),
  'a JSON round trip': largest('json', /^round trip/),
};

function optimistic() {
  const lines = inNode('optimistic').map((row) => [
    `${row.operation}: ${row.group}`,
    ratioCell(ratioOf(row)),
    duration(row.times.hashwood),
    `${duration(row.times[fastestPeer(row)])} for ${peerLabel(row)}`,
  ]);
  return table(['Over 100,000 rows', 'Speed', 'hashwood', 'Against'], lines);
}

export const parts = {
  waits,
  screen: () => screenTable(onScreen()),
  optimistic,
  saving: () => savingTable(ofSaving()),
  'saving-size': () =>
    `Minified and gzipped, \`autosave\` adds ${sizeOf('autosave')} to a bundle that has \`parse\`, \`stringify\`, \`mergeChanges\`, \`diff\` and \`applyPatch\`, and ${sizeOf('autosaveWithPatches')} to one with only the first three. The target is 5 kB${sizes.autosave.bytes > 5000 ? ', which is **missed**' : ''}.`,
  bundles: () =>
    table(
      ['Minified and gzipped', 'Size'],
      [
        ['the example above', sizeOf('readme')],
        [
          "[the guide's application](docs/guide.md), with joins, undo and saving, without React",
          sizeOf('guide'),
        ],
        ['HashMap alone', sizeOf('HashMap')],
        ['Redux Toolkit: a store, a slice, an entity adapter and a selector', sizeOf('toolkit')],
        ['TanStack DB: a collection and a live query', sizeOf('tanstack')],
      ],
    ),
  headline: () =>
    list(
      () =>
        `HashMap's speed, over the fastest of five peers on each row, is ${meanAndWorst(inNode('hashed'))}.`,
      () =>
        `Comparing or combining two 100,000-entry versions ten edits apart, it is ${meanAndWorst(largest('versions', /^(?!batch)/)())}.`,
      () =>
        `With 100,000 string keys, a HashMap takes ${number(memory().words.hashwood)} bytes an entry, against Immutable.js's ${number(memory().words.immutable)}.`,
    ),
  state: () =>
    summaries(
      'Over 100,000 rows',
      Object.entries(STATE).map(([name, rows]) => summaryLine(name, rows)),
    ),
  hashed: () =>
    `![HashMap's mean and worst speed on each operation](chart.svg)\n\n${matrixOf(inNode('hashed'), meanCell, byFamilyOfKey)}\n\nOver all rows, the speed is ${meanAndWorst(inNode('hashed'))}.`,
  chromium: () =>
    `From 1,000 entries up and leaving out \`miss\`, it is ${meanAndWorst(inChromium('hashed'))} in Chromium, and ${meanAndWorst(inNode('hashed').filter(definitions.hashed.inChromium))} in Node.`,
  ordered: () => matrixOf([...inNode('ordered'), ...inNode('list')], meanCell),
  suites: () =>
    summaries(
      'Suite',
      Object.keys(definitions)
        .filter((suite) => definitions[suite].groups.some(hasPeers))
        .map((suite) => summaryLine(suite, () => againstPeers(suite))),
    ),
  size: () =>
    list(
      () =>
        `At 100,000 entries with string keys, a HashMap takes ${number(memory().words.hashwood)} bytes an entry beside the strings, and Immutable.js's Map takes ${number(memory().words.immutable)}. With tuple keys that have all been read it takes ${number(memory().tuples.bytes)}, keys included.`,
      () =>
        `Minified and gzipped, the README's example takes ${sizeOf('readme')}, and the guide's application ${sizeOf('guide')} without React. Redux Toolkit takes ${sizeOf('toolkit')}, and TanStack DB ${sizeOf('tanstack')}.`,
      () =>
        `HashMap alone takes ${sizeOf('HashMap')}, LeanMap ${sizeOf('LeanMap')}, List ${sizeOf('List')} and the whole root entry point ${sizeOf('root')}. Immutable.js's Map takes ${sizeOf('immutable')}.`,
    ),
  machine: measuredOn,
};
