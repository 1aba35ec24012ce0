/** The supplied key rules, identities, and orders that come from users' code. */
import {
  byIdentity,
  byProjection,
  byRef,
  byValue,
  compare,
  equals,
  hash,
  HashSet,
  List,
  SortedSet,
} from 'hashwood';
import { expect, test } from 'vitest';
// From the same copy as `pairOrderFor`, even when 'hashwood' names the build.
import { compare as sourceCompare } from '../../src/value/compare.js';
import { pairOrderFor } from '../../src/collections/sequence/pair-order.js';
import { nest, RankedToken, Token } from '../support/values.js';

test('byValue is equals and hash', () => {
  expect([byValue.equals([1], [1]), byValue.equals([1], [2]), byValue.hash([1])]).toEqual([
    true,
    false,
    hash([1]),
  ]);
});

test('byIdentity agrees with a native Set', () => {
  const keys = [0, -0, NaN, NaN, '0', [], [], Math.max];
  for (const a of keys)
    for (const b of keys) expect(byIdentity.equals(a, b)).toBe(new Set([a]).has(b));
  expect(byIdentity[Symbol.for('hashwood.rule')]).toBe('byIdentity');
});

test('byProjection hashes what it compares, and is one rule for one function', () => {
  expect(byProjection(Math.abs).hash(-3)).toBe(hash(3));
  expect(byProjection(Math.abs)).toBe(byProjection(Math.abs));
});

test('the names that two copies of the package share stay as they are', () => {
  hash(Math.max);
  expect(globalThis[Symbol.for('hashwood.identities')].ids.has(Math.max)).toBe(true);
  expect(byRef({})[Symbol.for('hashwood.ref')]).toBe(true);
  expect(List.of(1)[Symbol.for('hashwood.matches')](List.of(1))).toBe(true);
});

test('functions with one text hash apart, and a ref cannot be pointed elsewhere', () => {
  const make = () => () => 1;
  expect(hash(make())).not.toBe(hash(make()));
  expect(Object.isFrozen(byRef({}))).toBe(true);
  expect(byRef({})[Symbol.toStringTag]).toBe('Ref');
});

test('compareTo orders the instances of one class, or of classes that share it', () => {
  class Child extends RankedToken {}
  class Bound extends Token {
    compareTo = (other) => this.id - other.id;
  }
  class NoValue {
    compareTo() {
      return 1;
    }
  }
  expect([compare(new Child(1), new RankedToken(2)), compare(new Bound(2), new Bound(1))]).toEqual([
    -1, 1,
  ]);
  expect(() => compare(new NoValue(), new NoValue())).toThrow(/no order/);
});

test('a comparator orders strings too', () => {
  const words = [...'thequickbrownfxjmpsvlazydg'];
  expect([...SortedSet.from(words, { compare: (a, b) => compare(b, a) })]).toEqual(
    words.toSorted().reverse(),
  );
});

test('a pair order uses the comparator, then the keys, and is one function for one comparator', () => {
  const descending = (a, b) => b - a;
  const order = pairOrderFor(descending);
  expect(
    [
      [1, 'b'],
      [2, 'c'],
      [1, 'a'],
    ].sort(order),
  ).toEqual([
    [2, 'c'],
    [1, 'a'],
    [1, 'b'],
  ]);
  expect([pairOrderFor(descending), pairOrderFor(undefined), pairOrderFor(sourceCompare)]).toEqual([
    order,
    sourceCompare,
    sourceCompare,
  ]);
  expect(() => pairOrderFor(1)).toThrow(/^sorted: expected a function/);
});

test('each walk refuses depth under its own name', () => {
  const deep = () => nest(501, [(x) => [x]]);
  for (const walk of [equals, hash, compare])
    expect(() => walk(deep(), deep())).toThrow(new RegExp(`^${walk.name}: `));
});

test('an object that only looks like a known kind compares by identity', () => {
  const tagged = (tag, members) => () => Object.create({ [Symbol.toStringTag]: tag, ...members });
  const lookAlikes = [
    tagged('Clock', { getTime: () => 0 }),
    tagged('Options', { flags: '', source: '' }),
    tagged('RegExp', {}),
    tagged('Bag', { size: 0, entries: () => [], [Symbol.iterator]: () => [].values() }),
    tagged('Half', { hashCode: () => 0 }),
  ];
  for (const make of lookAlikes) expect(equals(make(), make())).toBe(false);
});

test('a frozen array with an index getter is copied', () => {
  let n = 0;
  const key = Object.freeze(Object.defineProperty([1], 1, { get: () => n, enumerable: true }));
  const set = HashSet.of(key, [key]);
  n++;
  expect(set.has([1, 0])).toBe(true);
  expect(set.has([[1, 0]])).toBe(true);
  expect([...set]).toContainEqual([1, 0]);
});

test('a frozen record with one getter among its fields is copied', () => {
  let n = 0;
  const key = Object.freeze({
    fixed: 1,
    get moving() {
      return n;
    },
  });
  const set = HashSet.of(key);
  n++;
  expect([...set]).toEqual([{ fixed: 1, moving: 0 }]);
});
