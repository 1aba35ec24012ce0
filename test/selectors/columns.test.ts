import { compare, equals, HashMap, OrderedMap, SortedMap } from 'hashwood';
import { filtered, sorted } from 'hashwood/selectors';
import { describe, expect, test } from 'vitest';
import { validate } from '../collections/validate.js';
import { check } from '../support/check.js';
import { forDice, range } from '../support/random.js';
import { anySort, edited } from './values.js';

const same = (value) => value;
const order = (values, column) => [
  ...sorted(same, { columns: [column] })(HashMap.from(values.entries())).values(),
];

describe('a column', () => {
  test('orders strings by code unit, or as its locale does', () => {
    const words = ['z', 'ä', 'a', 'B'];
    expect(order(words, {})).toEqual(['B', 'a', 'z', 'ä']);
    expect(order(words, { locale: 'de' })).toEqual(['a', 'ä', 'B', 'z']);
    expect(order(words, { locale: 'sv', descending: true })).toEqual(['ä', 'z', 'B', 'a']);
    const locale = new Intl.Collator('en', { numeric: true });
    expect(order(['v10', 'v9'], { locale })).toEqual(['v9', 'v10']);
  });

  test('puts nulls last or first in either direction, and ties go by key', () => {
    const values = [undefined, 2, null, 1];
    expect(order(values, {})).toEqual([1, 2, undefined, null]);
    expect(order(values, { descending: true })).toEqual([2, 1, undefined, null]);
    expect(order(values, { nulls: 'first' })).toEqual([undefined, null, 1, 2]);
    expect(order(values, { nulls: 'first', descending: true })).toEqual([undefined, null, 2, 1]);
  });

  test.each([
    [{ columns: {} }, 'an array of one column or more as `columns`'],
    [{ columns: [] }, 'an array of one column or more as `columns`'],
    [{ columns: [{}, 'desc'] }, '{ descending, locale, nulls } as `columns[1]`, got "desc"'],
    [{ columns: [{ desc: true }] }, '`columns[0]` has the unknown option "desc"'],
    [{ columns: [{ descending: 1 }] }, 'a boolean as `columns[0].descending`, got 1'],
    [{ columns: [{ nulls: 'top' }] }, '"first" or "last" as `columns[0].nulls`, got "top"'],
    [{ columns: [{ locale: null }] }, 'or an Intl.Collator as `columns[0].locale`, got null'],
    [
      { columns: [{ locale: 'en_US' }] },
      'a valid language tag as `columns[0].locale`, got "en_US"',
    ],
    [{ descending: true }, 'as the only option, got "descending"'],
    [{ columns: [{}], reverse: true }, 'as the only option, got "reverse"'],
    [{ columns: [{}], compare }, 'either `columns` or `compare`'],
  ])('%j is a TypeError that names it', (options, message) => {
    expect(() => sorted(same, options)).toThrow(TypeError);
    expect(() => sorted(same, options)).toThrow(message);
  });

  test('a sort key with too few or too many parts is a TypeError, at a start or in an edit', () => {
    const select = sorted(same, { columns: [{}, {}] });
    const rows = HashMap.from({ a: [1, 2] });
    const message = 'sorted: expected a sort key with one part for each of the 2 `columns`';
    expect(() => select(rows.set('b', 1))).toThrow(message);
    select(rows);
    expect(() => select(rows.set('b', [1, 2, 3]))).toThrow(message);
  });
});

test('other fields beside `compare` are passed over', () => {
  const select = sorted(same, { compare: (a, b) => b - a, descending: true });
  expect([...select(HashMap.from({ a: 1, b: 2 })).values()]).toEqual([2, 1]);
});

test('equal columns give equal results, and later changes to the options do not count', () => {
  const rows = HashMap.from({ a: 'ö', b: 'z' });
  const columns = [{ locale: 'sv' }];
  const select = sorted(same, { columns });
  columns[0].locale = 'de';
  expect(
    equals(select(rows), sorted(same, { columns: [{ locale: 'sv', nulls: 'last' }] })(rows)),
  ).toBe(true);
  expect([...sorted(same, { columns })(rows).values()]).toEqual(['ö', 'z']);
});

test('a row is found by its sort key and its key, and a range by the first parts', () => {
  const rows = HashMap.from({ a: [1, 'x'], b: [2, 'y'], c: [2, 'x'] });
  const view = sorted(same, { columns: [{ descending: true }, {}] })(rows);
  expect(view.indexOf([[2, 'y'], 'b'])).toBe(1);
  expect(Array.from(view.range({ gte: [[2]], lt: [[1]] }), ([, row]) => row)).toEqual([
    rows.get('c'),
    rows.get('b'),
  ]);
});

