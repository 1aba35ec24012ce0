/** The guards and the index under the walks of state/ and json/. */
import { hash } from 'hashwood';
import { expect, test } from 'vitest';
import { collidingPair } from '../../bench/colliding-keys.js';
import { equalsAcyclic } from '../../src/value/equals.js';
import { bounded } from '../../src/guards/limits.js';
import { checkRepeats, metered } from '../../src/guards/repeats.js';
import { valueIndex } from '../../src/value/value-index.js';
import { range } from '../support/random.js';
import { doubled, nest } from '../support/values.js';

/** A walk that counts the leaves of nested arrays, and its own visits. */
function counter(guard) {
  const count = guard('count', (part) => {
    count.visits++;
    return Array.isArray(part) ? part.reduce((sum, item) => sum + count(item), 0) : 1;
  });
  return Object.assign(count, { visits: 0 });
}

test.each([bounded, metered])(
  'a guard allows 500 containers, any number of times, and no more',
  (guard) => {
    const deep = () => nest(499, [(x) => [x]], new Date(0));
    expect(counter(guard)([deep(), deep(), deep()])).toBe(3);
    expect(() => counter(guard)([[deep()]])).toThrow(/^count: the value is cyclic/);
  },
);

test('bounded visits a heavy part once in a walk, and remembers nothing after it', () => {
  const count = counter(bounded);
  expect(count(doubled())).toBe(2 ** 40);
  expect(count.visits).toBeLessThan(200);
  const heavy = range(100);
  count(heavy);
  heavy.pop();
  expect(count([heavy, heavy])).toBe(198);
});

test('the limit on repeats is a million, and 1,000 more for each distinct part', () => {
  expect(() => checkRepeats('count', 1_002_000, 2)).not.toThrow();
  expect(() => checkRepeats('count', 1_002_001, 2)).toThrow(
    /^count: shared parts exceed the limit of a million/,
  );
});

test('metered counts only what lies inside a heavy part that it has met before', () => {
  const count = counter(metered);
  expect(() => count(doubled())).toThrow(/^count: shared parts/);
  expect(count.visits).toBeGreaterThan(1e6);
  expect(count.visits).toBeLessThan(1.3e6);
  const row = range(100);
  expect(counter(metered)([row, row, range(1_200_000)])).toBe(1_200_200);
});

test('equalsAcyclic is equals, but refuses a cycle', () => {
  const [a, b] = [[], []];
  a.push(a);
  b.push(b);
  expect([
    equalsAcyclic([1], [1]),
    equalsAcyclic([1], [2]),
    equalsAcyclic(NaN, NaN),
    equalsAcyclic(a, a),
    equalsAcyclic(null, a),
    equalsAcyclic(a, null),
  ]).toEqual([true, false, true, true, false, false]);
  expect(() => equalsAcyclic(a, b)).toThrow(RangeError);
});

test('an index finds the first equal item, among equal hashes too, and learns what it is asked', () => {
  const items = [collidingPair(hash, 1), collidingPair(hash, 2), collidingPair(hash, 1), 0];
  const find = valueIndex(items);
  expect([2, 1].map((id) => items.indexOf(find(collidingPair(hash, id))))).toEqual([1, 0]);
  const newcomer = {};
  expect(find(newcomer)).toBe(newcomer);
  expect(find({})).toBe(newcomer);
  expect(Object.is(find(-0), -0)).toBe(true);
});
