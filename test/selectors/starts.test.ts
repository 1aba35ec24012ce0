import { byProjection, compare, HashMap, OrderedMap, SortedMap } from 'hashwood';
import { filtered, grouped, indexed, joined, mapped, sorted, summarized } from 'hashwood/selectors';
import { describe, expect, test, vi } from 'vitest';
import { validate } from '../collections/validate.js';
import { forDice, range } from '../support/random.js';

const colliding = { hash: (key) => key[1] % 3, equals: (a, b) => compare(a, b) === 0 };
const MAPS = {
  HashMap: (entries) => HashMap.from(entries),
  OrderedMap: (entries) => OrderedMap.from(entries),
  SortedMap: (entries) => SortedMap.from(entries),
  'HashMap with a projection': (entries) =>
    HashMap.from(entries, { equivalence: byProjection((key) => key[1]) }),
  'HashMap with large buckets': (entries) => HashMap.from(entries, { equivalence: colliding }),
};

// Rows are visited 1,024 at a time.
describe.each([1024, 1025, 2500])('a start over %i rows', (size) => {
  describe.each(Object.entries(MAPS))('of a %s', (_, mapOf) => {
    const input = mapOf(range(size).map((n) => [['k', size - n], { n: size - n }]));
    // A part of a HashMap has an order of its own.
    const inOrder = (list) => (HashMap.is(input) ? list.sort(compare) : list);
    const entries = inOrder(input.toArray());
    const entriesWhere = (test) => entries.filter(([, row]) => test(row.n));
    const entriesOf = (map) => (validate(map), inOrder(map.toArray()));

    test('gives each row its own result', () => {
      const even = filtered((row) => row.n % 2 === 0)(input);
      expect(entriesOf(even)).toEqual(entriesWhere((n) => n % 2 === 0));
      const sums = entries.map(([key]) => [key, 2 * key[1]]);
      expect(entriesOf(mapped((row, key) => row.n + key[1])(input))).toEqual(sums);
      const join = joined(
        (row) => row.n,
        (_row, other, key) => other + key[1],
      );
      const right = HashMap.from(range(size + 1).map((n) => [n, n]));
      expect(entriesOf(join(input, right))).toEqual(sums);
    });

    test('deals each row to its groups', () => {
      const groupsOf = (row) => [row.n % 3, 0];
      expect(entriesOf(grouped((row) => row.n % 3)(input).get(1))).toEqual(
        entriesWhere((n) => n % 3 === 1),
      );
      expect(entriesOf(indexed(groupsOf)(input).get(0))).toEqual(entries);
      const n = vi.fn((row) => row.n);
      const totals = summarized({ sum: { sum: n }, most: { max: n } }, { byEach: groupsOf })(input);
      expect(totals.get(0)).toEqual({ count: size, sum: (size * (size + 1)) / 2, most: size });
      expect(n).toHaveBeenCalledTimes(size);
    });
  });
});

test('a callback is given the value and the key, and nothing else', () => {
  const input = HashMap.from([[['k', 1], 7]]);
  const seen = [];
  const note = (...args) => (seen.push(args), 1);
  for (const make of [filtered, mapped, grouped, sorted]) make(note)(input);
  summarized({ sum: { sum: note } }, { by: note })(input);
  expect(seen).toEqual(range(6).map(() => [7, ['k', 1]]));
});

test('a callback may run another start of its own selector', () => {
  const inner = HashMap.from(range(5).map((n) => [n, -n]));
  const select = filtered((n) =>
    n < 0 || n % 1000 ? n % 2 === 0 : select(inner.delete(0)).size === 2,
  );
  expect(select(HashMap.from(range(3000).map((n) => [n, n]))).size).toBe(1500);
});

test('columns of any spread, with runs of ties of any length, sort as Array does', () => {
  forDice((roll) => {
    const [firstBits, secondBits] = [roll(12), roll(31)];
    const skewed = (bits) => roll(2 ** roll(bits + 1)) * (roll(4) ? 1 : -1) + 0;
    const labels = range(roll(3000)).map(() => [skewed(firstBits), skewed(secondBits)]);
    const input = HashMap.from(labels.map((label, n) => [[`k${n % 7}`, n], label]));
    const expected = input.toArray(([key, label]) => [label, key]).sort(compare);
    expect([...sorted((label) => label)(input).keys()]).toEqual(expected);
  }, 20);
});
