import { expect, test } from 'vitest';
import { applyPatch, diff, List, mergeChanges } from 'hashwood';
import { produce } from 'hashwood/reducers';
import { range } from '../../support/random.js';

const abc = List.of('a', 'b', 'c');

test('move takes the position that the item has afterwards', () => {
  const moves = [
    [0, 1],
    [0, -1],
    [-1, 0],
    [2, -2],
  ];
  expect(moves.map(([from, to]) => abc.move(from, to).join(''))).toEqual([
    'bac',
    'bca',
    'cab',
    'acb',
  ]);
});

test('a move that changes nothing returns the receiver', () => {
  expect(abc.move(2, -1)).toBe(abc);
  const repeats = List.of(1, 0, 0, 0, 2);
  expect(repeats.move(1, 3)).toBe(repeats);
});

test('move refuses an index that names no item', () => {
  expect(() => abc.move(3, 0)).toThrow(new RangeError('List.move: index 3 is outside 0..2'));
  expect(() => abc.move(0, 3)).toThrow(new RangeError('List.move: index 3 is outside 0..2'));
  expect(() => abc.move(0, 0.5)).toThrow('List.move: index 0.5 is not an integer');
  expect(() => List.empty().move(0, 0)).toThrow('outside an empty List');
});

test.each([0, 1, 5, 100])('reads from the end of %i items agree with an array', (size) => {
  const items = range(size).map((n) => n % 3);
  const list = items.reduce((grown, item) => grown.push(item), List.empty());
  const starts = [0, 1, -1, -2, size, -size, -size - 1, Infinity, -Infinity, undefined];
  const reads = (x) => [
    range(4).map((item) => [x.lastIndexOf(item), starts.map((from) => x.lastIndexOf(item, from))]),
    range(4).map((wanted) => x.findLastIndex((item, at) => item === wanted && at !== size - 1)),
    x.reduceRight((text, item, at) => `${text} ${at}:${item}`, undefined),
    size && x.reduceRight((text, item, at) => `${text} ${at}:${item}`),
  ];
  expect(reads(list)).toEqual(reads(items));
});

test('lastIndexOf compares by value', () => {
  const list = List.of([1], NaN, [1], NaN, [2]);
  expect([list.lastIndexOf([1]), list.lastIndexOf(NaN)]).toEqual([2, 3]);
});

test('reads from the end refuse bad arguments', () => {
  expect(() => abc.lastIndexOf('a', 0.5)).toThrow('List.lastIndexOf: index 0.5 is not an integer');
  expect(() => abc.findLastIndex()).toThrow(/^List.findLastIndex: expected a function/);
  expect(() => abc.reduceRight()).toThrow(/^List.reduceRight: expected a function/);
  expect(() => List.empty().reduceRight(Math.max)).toThrow(
    new TypeError('List.reduceRight: an empty List needs an initial value'),
  );
});

const rows = List.from(range(4).map((id) => ({ id, n: 0 })));

test('an item keeps its draft through a move', () => {
  const next = produce(rows, (draft) => {
    const [first, second] = draft;
    draft.push({ id: 4, n: 0 }).move(0, 2).move(-1, 0);
    expect(draft.get(3)).toBe(first);
    first.n = 1;
    second.n = 2;
    draft.first().n = 3;
  });
  expect(next.toArray(({ id, n }) => `${id}:${n}`)).toEqual(['4:3', '1:2', '2:0', '0:1', '3:0']);
  expect(next.last()).toBe(rows.last());
  expect(produce(rows, (draft) => draft.move(0, 2).move(2, 0))).toBe(rows);
});

test('reads from the end of a draft give drafts and see its edits', () => {
  const next = produce(rows, (draft) => {
    draft.reduceRight((count, row) => (row.n = count + 1), 0);
    expect(draft.findLastIndex((row) => row.n === 3 && (row.n = 30))).toBe(1);
    expect(draft.lastIndexOf({ id: 1, n: 30 })).toBe(1);
  });
  expect(next.toArray(({ n }) => n)).toEqual([4, 30, 2, 1]);
});

test('a move goes through a patch, and merges with an edit to the item', () => {
  const moved = rows.move(0, 2);
  expect([...applyPatch(rows, diff(rows, moved))]).toEqual([...moved]);
  const edited = { id: 0, n: 1 };
  expect([...mergeChanges(rows, moved, rows.set(0, edited))]).toEqual([...moved.set(2, edited)]);
});
