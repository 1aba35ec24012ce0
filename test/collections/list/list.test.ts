import { produce } from 'immer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { List } from 'hashwood';
import { forAll, range } from '../../support/random.js';

const list = range(70).reduce((grown, n) => grown.push(n), List.empty());

test('the methods of Array give what they give on an array', () => {
  const index = fc.oneof(fc.integer({ min: -80, max: 80 }), fc.constantFrom(Infinity, -Infinity));
  forAll(
    [fc.array(fc.nat(9), { maxLength: 70, size: 'max' }), index, index],
    (array, i, j) => {
      const subject = array.reduce((grown, n) => grown.push(n), List.empty());
      const test = (item, at) => item + at > i && item < j;
      const fold = (total, item, at) => total * 0.5 + item + at;
      const calls = [
        ...['filter', 'find', 'findLast', 'findIndex', 'some', 'every', 'map'].map((method) => [
          method,
          test,
        ]),
        ...['keys', 'values', 'entries', 'join', 'reverse', 'sort'].map((method) => [method]),
        ['at', i],
        ['slice', i],
        ['slice', i, j],
        ['splice', i],
        ['splice', i, j],
        ['splice', i, j, 'x', 'y'],
        ['splice', i, undefined, 'x'],
        ['indexOf', 3, i],
        ['includes', 3, j],
        ['indexOf', 4],
        ['join', '-'],
        ['reduce', fold, 1],
        ['concat', [1], [], array],
        ['flatMap', (item, at) => [item, [], [at, [at]]][item % 3]],
        ['sort', (a, b) => (a % 3) - (b % 3)],
        ...(array.length ? [['reduce', fold]] : []),
      ];
      const listed = (result) => (typeof result === 'object' ? [...result] : result);
      for (const [method, ...args] of calls) {
        const onArray =
          { splice: 'toSpliced', reverse: 'toReversed', sort: 'toSorted' }[method] ?? method;
        expect(listed(subject[method](...args)), method).toEqual(listed(array[onArray](...args)));
      }
    },
    100,
  );
});

test('an operation that changes nothing returns the receiver', () => {
  const results = [
    list.set(3, 3),
    list.update(-1, (n) => n),
    list.push(),
    list.unshift(),
    list.splice(3, 0),
    list.splice(3, 2, 3, 4),
    list.slice(),
    list.concat([], List.empty()),
    list.map((n) => n),
    list.flatMap((n) => List.of(n)),
    list.filter(() => true),
    list.sort(),
    list.sortBy(() => 0),
    list.batch((draft) => draft.push(1).pop().set(0, 9).set(0, 0)),
    List.from(list),
    List.empty().concat(list),
  ];
  for (const result of results) expect(result).toBe(list);
  for (const method of ['pop', 'shift', 'clear', 'reverse'])
    expect(List.empty()[method]()).toBe(List.empty());
  expect(list.clear()).toBe(List.of());
});

test('undefined is an item like any other', () => {
  const blanks = range(33).reduce((grown) => grown.push(undefined), List.empty());
  expect([blanks.size, blanks.get(32, 'none'), blanks.get(33, 'none')]).toEqual([
    33,
    undefined,
    'none',
  ]);
  expect(List.of(2, undefined, 10).sort().toArray()).toEqual([undefined, 2, 10]);
  expect(List.from(new Array(2)).includes(undefined)).toBe(true);
});

test('items are found and sorted by value', () => {
  const rows = List.of({ n: [2] }, { n: [1], first: true }, { n: [1] });
  expect([rows.indexOf({ n: [1] }), rows.first(), rows.last()]).toEqual([
    2,
    { n: [2] },
    { n: [1] },
  ]);
  expect(rows.sortBy((row) => row.n).toArray()).toEqual([rows.get(1), rows.get(2), rows.get(0)]);
});

