/** How a merge tells which item of a list is which, where ids alone do not. */
import { HashMap, HashSet, List, mergeChanges, MergeConflict } from 'hashwood';
import { historyOf, record, undo } from 'hashwood/reducers';
import { describe, expect, test } from 'vitest';
import { range } from '../../support/random.js';

const rowsOf = (ids) => [...ids].map((id) => ({ id }));

describe.each([
  ['an array', (items) => items],
  ['a List', (items) => List.from(items)],
])('in %s', (_, make) => {
  const merged = (versions, options?) => [...mergeChanges(...versions.map(make), options)];

  describe('that has an item with no id', () => {
    const [a, b, c, d] = rowsOf('abcd');

    test.each([['ours'], ['theirs']])(
      'a row that %s moved takes the edit of the other side',
      (mover) => {
        const moved = ['note', b, c, d, { id: 'a', n: 1, by: 'mover' }];
        const edited = ['note', { id: 'a', m: 1, by: 'editor' }, b, c, d];
        const sides = mover === 'ours' ? [moved, edited] : [edited, moved];
        const result = merged([['note', a, b, c, d], ...sides], { conflicts: mover });
        expect(result).toEqual(['note', b, c, d, { id: 'a', n: 1, m: 1, by: 'mover' }]);
      },
    );

    test('an id that two gained rows bear does not say where a row went', () => {
      const ours = ['note', b, c, d, { id: 'a', n: 1 }, { id: 'a', n: 2 }];
      const theirs = ['note', { id: 'a', m: 1 }, b, c, d];
      expect(() => merged([['note', a, b, c, d], ours, theirs])).toThrow(MergeConflict);
    });

    test('what both sides insert at one place comes once, with each middle', () => {
      const result = merged([
        ['a', 'z'],
        ['a', 'h', 'o', 's', 't', 'z'],
        ['a', 'h', 'p', 's', 't', 'z'],
      ]);
      expect(result).toEqual(['a', 'h', 'o', 'p', 's', 't', 'z']);
    });
  });

  test.each([[999], [1000]])('an id that repeats among %i rows is seen', (length) => {
    const rest = rowsOf(range(length - 4));
    // As OrderedMaps, the new row follows the one before it in their list. Otherwise it keeps its place.
    const start = (tail) =>
      merged(['abc', 'acb', 'abcd'].map((ids) => [...rowsOf(ids), ...tail])).slice(0, 4);
    expect(start(rest)).toEqual(rowsOf('acdb'));
    expect(start(rest.map((row) => (row.id === 500 ? { id: 400 } : row)))).toEqual(rowsOf('acbd'));
  });

  describe('a changed item with no id', () => {
    /** They change the item's `note`, and we put `replacement` in its place. */
    const attempt =
      (item, replacement, withNote = (x) => ({ ...x, note: 1 })) =>
      () =>
        merged([[item], [replacement], [withNote(item)]]);

    test.each([
      ['a primitive', 1, 1],
      ['an equal Date', new Date(0), new Date(0)],
      ['an empty array', [], []],
      ['a nested field', { x: 1, y: 1 }, { x: 1, y: 2 }],
      ["a set's member", HashSet.of(1, 2), HashSet.of(1, 3)],
    ])('is an edit if it shares %s', (_, before, after) => {
      expect(attempt({ p: before, q: 1 }, { p: after, q: 2 })()).toEqual([
        { p: after, q: 2, note: 1 },
      ]);
    });

    test.each([
      ['fields differ', { x: 1 }, { x: 2 }],
      ['parts are of different types', [1], List.of(1)],
      ['parts are maps under different rules', HashMap.from([[1, 1]]), new Map([[1, 1]])],
      ['empty part has gained something', [], [1]],
    ])('is another item if all its %s', (_, before, after) => {
      expect(attempt({ p: before, q: 1 }, { p: after, q: 2 })).toThrow(MergeConflict);
    });

    test('is an edit if it keeps its id, whatever else changed', () => {
      const versions = [
        { id: 1, p: 1 },
        { id: 1, p: 2 },
        { id: 1, p: 1, note: 1 },
      ];
      expect(merged(versions.map((row) => ['note', row]))).toEqual([
        'note',
        { id: 1, p: 2, note: 1 },
      ]);
    });

    test('is read as a row if it is a map of up to 32 keys, and as a table if it is larger', () => {
      const mapOf = (size, value) => HashMap.from(range(size).map((key) => [key, value]));
      const noted = (map) => map.set('note', 1);
      expect(attempt(mapOf(32, 1), mapOf(32, 2), noted)).toThrow(MergeConflict);
      expect(attempt(mapOf(33, 1), mapOf(33, 2), noted)()).toEqual([noted(mapOf(33, 2))]);
    });
  });
});

test('in a long List, a move and an edit read only the ids near them', () => {
  let reads = 0;
  const counted = (id) => ({
    get id() {
      reads++;
      return id;
    },
  });
  const base = List.from(range(20_000).map(counted));
  const ours = base.move(5000, 5010).push(counted('ours'));
  const theirs = base.set(9000, { id: 9000, n: 1 }).delete(12_000);
  const result = mergeChanges(base, ours, theirs);
  expect(reads).toBeLessThan(500);
  expect([result.size, result.get(5010).id, result.get(9000).n]).toEqual([20_000, 5000, 1]);
});

test('undo takes an array of two or three primitives whole, and no shorter one', () => {
  const undone = (before, after, present) =>
    undo({ ...record(historyOf(before), after), present }).present;
  expect(undone([1, 1], [2, 1], [2, 3])).toEqual([2, 3]);
  const merge = (base) => undone(base, { ...base, 0: 2 }, { ...base, 0: 2, 1: 3 });
  expect(merge({ 0: 1, 1: 1, length: 2 })).toEqual({ 0: 1, 1: 3, length: 2 });
});
