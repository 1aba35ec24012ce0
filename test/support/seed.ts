/** Property tests are seeded. `npm run fuzz` sets another seed and more runs, and counts the work. */
import { appendFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll } from 'vitest';
import { tally } from './random.js';

fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 20_261) });

afterAll(() => {
  if (process.env.FUZZ_TALLY) appendFileSync(process.env.FUZZ_TALLY, `${tally.operations}\n`);
  tally.operations = 0;
});
