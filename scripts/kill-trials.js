/** `npm run trial:kills -- [--count n]`: kills Chromium while it saves, and checks what opens. */
import { parseArgs } from 'node:util';
import { isSound, killRepeatedly } from '../test/browser/storage/kills.js';

const { values } = parseArgs({ options: { count: { type: 'string', default: '200' } } });
const count = Number(values.count);
if (!Number.isInteger(count) || count < 1) {
  throw new RangeError(`trial:kills: --count takes a whole number from 1, got ${values.count}`);
}

const reports = [];
for await (const report of killRepeatedly(count)) {
  reports.push(report);
  console.log(reports.length, isSound(report) ? 'sound' : 'FAULT', JSON.stringify(report));
}

const rowOf = (during) => {
  const kills = reports.filter((report) => report.during === during);
  return {
    during,
    kills: kills.length,
    sound: kills.filter(isSound).length,
    'opened past the last flush': kills.filter(({ step, flushed }) => step > flushed).length,
  };
};
console.table(['patch', 'snapshot', 'no write'].map(rowOf));
const snapshots = reports.reduce((sum, report) => sum + report.snapshots, 0);
console.log(`${reports.at(-1).step} edits and ${snapshots} snapshots were stored.`);
if (!reports.every(isSound)) process.exitCode = 1;
