import { equals, hash, intern, memoize } from 'hashwood';
import { describe, expect, test, vi } from 'vitest';
import { collidingPair } from '../../../bench/colliding-keys.js';
import { collectGarbage } from '../../support/collect.js';
import { forAll, range } from '../../support/random.js';
import { twin, value } from '../../support/values.js';

describe('intern', () => {
  test('equal values give one instance', () => {
    forAll([value], (x) => {
      expect(intern(x)).toBe(intern(twin(x)));
      expect(equals(intern(x), x)).toBe(true);
    });
  });

  test('values with one hash stay apart', () => {
    const pairs = range(3).map((id) => collidingPair(hash, id));
    expect(pairs.map(intern)).toEqual(pairs);
  });

  test("the instance is a frozen copy, and the caller's object stays its own", () => {
    const mine = { tags: ['mine'] };
    const shared = intern(mine);
    mine.tags.push('more');
    expect(shared).toEqual({ tags: ['mine'] });
    expect(Object.isFrozen(shared.tags)).toBe(true);
  });

  test('it lets go of what nobody holds, and keeps what somebody does', async () => {
    const held = intern(collidingPair(hash, 100));
    const refs = range(100, 101).map(
      (id) => new WeakRef(intern(id % 2 ? { id } : collidingPair(hash, id))),
    );
    await collectGarbage();
    // A conservative collector may keep a few by chance.
    expect(refs.filter((ref) => ref.deref()).length).toBeLessThan(5);
    expect(intern([...held])).toBe(held);
  });
});

describe('memoize', () => {
  test('caches by the value and number of the arguments, undefined results too', () => {
    const compute = vi.fn(() => undefined);
    const cached = memoize(compute);
    for (const args of [[[1]], [[1]], [], [undefined], [], [[1], 2]]) cached(...args);
    expect(compute.mock.calls).toEqual([[[1]], [], [undefined], [[1], 2]]);
  });

  test('evicts the least recently used', () => {
    const compute = vi.fn((x) => x);
    const cached = memoize(compute, { maxSize: 2 });
    for (const x of 'abacab') cached(x);
    expect(compute.mock.calls.flat()).toEqual([...'abcb']);
  });

  test('holds 1,000 results by default', () => {
    const compute = vi.fn((x) => x);
    const cached = memoize(compute);
    for (const x of [...range(1001), 1, 0]) cached(x);
    expect(compute).toHaveBeenCalledTimes(1002);
  });

  test('recursion, a changed argument and a throw leave the cache right', () => {
    const fibonacci = memoize((n) => (n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)));
    expect(fibonacci(70)).toBe(190392490709135);
    const wrap = memoize((items) => ({ items, first: items[0].toFixed() }));
    const mine = [1];
    wrap(mine);
    mine[0] = 9;
    expect(wrap([1])).toEqual({ items: [1], first: '1' });
    for (let i = 0; i < 2; i++) expect(() => wrap([])).toThrow(TypeError);
  });

  test.each([0, 1.5, NaN, '5'])('refuses the maxSize %j', (maxSize) => {
    expect(() => memoize(String, { maxSize })).toThrow(
      /^memoize: maxSize .* not a positive integer/,
    );
  });
});

test('memoize stays bounded when a result lets its own key be changed', () => {
  let calls = 0;
  const wrap = memoize((date) => ({ date, call: ++calls }), { maxSize: 2 });
  wrap(new Date(0)).date.setTime(99);
  for (const time of [1, 2, 3, 4, 5]) wrap(new Date(time));
  expect(wrap(new Date(1)).call).toBe(7);
  expect(wrap(new Date(1)).call).toBe(7);
});