test('a bad index is a RangeError in a write, and undefined in a read', () => {
  for (const index of [2 ** 30, NaN, 40.5, -71, 71, Infinity, '1', undefined, 1n]) {
    for (const method of ['set', 'update', 'insert', 'delete'])
      expect(() => list[method](index, () => 0)).toThrow(RangeError);
    expect([list.get(index), list.at(index)]).toEqual([undefined, undefined]);
  }
  expect(() => List.of(1, 2).set(2, 0)).toThrow(
    'List.set: index 2 is outside 0..1; use push or insert to add an item',
  );
  expect(() => List.of(1, 2).insert(3, 0)).toThrow('List.insert: index 3 is outside 0..2');
  expect(() => List.empty().delete(0)).toThrow('List.delete: index 0 is outside an empty List');
  expect(() => list.slice(0.5)).toThrow(new RangeError('List.slice: index 0.5 is not an integer'));
  expect(() => list.splice('1')).toThrow(new TypeError('List.splice: expected an index, got "1"'));
  expect(List.of('a', 'b').insert(-1, 'x').insert(3, 'y').toArray()).toEqual(['a', 'x', 'b', 'y']);
});

test('other bad input names the method and the cause', () => {
  expect(() => list.concat('ab')).toThrow(
    'List.concat: expected a collection or an array, not a string',
  );
  expect(() => List.from(3)).toThrow('List.from: expected an iterable, got 3');
  expect(() => list.sort((a, b) => a > b)).toThrow(
    'List.sort: expected the comparator to return a number',
  );
  expect(() => List.empty().reduce((a) => a)).toThrow(
    'List.reduce: an empty List needs an initial value',
  );
  produce({ inner: {} }, ({ inner }) => {
    const calls = {
      set: [0, inner],
      update: [0, () => inner],
      push: [inner],
      unshift: [inner],
      insert: [0, inner],
      splice: [0, 0, inner],
      concat: [[inner]],
      map: [() => inner],
      flatMap: [() => inner],
    };
    for (const [method, args] of Object.entries(calls))
      expect(() => list[method](...args)).toThrow(new RegExp(`^List.${method}: .*current`));
    expect(() => List.of(inner)).toThrow('current()');
  });
});

test('a draft reads its own writes, and ends with its callback', () => {
  let kept;
  const next = List.of(1, 2, 3).batch((draft) => {
    kept = draft.update(0, (n) => (draft.push(4), n + 10)).delete(1);
    expect([draft.size, draft.get(-1), draft.get(9, 'none')]).toEqual([3, 4, 'none']);
  });
  expect(next.toArray()).toEqual([11, 3, 4]);
  expect(() => kept.push(5)).toThrow('List.batch: draft.push was used outside the batch callback');
});

test('five thousand one-item concats, and a million items, need no deep stack', () => {
  expect(
    range(5000)
      .reduce((grown, n) => List.of(n).concat(grown), List.empty())
      .get(4000),
  ).toBe(999);
  expect(
    List.from(range(1e6))
      .insert(5e5, 'x')
      .get(5e5 + 1),
  ).toBe(5e5);
});

test('a List doubled past 2^32 items is indexed rightly', () => {
  const huge = range(28).reduce((grown) => grown.concat(grown), List.from(range(32)));
  expect([huge.size, huge.get(2 ** 32 + 5), huge.set(-2, 'x').get(2 ** 33 - 2)]).toEqual([
    2 ** 33,
    5,
    'x',
  ]);
});

test('splice treats a missing and an undefined count as Array does', () => {
  for (const args of [[1], [1, undefined], [1, null], [1, undefined, 9]]) {
    expect([...List.of(1, 2, 3).splice(...args)]).toEqual([1, 2, 3].toSpliced(...args));
  }
});

test('a subtracting comparator copes with infinities, and a mapping function is not ignored', () => {
  expect([...List.of(Infinity, 1, Infinity).sort((a, b) => a - b)]).toEqual([
    1,
    Infinity,
    Infinity,
  ]);
  expect(() => List.from([1], String)).toThrow(/^List.from: expected no options/);
});
