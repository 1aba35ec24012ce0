import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OrderedMap, OrderedSet, SortedMap, SortedSet } from 'hashwood';
import { forAll, forDice, range } from '../../support/random.js';
import { contentsOf, validate } from '../validate.js';

test('positions count from either end', () => {
  for (const Type of [OrderedMap, SortedMap]) {
    const map = Type.from({ a: 1, b: 2, c: 3 });
    expect([map.first(), map.last(), map.at(-2), map.at(3), map.at(-4), map.at(0.5)]).toEqual([
      ['a', 1],
      ['c', 3],
      ['b', 2],
      undefined,
      undefined,
      undefined,
    ]);
    expect([Type.empty().first(), Type.empty().last()]).toEqual([undefined, undefined]);
  }
});

test('a mapped member keeps its place', () => {
  expect([...OrderedSet.of('z', 'm', 'a').map((x) => (x === 'm' ? 'zz' : x))]).toEqual([
    'z',
    'zz',
    'a',
  ]);
});

test('neighbours and ranges agree with a sorted array', () => {
  const bound = fc.option(fc.integer({ min: -2, max: 210 }), { nil: undefined, freq: 2 });
  const limits = fc.record({ gt: bound, gte: bound, lt: bound, lte: bound, reverse: fc.boolean() });
  forAll(
    [fc.uniqueArray(fc.nat(200), { size: 'large' }), fc.nat(205), limits],
    (keys, probe, options) => {
      keys.sort((a, b) => a - b);
      const { gt = -9, gte = -9, lt = 999, lte = 999 } = options;
      const within = keys.filter((k) => k > gt && k >= gte && k < lt && k <= lte);
      if (options.reverse) within.reverse();
      const expected = [
        keys.findLast((k) => k <= probe),
        keys.findLast((k) => k < probe),
        keys.find((k) => k >= probe),
        keys.find((k) => k > probe),
        ...within,
      ];
      const read = (sorted) => [
        sorted.floor(probe),
        sorted.lower(probe),
        sorted.ceiling(probe),
        sorted.higher(probe),
        ...sorted.range(options),
      ];
      expect(read(SortedSet.from(keys))).toEqual(expected);
      expect(read(SortedMap.from(keys.map((k) => [k, `${k}`])))).toEqual(
        expected.map((k) => (k === undefined ? k : [k, `${k}`])),
      );
    },
  );
  expect([...SortedSet.of(2, 1).range()]).toEqual([1, 2]);
  expect(() => SortedSet.of(1).range({ from: 1 })).toThrow(
    'SortedSet.range: expected gt, gte, lt, lte or reverse, got "from"',
  );
});

test('a comparator that returns NaN or a boolean is refused, and changes nothing', () => {
  for (const bad of [NaN, true, undefined]) {
    const set = SortedSet.from([1, 2], { compare: (a, b) => (a === 9 || b === 9 ? bad : a - b) });
    for (const call of [() => set.add(9), () => set.union([9, 3]), () => set.has(9)]) {
      expect(call).toThrow(/^SortedSet: expected the comparator to return a number/);
    }
    expect([...set]).toEqual([1, 2]);
  }
});

test('strings sort by code unit, whatever the locale', () => {
  expect([...SortedSet.of('ä', 'z', 'a', 'Z')]).toEqual(['Z', 'a', 'z', 'ä']);
});

test('a queue under churn holds nothing but its entries', () => {
  const slots = (map) => JSON.stringify(contentsOf(map)).split(',').length;
  let queue = OrderedMap.from(range(15).map((n) => [n, n]));
  const before = slots(queue);
  for (let n = 15; n < 40_000; n += 2)
    queue = queue
      .shift()
      .delete(n - 14)
      .set(n, n)
      .set(n + 1, n);
  expect([...queue.keys()]).toEqual(range(15, 39_986));
  expect(slots(queue)).toBeLessThan(1.5 * before);
});

test('entries moved again and again into one gap keep their order', () => {
  forDice((roll) => {
    const model = range(200);
    let set = OrderedSet.from(model);
    const near = roll(200);
    const drift = roll(3);
    for (let step = 0; step < 400; step++) {
      const [from, to] = [
        roll(2) ? 199 : roll(200),
        (near + (drift ? roll(drift) : step >> 2)) % 200,
      ];
      set = set[Symbol.for('hashwood.move')](from, to);
      model.splice(to, 0, ...model.splice(from, 1));
    }
    validate(set);
    expect(model.map((member) => set.indexOf(member))).toEqual(range(200));
  }, 12);
});
