/** `npm run fuzz -- [--minutes n] [--seed n]`: the model and property tests, with fresh seeds. */
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';

const { minutes, seed: replay } = parseArgs({
  options: { minutes: { type: 'string', default: '5' }, seed: { type: 'string' } },
}).values;
if (!(minutes > 0) || !Number.isInteger(Number(replay ?? 0))) {
  throw new RangeError('fuzz: --minutes takes a positive number, and --seed an integer');
}

const TALLY = '.cache/fuzz-tally';
const files = readdirSync('test', { recursive: true })
  .map((name) => `test/${name}`)
  .filter(
    (file) =>
      /\.test\.tsx?$/.test(file) && /for(All|Dice|DiceAsync)\(/.test(readFileSync(file, 'utf8')),
  );

mkdirSync('.cache', { recursive: true });
writeFileSync(TALLY, '');
const end = Date.now() + minutes * 60_000;
do {
  const seed = replay ?? randomInt(2 ** 31);
  const { status, stdout, stderr } = spawnSync(
    'npx',
    [
      'vitest',
      'run',
      '--reporter=dot',
      '--typecheck.enabled=false',
      '--testTimeout=900000',
      ...files,
    ],
    {
      env: { ...process.env, FUZZ_SEED: seed, FUZZ_SCALE: 3, FUZZ_TALLY: TALLY },
      encoding: 'utf8',
      maxBuffer: Infinity,
    },
  );
  if (status !== 0) {
    console.error(`${stdout}${stderr}\nFailed. To replay: npm run fuzz -- --seed ${seed}`);
    process.exit(1);
  }
  const total = readFileSync(TALLY, 'utf8')
    .split('\n')
    .reduce((sum, line) => sum + Number(line), 0);
  console.log(`Seed ${seed} passed; ${total.toLocaleString('en-US')} operations so far.`);
} while (!replay && Date.now() < end);
