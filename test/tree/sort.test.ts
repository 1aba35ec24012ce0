import { compare, List } from 'hashwood';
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
