/**
 * npm run bench -- [pattern] [--quick] [--huge] [--chromium] [--libraries pattern] [--seed n]
 *                  [--released folder] [--save]
 *
 * The pattern is a regular expression over rows such as `hashed/tuple/1000/get`. `--huge` adds the
 * rows of a million entries. `--released` names the `dist` folder of another build of hashwood, which
 * then runs as a peer in the `reading` suite.
 */
import { cpus } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import * as engines from './harness/engines.js';
import { measureGroup } from './harness/measure.js';
import { duration, fastestPeer, figureFor, ratioOf, times } from './harness/ratios.js';
import { save } from './harness/reports.js';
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
    released: { type: 'string' },
    seed: { type: 'string' },
  },
});
const pattern = new RegExp(positionals[0] ?? '');
const where = options.chromium ? 'chromium' : 'node';
const skipped = [options.quick && 8, !options.huge && 1_000_000];
const settings = {
  wanted: ({ suite, group, size, operation }) =>
    !skipped.includes(size) && pattern.test([suite, group, size, operation].join('/')),
  libraries: new RegExp(`hashwood|${options.libraries ?? ''}`),
  released: options.released && pathToFileURL(join(options.released, 'index.js')).href,
  seed: Number(options.seed ?? Date.now() % 1e6),
  time: 15,
  rounds: options.quick ? 4 : 7,
};

const engine = await engines[where]();
const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}`;
console.log(`${engine.name}, ${machine}, seed ${settings.seed}. Times are per call, or per entry.`);
try {
  for (const [suite, load] of Object.entries(suites)) {
    const { groups, targets } = await load();
    const rows = [];
    for (const group of groups.filter((each) => !(options.chromium && each.nodeOnly))) {
      for await (const row of measureGroup(engine, suite, group, settings)) {
        rows.push(row);
        const peer = fastestPeer(row);
        const versus = peer
          ? `${times(ratioOf(row)).padStart(9)} ${peer} (${duration(row.times[peer])})`
          : '';
        const id = [suite, row.group, row.size, row.operation].join('/');
        console.log(`${id.padEnd(46)}${duration(row.times.hashwood).padStart(9)} ${versus}`);
      }
    }
    for (const target of targets) {
      const figure = figureFor(target, rows);
      const least = options.chromium ? target.inChromium : target.atLeast;
      const verdict = least ? ` (target ${least}x${figure < least ? ', missed' : ''})` : '';
      if (figure) console.log(`=> ${target.name}: ${times(figure)}${verdict}`);
    }
    if (options.save && rows.length)
      save(`${where}-${suite}`, { engine: engine.name, machine, rows });
  }
} finally {
  await engine.close();
}
