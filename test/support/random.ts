import fc from 'fast-check';
import { randomFrom as dice, range, shuffle } from '../../bench/keys.js';

export { dice, range };

export const tally = { operations: 0 };

const scaled = (runs) => Math.ceil(runs * Number(process.env.FUZZ_SCALE ?? 1));

/** Checks a property `runs` times, or more under `npm run fuzz`. */
export function forAll(arbitraries, check, runs = 200) {
  fc.assert(
    fc.property(fc.tuple(...arbitraries), (values) => {
      tally.operations++;
      check(...values);
    }),
    { numRuns: scaled(runs) },
  );
}

/** Runs `play` on several repeatable random sequences. */
export function forDice(play, runs) {
  forAll([fc.noShrink(fc.noBias(fc.integer()))], (seed) => play(dice(seed)), runs);
}

/** As `forDice`, for a `play` that is async. */
export async function forDiceAsync(play, runs) {
  await fc.assert(
    fc.asyncProperty(fc.noShrink(fc.noBias(fc.integer())), async (seed) => {
      tally.operations++;
      await play(dice(seed));
    }),
    { numRuns: scaled(runs) },
  );
}

export const shuffled = (items, roll) => shuffle([...items], roll);
