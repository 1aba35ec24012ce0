import { compare, List, SortedMap } from 'hashwood';
import { expect, test } from 'vitest';
import { forDice, range } from '../support/random.js';

test('strings sort stably by code unit, whatever their alphabet and common prefix', () => {
  forDice((roll) => {
    const alphabet = ['ab', '\0\x01a', 'abcdefghijklmnopqrstuvwxyz', 'aé', 'a\uffff語'][roll(5)];
    const prefix = 'p'.repeat([0, 3, 62, 20_000][roll(4)]);
    const rows = range(roll(400)).map((id) => ({
      id,
      name:
        prefix +
        range(roll(5))
          .map(() => alphabet[roll(alphabet.length)])
          .join(''),
    }));
    if (rows.length && !roll(8)) rows[roll(rows.length)].name = roll(9);
    const expected = rows.toSorted((a, b) => compare(a.name, b.name));
    expect(
      List.from(rows)
        .sortBy((row) => row.name)
        .toArray((row) => row.id),
    ).toEqual(expected.map((row) => row.id));
  }, 100);
});

test('sorted input takes a linear number of comparisons', () => {
  let calls = 0;
  const list = List.from(range(10_000));
  expect(list.sort((a, b) => ++calls && a - b)).toBe(list);
  expect(calls).toBeLessThan(2.5 * list.size);
});

test('many numbers of every size and sign are sorted stably', () => {
  const odd = [0, -0, Infinity, -Infinity, 5e-324, -5e-324, 2 ** 53, -0.5, 1e300];
  forDice((roll) => {
    const any = () => [odd[roll(odd.length)], roll(9), (roll(2e9) - 1e9) / (1 + roll(99))][roll(3)];
    const numbers = range(250 + roll(400)).map(roll(2) ? any : () => roll(300));
    if (!roll(8)) numbers.push(NaN);
    const rows = numbers.map((n, i) => [n, i]);
    const sorted = List.from(rows).sortBy(([n]) => n);
    expect([...sorted]).toEqual(rows.toSorted(([a], [b]) => compare(a, b)));
    expect([...SortedMap.from(rows).values()]).toEqual([...new Map(sorted).values()]);
  }, 30);
});

test('many numbers follow a comparator of their own', () => {
  const numbers = List.from(range(1000));
  expect(numbers.sort((a, b) => b - a).toArray()).toEqual(range(1000).toReversed());
});
