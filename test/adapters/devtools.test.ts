import { ChainMap, HashMap, List } from 'hashwood';
import { installFormatters } from 'hashwood/devtools';
import { expect, test } from 'vitest';
import { range } from '../support/random.js';

installFormatters();
installFormatters();
const [formatter, ...others] = globalThis.devtoolsFormatters;

test('one formatter is installed, and it takes only collections', () => {
  expect(others).toEqual([]);
  expect([{}, new Map(), List.of(1)].map((x) => formatter.header(x))).toEqual([
    null,
    null,
    ['span', {}, 'List(1)'],
  ]);
  expect([List.empty(), List.of(1)].map(formatter.hasBody)).toEqual([false, true]);
});

test('rows hold entries, or layers', () => {
  expect(formatter.body(HashMap.from([[[1], undefined]])).slice(2)).toEqual([
    ['li', {}, ['object', { object: [1] }], ' => ', ['span', {}, 'undefined']],
  ]);
  expect(
    formatter
      .body(ChainMap.of({}, { a: 1 }))
      .slice(2)
      .map((row) => row[3][1].object.size),
  ).toEqual([0, 1]);
});

test('a long collection comes a page at a time', () => {
  const rows = formatter.body(List.from(range(150))).slice(2);
  const { object, config } = rows.at(-1)[2][1];
  expect([rows.length, formatter.header(object, config)[2]]).toEqual([101, 'more…']);
  expect(
    formatter
      .body(object, config)
      .slice(2)
      .map((row) => +row[3][2]),
  ).toEqual(range(50, 100));
});
