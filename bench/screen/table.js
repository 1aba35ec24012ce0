/** The results of the whole screen's benchmark, as Markdown. A heap's `times` are bytes. */
import { duration, fastestPeer, number, ratioOf, times } from '../harness/ratios.js';
import { boldIf, table } from '../harness/tables.js';
import { isHeap, targetOf } from './plan.js';

const megabytes = (bytes) => `${number(bytes / 1e6)} MB`;

function lineOf(row) {
  const format = isHeap(row) ? megabytes : duration;
  const share = 1 / ratioOf(row);
  const isMissed = share > targetOf(row);
  return [
    row.operation,
    format(row.times.hashwood),
    format(row.times[fastestPeer(row)]),
    boldIf(share > 1, times(share)),
    boldIf(isMissed, `at most ${targetOf(row)}x: ${isMissed ? 'missed' : 'met'}`),
  ];
}

export const screenTable = (rows) =>
  table(
    [
      `With ${rows[0].size.toLocaleString('en-US')} cities`,
      'hashwood',
      'Redux Toolkit',
      'hashwood takes',
      'Target',
    ],
    rows.map(lineOf),
  );
