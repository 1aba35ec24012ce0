import { compare, equals, HashMap, OrderedMap, SortedMap } from 'hashwood';
import { filtered, summarized } from 'hashwood/selectors';
import { describe, expect, test, vi } from 'vitest';
import { check } from '../support/check.js';
import { forDice, range } from '../support/random.js';
import { anySort, edited } from './values.js';

const same = (value) => value;
const ALL = { sum: { sum: same }, mean: { mean: same }, min: { min: same }, max: { max: same } };
const mapOf = (...values) => HashMap.from(values.entries());

test('nulls are passed over, and with nothing left a sum is 0 and the others are undefined', () => {
  const select = summarized(ALL);
  const empty = { sum: 0, mean: undefined, min: undefined, max: undefined };
  expect(select(mapOf(1, null, 4, undefined))).toStrictEqual({
    count: 4,
    sum: 5,
    mean: 2.5,
    min: 1,
    max: 4,
  });
  expect(select(mapOf(null))).toStrictEqual({ count: 1, ...empty });
  expect(select(mapOf())).toStrictEqual({ count: 0, ...empty });
  expect(summarized({})(mapOf(1))).toStrictEqual({ count: 1 });
});

test('groups compare by value, none is empty, and a row counts once in each of its own', () => {
  const rows = mapOf({ tags: [['a'], ['a'], ['b']] }, { tags: [['a']] }, { tags: [] });
  const select = summarized({}, { byEach: (row) => row.tags });
  expect(select(rows)).toEqual(
    HashMap.from([
      [['a'], { count: 2 }],
      [['b'], { count: 1 }],
    ]),
  );
  expect(select(rows.delete(0))).toEqual(HashMap.from([[['a'], { count: 1 }]]));
});

test('callbacks get the key, however they ask for it', () => {
  const rows = HashMap.from([[['web', 7], 1]]);
  const callbacks = [
    (_, key) => key[1],
    (_, key = []) => key[1],
    (...args) => args[1][1],
    (_, ...rest) => rest[0][1],
    function (_value /* => */) {
      // eslint-disable-next-line prefer-rest-params
      return arguments[1][1];
    },
    { method: vi.fn((_, key) => key[1]) }.method,
    ((_, key) => key[1]).bind(null),
  ];
  for (const sum of callbacks) {
    expect(summarized({ n: { sum } }, { by: sum })(rows).get(7)).toEqual({ count: 1, n: 7 });
  }
});

test('a column may have any name but count', () => {
  const record = summarized({ ['__proto__']: { sum: same } })(mapOf(2));
  expect(Object.entries(record)).toEqual([
    ['count', 1],
    ['__proto__', 2],
  ]);
});

test.each([
  [[undefined], 'an object of columns'],
  [[[{ sum: same }]], 'an object of columns'],
  [[{ hours: same }], 'with a function, as the column "hours"'],
  [[{ hours: { avg: same } }], 'with a function, as the column "hours"'],
  [[{ hours: { sum: 'hours' } }], 'with a function, as the column "hours"'],
  [[{ hours: { min: same, max: same } }], 'with a function, as the column "hours"'],
  [[{ count: { sum: same } }], 'the column "count" is always there'],
  [[{}, same], 'an options object'],
  [[{}, { by: 'owner' }], 'a function as `by`'],
  [[{}, { byEach: 'tags' }], 'a function as `byEach`'],
  [[{}, { groupBy: same }], '"groupBy" is no option'],
  [[{}, { by: same, byEach: same }], 'either `by` or `byEach`'],
])('bad arguments are a TypeError that names them (%#)', (args, message) => {
  expect(() => summarized(...args)).toThrow(TypeError);
  expect(() => summarized(...args)).toThrow(message);
});

test('a bad value is a TypeError, and the selector goes on', () => {
  const select = summarized({ hours: { sum: same } });
  const rows = mapOf(1, 2);
  const message = 'summarized: expected a number, null or undefined in the column "hours", got "3"';
  expect(() => select(rows.set(2, '3'))).toThrow(message);
  select(rows);
  expect(() => select(rows.set(0, 5).set(2, '3'))).toThrow(message);
  expect(select(rows.set(2, 3)).hours).toBe(6);
  expect(() => summarized({}, { byEach: () => 'tag' })(rows)).toThrow(TypeError);
});

test('a least value of zero has no sign, whichever zero came first', () => {
  const select = summarized({ least: { min: same } });
  expect(select(mapOf(-0)).least).toBe(0);
  expect(select(mapOf(0)).least).toBe(0);
});

