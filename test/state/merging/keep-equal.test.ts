import { BiMap, ChainMap, equals, HashMap, HashSet, List, OrderedMap, SortedMap } from 'hashwood';
import { expect, test } from 'vitest';
import { keepEqualParts } from '../../../src/state/merging/keep-equal.js';

const rows = (...titles) => titles.map((title) => ({ title, tags: ['a'] }));
const keyed = (items) => items.map((item, i) => [`k${i}`, item]);

test.each([
  ['an array', (items) => items, (all, i) => all[i]],
  ['a List', (items) => List.from(items), (all, i) => all.get(i)],
  ['a record', (items) => Object.fromEntries(keyed(items)), (all, i) => all[`k${i}`]],
  ['a Map', (items) => new Map(keyed(items))],
  ['a HashMap', (items) => HashMap.from(keyed(items))],
  ['an OrderedMap', (items) => OrderedMap.from(keyed(items))],
  ['a SortedMap', (items) => SortedMap.from(keyed(items))],
  ['a ChainMap', (items) => ChainMap.of(HashMap.empty(), HashMap.from(keyed(items)))],
])(
  '%s takes the equal parts of the earlier version',
  (_, make, at = (all, i) => all.get(`k${i}`)) => {
    const before = make(rows('a', 'b'));
    expect(keepEqualParts(before, make(rows('a', 'b')))).toBe(before);
    const after = make(rows('a', 'c', 'd'));
    const given = at(after, 0);
    const kept = keepEqualParts(before, after);
    expect(equals(kept, after)).toBe(true);
    expect(at(kept, 0)).toBe(at(before, 0));
    expect(at(kept, 1).tags).toBe(at(before, 1).tags);
    expect(at(after, 0)).toBe(given);
    expect(equals(keepEqualParts(before, make(rows('a'))), make(rows('a')))).toBe(true);
  },
);

test('an item that has shifted keeps its reference', () => {
  const before = List.from(rows('gone', 'a', 'b'));
  const kept = keepEqualParts(before, List.from(rows('a', 'b')));
  expect(kept.get(0)).toBe(before.get(1));
  expect(kept.get(1)).toBe(before.get(2));
});

test('a version with no equal part, a skipped part and a cycle come back as they are', () => {
  const other = { a: { n: 2 } };
  expect(keepEqualParts({ a: { n: 1 } }, other)).toBe(other);
  expect(keepEqualParts({ a: { n: 2 } }, other, (part) => 'n' in part)).toBe(other);
  const [first, second] = [{}, {}].map((loop) => Object.assign(loop, { loop }));
  expect(keepEqualParts(first, second)).toBe(second);
});

test.each([
  ['the order of its names', { b: 2, a: 1 }],
  ['a name', { a: 1, c: 2 }],
  ['a field that is undefined', { a: 1, b: 2, c: undefined }],
  ['a symbol', { a: 1, b: 2, [Symbol('mark')]: true }],
  ['a hidden field', Object.defineProperty({ a: 1, b: 2 }, 'hidden', { value: true })],
])('a record that differs only by %s is not replaced', (_, after) => {
  const before = { a: 1, b: 2 };
  expect(keepEqualParts(before, after)).toBe(after);
  expect(keepEqualParts(after, before)).toBe(before);
});

test('a record with other names still takes the equal parts that it has', () => {
  const before = { tags: ['a'], gone: 1 };
  const kept = keepEqualParts(before, { added: 2, tags: ['a'] });
  expect(Object.keys(kept)).toEqual(['added', 'tags']);
  expect(kept.tags).toBe(before.tags);
});

test('a container of another type or rule gives none of its parts', () => {
  const [row] = rows('a');
  const descending = { compare: (a, b) => b - a };
  const pairs = [
    [{ 0: row }, rows('a')],
    [[row], List.from(rows('a'))],
    [HashMap.from([[1, row]]), OrderedMap.from([[1, ...rows('a')]])],
    [SortedMap.from([[1, row]], descending), SortedMap.from([[1, ...rows('a')]])],
    [null, rows('a')],
    [[row], null],
  ];
  for (const [before, after] of pairs) expect(keepEqualParts(before, after)).toBe(after);
});

test('a set and a BiMap are kept whole or not at all', () => {
  const makers = [(items) => new Set(items), HashSet.from, (items) => BiMap.from(keyed(items))];
  for (const make of makers) {
    const before = make(rows('a', 'b'));
    const after = make(rows('a', 'c'));
    expect(keepEqualParts(before, make(rows('a', 'b')))).toBe(before);
    expect(keepEqualParts(before, after)).toBe(after);
  }
});
