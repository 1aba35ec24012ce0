/** `npm run bench:publish`: writes the saved results into docs/performance.md, its chart and the README. */
import { readFileSync, writeFileSync } from 'node:fs';
import { chartOf } from './harness/chart.js';
import { duration, fastestPeer, figureFor, number, ratioOf, times } from './harness/ratios.js';
import { load } from './harness/reports.js';
import { sizes } from './size.js';
import { suites } from './suites/index.js';

const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
const missed = (text, isMissed) => (isMissed ? `**${text}**` : text);
const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;
const distinct = (items) => [...new Set(items)];

function required(name) {
  const report = load(name);
  if (!report) throw new Error(`There is no report "${name}"; run the whole benchmark with --save`);
  return report;
}

function cellOf(row) {
  if (!row) return '';
  const peer = fastestPeer(row);
  const time = duration(row.times.hashwood);
  return peer ? `${time}<br>${missed(times(ratioOf(row)), ratioOf(row) < 1)} ${peer}` : time;
}

/** One line for each group and size, and one column for each operation. */
function matrixOf(rows, cell = cellOf) {
  const labelOf = (row) =>
    row.size > 1 ? `${row.group}, ${row.size.toLocaleString('en-US')}` : row.group;
  const operations = distinct(rows.map((row) => row.operation));
  const lines = distinct(rows.map(labelOf)).map((label) => [
    label,
    ...operations.map((operation) =>
      cell(rows.find((row) => labelOf(row) === label && row.operation === operation)),
    ),
  ]);
  return table(['', ...operations], lines);
}

const parts = {};
const targetRows = [];
const figures = new Map();
for (const [suite, open] of Object.entries(suites)) {
  const { rows } = required(`node-${suite}`);
  const inBrowser = load(`chromium-${suite}`)?.rows ?? [];
  parts[suite] = matrixOf(rows);
  if (inBrowser.length) parts[`chromium-${suite}`] = matrixOf(inBrowser);
  for (const target of (await open()).targets) {
    const [here, there] = [rows, inBrowser].map((each) => figureFor(target, each));
    const shown = (figure) => (figure ? missed(times(figure), figure < target.atLeast) : '');
    targetRows.push([target.name, `${target.atLeast}x`, shown(here), shown(there)]);
    figures.set(target.name, here);
  }
}

const { engine, machine, rows: hashed } = required('node-hashed');
const memory = required('memory');
const bytesOf = (name) => number(memory.rows.find((row) => row.name === name).loaded);
const sizeOf = (names) => kB(sizes.find(({ name }) => name.includes(names)).bytes);
const figure = (start) => times([...figures].find(([name]) => name.startsWith(start))[1]);

Object.assign(parts, {
  machine: `${engine} and ${required('chromium-hashed').engine}, on ${machine} in a shared virtual machine.`,
  targets: table(['Figure', 'Target', 'Node', 'Chromium'], targetRows),
  native: matrixOf(
    hashed.filter((row) => row.times.native && row.size === 100_000),
    (row) => times(ratioOf(row, 'native')),
  ),
  memory: table(
    ['Bytes for each entry', '100,000, loaded', 'a million, loaded', 'a million, grown'],
    memory.rows.map(({ name, small, loaded, grown }) => [
      name,
      ...[small, loaded, grown].map(number),
    ]),
  ),
  'seven-million': `A HashSet of seven million integers loads within Node's default heap. A look-up takes ${duration(memory.lookUp.hashwood)}, which is ${times(memory.lookUp.hashwood / memory.lookUp.native)} the time of a native Set; the target is at most 4x.`,
  bundles: table(
    ['Import', 'Minified and gzipped', 'Target'],
    sizes.map(({ name, bytes, budget: target }) => [
      `\`${name}\``,
      missed(kB(bytes), bytes > target),
      target ? kB(target) : '',
    ]),
  ),
  headline: [
    `- HashMap runs at ${figure('all rows')} the speed of Immutable.js. Against the fastest of five peers on each row, it runs at ${figure('point')} on single keys and ${figure('bulk')} on bulk work.`,
    `- Comparing or combining two 100,000-entry versions ten edits apart is at least ${figure('versions')} as fast as Immutable.js.`,
    `- A Redux dispatch and a filtered selector over 100,000 entities is ${figure('a dispatch')} as fast as \`createEntityAdapter\` with \`createSelector\`.`,
    `- A HashMap takes ${bytesOf('hashwood HashMap')} bytes for each integer entry, against ${bytesOf('immutable Map')}, and adds ${sizeOf('HashMap')} to a gzipped bundle, against ${sizeOf('immutable')}.`,
  ].join('\n'),
});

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
writeFileSync('docs/chart.svg', chartOf(hashed, engine));
