import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare, equals, hash, HashSet } from 'hashwood';
import { dice, forAll } from '../support/random.js';
import { twin, value, variant } from '../support/values.js';

/** Three values that are often equal, and otherwise often close. */
const trio = fc.tuple(value, value, fc.integer()).map(([a, other, seed]) => {
  const roll = dice(seed);
  const near = (x) => [twin(x), variant(x, roll), other][roll(3)];
  const b = near(a);
  return [a, b, near(b)];
});

test('a value equals its twin, and they hash and compare alike', () => {
  forAll(
    [value],
    (a) => {
      const b = twin(a);
      expect([equals(a, b), hash(a), compare(a, b)]).toEqual([true, hash(b), 0]);
      expect(hash(a) | 0).toBe(hash(a));
    },
    1500,
  );
});

test('equality is symmetric and transitive, and hashes tell unequal values apart', () => {
  forAll(
    [trio],
    ([a, b, c]) => {
      expect(equals(a, b)).toBe(equals(b, a));
      expect(hash(a) === hash(b)).toBe(equals(a, b));
      if (equals(a, b)) expect(equals(a, c)).toBe(equals(b, c));
    },
    1500,
  );
});

test('compare is a total order that agrees with equals', () => {
  forAll(
    [trio],
    ([a, b, c]) => {
      expect(compare(a, b) + compare(b, a)).toBe(0);
      expect(compare(a, b) === 0).toBe(equals(a, b));
      if (compare(a, b) <= 0 && compare(b, c) <= 0)
        expect(compare(a, c)).toBe(Math.min(compare(a, b), compare(b, c)));
    },
    1500,
  );
});

test('a stored key equals the one that was given', () => {
  forAll(
    [value],
    (key) => {
      const set = HashSet.of(key);
      expect([equals([...set][0], key), set.has(twin(key))]).toEqual([true, true]);
    },
    500,
  );
});

test('equals agrees with isDeepStrictEqual on data without -0, holes or invalid Dates', () => {
  const shared = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(undefined, null, NaN, 1, '1', 1n, new Date(1), /a/g, Uint8Array.of(1)),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'b'), tie('value'), { noNullPrototype: true }),
      fc.array(tie('value'), { maxLength: 3 }).map((items) => new Set(items)),
      // Bun's isDeepStrictEqual rejects even an exact copy of a Map that has two equal keys.
      fc
        .array(fc.tuple(tie('value'), tie('value')), { maxLength: globalThis.Bun ? 1 : 2 })
        .map((pairs) => new Map(pairs)),
    ),
  })).value;
  forAll(
    [shared, fc.integer()],
    (a, seed) => {
      const b = variant(a, dice(seed));
      expect(equals(a, b)).toBe(isDeepStrictEqual(a, b));
    },
    1500,
  );
});
