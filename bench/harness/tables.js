/** Results as Markdown. */
import { duration, fastestPeer, peerLabel, ratioOf, times } from './ratios.js';

export const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

export const boldIf = (isBold, text) => (isBold ? `**${text}**` : text);

export const ratioCell = (ratio) => boldIf(ratio < 1, times(ratio));

export const labelOf = ({ group, size }) =>
  size > 1 ? `${group}, ${size.toLocaleString('en-US')}` : group;

const distinct = (items) => [...new Set(items)];

function timeAndRatio(row) {
  const peer = fastestPeer(row);
  const time = duration(row.times.hashwood);
  return peer ? `${time}<br>${ratioCell(ratioOf(row))} ${peerLabel(row)}` : time;
}

/** One line for each label and one column for each operation. `cell` gets the rows that have both. */
export function matrixOf(rows, cell = ([row]) => timeAndRatio(row), label = labelOf) {
  const operations = distinct(rows.map((row) => row.operation));
  const lines = distinct(rows.map(label)).map((name) => [
    name,
    ...operations.map((operation) => {
      const found = rows.filter((row) => label(row) === name && row.operation === operation);
      return found.length ? cell(found) : '';
    }),
  ]);
  return table(['', ...operations], lines);
}