describe('a sum', () => {
  const sumOf = (...terms) => summarized({ n: { sum: same } })(mapOf(...terms)).n;

  test('is the float that is nearest to the exact sum', () => {
    expect(sumOf(...Array(10).fill(0.1))).toBe(1);
    expect(sumOf(1e100, 1, -1e100)).toBe(1);
    expect(sumOf(2 ** 53, 1, 1e-20)).toBe(2 ** 53 + 2);
    expect(sumOf(2 ** 53, 1, -1e-20)).toBe(2 ** 53);
    expect(sumOf(1e308, 1e308, -1e308)).toBe(1e308);
    expect(sumOf(-0)).toBe(0);
  });

  test('comes back from NaN, infinities and an overflow', () => {
    const select = summarized({ n: { sum: same } });
    let rows = mapOf(0.5);
    const steps = [
      [1, Infinity],
      [2, -Infinity],
      [1, 0],
      [2, NaN],
      [2, 1e308],
      [1, 1e308],
      [1, -1e308],
    ];
    const sums = steps.map(([key, term]) => select((rows = rows.set(key, term))).n);
    expect(sums).toEqual([Infinity, NaN, -Infinity, NaN, 1e308, Infinity, 0.5]);
  });
});

test('removing the least again and again reads no other row, and compares O(log n) values', () => {
  let comparisons = 0;
  class Rank {
    constructor(readonly n) {}
    equals(other) {
      return this.n === other.n;
    }
    hashCode() {
      return this.n;
    }
    compareTo(other) {
      comparisons++;
      return this.n - other.n;
    }
  }
  const min = vi.fn(same);
  const select = summarized({ least: { min } });
  let rows = HashMap.from(range(4096).map((n) => [n, new Rank(n)]));
  select(rows);
  expect(comparisons).toBeLessThan(2 * 4096);
  min.mockClear();
  comparisons = 0;
  for (const n of range(1000)) expect(select((rows = rows.delete(n))).least.n).toBe(n + 1);
  expect(min).toHaveBeenCalledTimes(1000);
  expect(comparisons).toBeLessThan(40 * 1000);
});

/** Terms are whole multiples of 2⁻²⁰⁰, so a bigint sums them exactly, and `Number` rounds that once. */
const exactSum = (terms) =>
  Number(terms.reduce((sum, term) => sum + BigInt(term * 2 ** 200), 0n)) / 2 ** 200;

function recordOf(rows) {
  const present = (name) =>
    rows.map((row) => row[name]).filter((x) => x !== null && x !== undefined);
  const terms = present('term');
  const values = present('value').sort(compare);
  const sum = exactSum(terms);
  const mean = terms.length ? sum / terms.length : undefined;
  return { count: rows.length, sum, mean, min: values[0], max: values.at(-1) };
}

test('every total equals one from scratch, after any edits and going back', () => {
  const term = (row) => row.term;
  const value = (row) => row.value;
  const columns = {
    sum: { sum: term },
    mean: { mean: term },
    min: { min: value },
    max: { max: value },
  };
  forDice((roll) => {
    const makeValue = anySort(roll);
    const makeTerm = () =>
      roll(2) ? (roll(2000) - 1000) / 10 : (roll(5) - 2) * 2 ** (27 * roll(7) - 80);
    const makeRow = () => ({
      term: roll(8) ? makeTerm() : null,
      value: makeValue(),
      owner: roll(4),
    });
    const open = filtered((row) => row.owner > 0);
    const [inAll, byOwner] = [summarized(columns), summarized(columns, { by: (row) => row.owner })];
    const size = roll(2) ? 1 + roll(10) : 100;
    const versions = [[HashMap, OrderedMap, SortedMap][roll(3)].empty()];
    for (let step = 0; step < 25; step++) {
      const from = roll(5) ? versions.at(-1) : versions[roll(versions.length)];
      inAll(from);
      const rows = edited(from, size, makeRow, roll);
      versions.push(rows);
      const all = [...rows.values()];
      check(equals(inAll(rows), recordOf(all)), 'the record is right');
      const groups = [1, 2, 3]
        .map((owner) => [owner, recordOf(all.filter((row) => row.owner === owner))])
        .filter(([, record]) => record.count);
      check(equals(byOwner(open(rows)), HashMap.from(groups)), 'the groups are right');
    }
  }, 80);
});

test('pairs that come again are told apart as any labels are', () => {
  const labels = [
    [1, 'a'],
    ['1', 'a'],
    ['a', 1],
    [NaN, 0],
    [1, 'a', 0],
    [1, null],
  ];
  const rows = HashMap.from([...labels, ...labels, ...labels, [NaN, -0]].entries());
  const counts = summarized({}, { by: (label: unknown[]) => label })(rows);
  expect(labels.map((label) => counts.get(label)?.count)).toEqual([3, 3, 3, 4, 3, 3]);
});

test('columns that share a callback each check its values, and keep their own totals', () => {
  const own = (n: number): number => n;
  const columns = { least: { min: own }, most: { max: own }, all: { sum: own } };
  const totals = summarized(columns)(HashMap.from({ a: 2, b: 1, c: 3 }));
  expect(totals).toEqual({ count: 3, least: 1, most: 3, all: 6 });
  expect(() => summarized(columns)(HashMap.from({ a: '2' as never }))).toThrow(/column "all"/);
});
