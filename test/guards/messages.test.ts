/** What errors and `toString` say. */
import { byProjection, byRef, HashMap, HashSet, List, OrderedMap, SortedSet } from 'hashwood';
import { produce } from 'immer';
import { expect, test } from 'vitest';
import { show, showPath } from '../../src/guards/show.js';
import { range } from '../support/random.js';
import { nest, Token } from '../support/values.js';

test.each([
  [
    [undefined, null, true, 1, 1n, 'a"', Symbol('s')],
    '[undefined, null, true, 1, 1n, "a\\"", Symbol(s)]',
  ],
  [
    [new Date(0), /a/g, new Token(1), Uint8Array.of(1), Math.max],
    '[Date(1970-01-01T00:00:00.000Z), /a/g, <Token>, <Uint8Array>, <Function>]',
  ],
  [{ a: {}, b: [] }, '{ "a": {}, "b": [] }'],
  [new Map([[1, new Set([2, 3])]]), 'Map { 1 => Set { 2, 3 } }'],
  [OrderedMap.from([[[1], List.of([2, 3])]]), 'OrderedMap { [1] => List { [2, 3] } }'],
  [Object.create(Object.create(Object.create(null))), '<anonymous>'],
])('a value is shown for a person to read: %#', (value, text) => {
  expect(show(value)).toBe(text);
});

test('a long or deep value is cut short, but a path is not', () => {
  expect(show(range(9), 3)).toBe('[0, 1, 2, …]');
  expect(show(nest(20, [(x) => [x]]))).toBe(`${'['.repeat(11)}…${']'.repeat(11)}`);
  expect(showPath(range(100))).toBe(`[${range(100).join(', ')}]`);
});

test.each([
  [() => HashSet.of(1).reduce(Math.max), 'HashSet.reduce: expected an initial value'],
  [() => HashMap.empty().reduce(Math.max), 'HashMap.reduce: expected an initial value'],
  [() => byRef(1), 'byRef: expected an object or a function, got 1'],
  [() => byProjection('id'), 'byProjection: expected a function, got "id"'],
  [() => HashSet.from(null), 'HashSet.from: expected an iterable, got null'],
  [() => HashSet.empty(5), 'HashSet.empty: expected an options object, got 5'],
  [() => List.of(1, 2).sort(5), 'List.sort: expected a function, got 5'],
  ...[NaN, true, '1'].map((result) => [
    () => SortedSet.from([1, 2], { compare: () => result }),
    `SortedSet: expected the comparator to return a number below, at or above zero, got ${show(result)}`,
  ]),
  [
    () => SortedSet.of(Math.min, Math.max),
    'compare: two unequal Function values have no order; pass a comparator',
  ],
  [
    () => produce({}, (draft) => void List.of(draft)),
    'List.of: an Immer draft will be revoked; store current() of it instead',
  ],
  [
    () => HashMap.empty().get(nest(501, [(x) => [x]])),
    'HashMap.get: the value is cyclic or exceeds the limit of 500 nested containers',
  ],
])('an error names the function and the cause: %#', (work, message) => {
  expect(work).toThrow(message);
});

test("a user's own error passes through as it is", () => {
  for (const error of [
    new RangeError('mine'),
    new Error(': the value is cyclic or exceeds the limit of 500 nested containers'),
  ]) {
    const key = Object.assign(new Token(1), {
      hashCode() {
        throw error;
      },
    });
    expect(() => HashSet.of(key)).toThrow(new RegExp(`^${error.message}$`));
  }
});
