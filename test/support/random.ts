import fc from 'fast-check';

export const tally = { operations: 0 };

/** Checks a property `runs` times, or more under `npm run fuzz`. */
export function forAll(arbitraries, check, runs = 200) {
  fc.assert(
    fc.property(fc.tuple(...arbitraries), (values) => {
      tally.operations++;
      check(...values);
    }),
    { numRuns: Math.ceil(runs * Number(process.env.FUZZ_SCALE ?? 1)) },
  );
}

/** A repeatable source of integers below a bound. */
export function dice(seed) {
  let state = Math.imul(seed, 0x2c9277b5) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

/** Runs `play` on several repeatable random sequences. */
export function forDice(play, runs) {
  forAll([fc.noShrink(fc.noBias(fc.integer()))], (seed) => play(dice(seed)), runs);
}

export const range = (length, from = 0) => Array.from({ length }, (_, i) => from + i);

export function shuffled(items, roll) {
  const result = [...items];
  for (let i = result.length; i > 1;) {
    const j = roll(i--);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}
