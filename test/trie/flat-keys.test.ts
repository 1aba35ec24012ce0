import { compare, equals, hash, HashMap, HashSet } from 'hashwood';
import { expect, test } from 'vitest';
import { collidingPair } from '../../bench/colliding-keys.js';
import { boxOf, compareKeys, sameBoxes } from '../../src/trie/keys/box.js';
import { range } from '../support/random.js';

/** Every array of this length over a few primitives. */
const arraysOf = (length) =>
  length
    ? arraysOf(length - 1).flatMap((items) => [1, 'x', undefined].map((item) => [...items, item]))
    : [[]];

const recordOf = (names, items) => Object.fromEntries(items.map((item, i) => [names[i], item]));

/** Arrays and records on both sides of the limit of three parts, with fields in several orders. */
const keys = () =>
  range(5)
    .flatMap(arraysOf)
    .flatMap((items) => [
      items,
      ...['abcd', 'cbad', 'abdc', 'acbd'].map((names) => recordOf(names, items)),
    ]);

test('a box has the hash of its key', () => {
  for (const key of keys()) expect(boxOf(key).hash).toBe(hash(key) >> 1);
});

test('boxes with one hash are the same only if their keys are equal', () => {
  const short = keys().filter((key) => Object.keys(key).length < 4);
  const all = [...short, [[1]], [[2]], [NaN, 1], [NaN, 1]];
  const boxes = all.map((key) => Object.assign(boxOf(key), { hash: 0 }));
  for (const [i, box] of boxes.entries())
    expect(boxes.map((other) => sameBoxes(box, other))).toEqual(
      all.map((other) => equals(all[i], other)),
    );
});

test('boxes are in the order of their keys', () => {
  const all = [...keys().filter((key) => Object.keys(key).length < 4), [[1]], [NaN, 1], [-0, 1]];
  for (const key of all)
    expect(all.map((other) => compareKeys(boxOf(key), boxOf(other)))).toEqual(
      all.map((other) => compare(key, other)),
    );
});

test('a field that all objects inherit is no part of a key', () => {
  const set = HashSet.of({ a: 1, late: 2 }, { a: 1 });
  Object.prototype.late = 2;
  try {
    expect([...set.delete({ a: 1 })]).toEqual([{ a: 1, late: 2 }]);
  } finally {
    delete Object.prototype.late;
  }
});

test('forEach goes in the order of iteration, and gives keys to any callback that can see them', () => {
  const colliding = range(20).map((x) => collidingPair(hash, x));
  const map = HashMap.from(
    [...range(600).map((n) => [n, 'x']), ...colliding].map((k, i) => [k, i]),
  );
  let seen;
  const callbacks = [
    (value, key) => seen.push([key, value]),
    (value, key = 0) => seen.push([key, value]),
    (value, ...rest) => seen.push([rest[0], value]),
    function (value) {
      // eslint-disable-next-line prefer-rest-params
      seen.push([arguments[1], value]);
    },
  ];
  for (const callback of callbacks) {
    seen = [];
    map.forEach(callback);
    expect(seen).toEqual([...map]);
  }
  seen = [];
  map.forEach((value) => seen.push(value));
  expect(seen).toEqual([...map.values()]);
});

test('a key is read back whole and frozen, with its fields in their own order', () => {
  for (const key of keys()) {
    const set = HashSet.of(key);
    const [stored] = set;
    expect(stored).toStrictEqual(key);
    expect(Object.keys(stored)).toEqual(Object.keys(key));
    expect(Object.isFrozen(stored)).toBe(true);
    expect([...set][0]).toBe(stored);
  }
});

test.each([1, 2, 3])('each part of a flat key of %i is read once', (length) => {
  for (const key of [range(length), recordOf('cab', range(length))]) {
    const reads = [];
    for (const [name, value] of Object.entries(key))
      Object.defineProperty(key, name, { get: () => (reads.push(name), value) });
    const [stored] = HashSet.empty().add(key);
    expect(reads.toSorted()).toEqual(Object.keys(key).toSorted());
    expect(Object.values(stored)).toEqual(range(length));
  }
});

test.each(['__proto__', 'constructor', 'toString'])('a field may be named %s', (name) => {
  const keyOf = (value) => recordOf(['id', name], [1, value]);
  const set = HashSet.of(keyOf('x'));
  expect(Object.entries([...set][0])).toEqual(Object.entries(keyOf('x')));
  expect(set.has(keyOf('x'))).toBe(true);
  expect(set.has(keyOf('y'))).toBe(false);
});

test('an object that only looks like a flat record is a key by identity', () => {
  class Point {
    x = 1;
  }
  const heir = Object.assign(Object.create({ inherited: true }), { x: 1 });
  for (const key of [new Point(), heir]) {
    const set = HashSet.of(key);
    expect([...set][0]).toBe(key);
    expect(set.has({ x: 1 })).toBe(false);
  }
});

test('keys are found after many other shapes of record', () => {
  const keyOf = (i) => ({ [`field${i}`]: i, id: 1 });
  const set = HashSet.from(range(100).map(keyOf));
  expect(range(100).filter((i) => !set.has(keyOf(i)))).toEqual([]);
  expect(set.size).toBe(100);
});
