import fc from 'fast-check';
import { equals } from 'hashwood';
import { expect } from 'vitest';
import { dice, forAll } from '../support/random.js';
import { deepFreeze, value, variant } from '../support/values.js';

export const expectEqual = (actual, expected) => expect(equals(actual, expected)).toBe(true);
export const forRelated = (test, runs) =>
  forAll(
    [value, fc.integer()],
    (a, seed) => test(deepFreeze(a), deepFreeze(variant(a, dice(seed)))),
    runs,
  );