test('parts that have no order are compared only between rows that tie', () => {
  const [f, g] = [() => {}, () => {}];
  const rows = HashMap.from({ a: [2, f], b: [2, f], c: [1, g], d: [1, g] });
  expect([...sorted(same)(rows).keys()].map(([, key]) => key)).toEqual(['c', 'd', 'a', 'b']);
});

test('ties go by key among thousands of distinct values too', () => {
  const rows = HashMap.from(range(9000).map((id) => [id, id % 3000]));
  const ids = [...sorted(same)(rows).keys()].map(([, id]) => id);
  expect(ids).toEqual(range(3000).flatMap((id) => [id, id + 3000, id + 6000]));
});

test.each([1, 300, 2 ** 14, 2 ** 30 - 2, 2 ** 30, 2 ** 31 - 1])(
  'integers up to ±%i are in order, with nulls, in a short column and a long one',
  (most) => {
    forDice((roll) => {
      const column = { descending: roll(2) > 0, nulls: ['first', 'last'][roll(2)] };
      const anyValue = () => (roll(9) ? Math.round((roll(2001) / 1000 - 1) * most) : null);
      const values = [most, -most, 0, -0, ...range([0, 40, 3000][roll(3)]).map(anyValue)];
      expect(order(values, column)).toEqual(values.toSorted(orderOf(column)));
    }, 12);
  },
);

describe('comparisons', () => {
  function counted() {
    const { compare: collate } = new Intl.Collator('en');
    const locale = { calls: 0, compare: (a, b) => (locale.calls++, collate(a, b)) };
    return [sorted((row) => row.name, { columns: [{ locale }] }), locale];
  }

  test('a start asks the collator about distinct values, not about rows', () => {
    const [select, locale] = counted();
    select(HashMap.from(range(5000).map((id) => [id, { name: `n${id % 10}` }])));
    expect(locale.calls).toBeLessThan(50);
  });

  test('rows whose sort keys did not change keep their order unasked, however many they are', () => {
    const [select, locale] = counted();
    const rows = HashMap.from(range(5000).map((id) => [id, { name: `n${id}` }]));
    select(rows);
    locale.calls = 0;
    const touched = rows.mapValues((row) => ({ ...row, isRead: true }));
    expect(select(touched).every((row) => row.isRead)).toBe(true);
    expect(locale.calls).toBe(0);
    const renamed = touched.mapValues((row, id) => ({ name: id ? row.name : 'z' }));
    expect(select(renamed).last()).toEqual([['z', 0], { name: 'z' }]);
    expect(locale.calls).toBeLessThan(40);
  });
});

const LOCALES = [
  undefined,
  'sv',
  'de',
  'cs',
  'tr',
  new Intl.Collator('en', { sensitivity: 'base', numeric: true }),
];

function orderOf({ descending, locale, nulls }) {
  const collator = typeof locale === 'string' ? new Intl.Collator(locale) : locale;
  return (a, b) => {
    const [lacksA, lacksB] = [a ?? undefined, b ?? undefined].map((x) => x === undefined);
    if (lacksA || lacksB) return (nulls === 'first' ? -1 : 1) * (lacksA - lacksB);
    const areWords = collator && typeof a === 'string' && typeof b === 'string';
    return (descending ? -1 : 1) * (areWords ? collator.compare(a, b) : compare(a, b));
  };
}

test.each([[true], [false]])(
  "the order is that of Array's sort, after any edits (columns: %s)",
  (hasColumns) => {
    forDice((roll) => {
      const columns = range(1 + roll(3)).map(() => ({
        descending: [true, false, undefined][roll(3)],
        locale: LOCALES[roll(LOCALES.length)],
        nulls: ['first', 'last', undefined][roll(3)],
      }));
      const orders = columns.map((column) => (hasColumns ? orderOf(column) : compare));
      const makers = columns.map(() => anySort(roll));
      const makeRow = () => ({ parts: makers.map((make) => make()), isOpen: roll(5) > 0 });
      const byRow = ([keyA, a], [keyB, b]) =>
        orders.reduce((result, by, at) => result || by(a.parts[at], b.parts[at]), 0) ||
        compare(keyA, keyB);
      const select = sorted((row) => row.parts, hasColumns ? { columns } : undefined);
      const open = filtered((row) => row.isOpen);
      const size = roll(2) ? 1 + roll(10) : 150;
      let rows = [HashMap, OrderedMap, SortedMap][roll(3)].empty();
      for (let step = 0; step < 10; step++) {
        rows = edited(rows, size, makeRow, roll);
        const view = open(select(rows));
        const expected = [...rows].filter(([, row]) => row.isOpen).sort(byRow);
        validate(view);
        check(view.size === expected.length, 'has each row');
        [...view].forEach(([[parts, key], row], at) => {
          check(row === expected[at][1] && equals(key, expected[at][0]), 'is in order');
          check(equals(parts, row.parts), 'has the sort key');
        });
      }
    }, 60);
  },
);
