/** What every PersistentSet promises. */
import Immutable from 'immutable';
import { describe, expect, test } from 'vitest';
import { asReadonlyMap, equals, HashMap, List, OrderedSet } from 'hashwood';
import { range } from '../../support/random.js';
import { deepFreeze } from '../../support/values.js';
import { families } from '../families.js';

const ALGEBRA = [
  'union',
  'intersection',
  'difference',
  'symmetricDifference',
  'isSubsetOf',
  'isSupersetOf',
  'isDisjointFrom',
  'changes',
];

describe.each(families)('$name set', ({ Set: Type, options, key, id }) => {
  const of = (...ids) => Type.from(ids.map(key), options);
  const empty = Type.empty(options);
  const name = empty[Symbol.toStringTag];
  const sample = of(...range(40));

  test('an operation that changes nothing returns the receiver', () => {
    const results = [
      sample.add(key(1)),
      sample.delete(key(99)),
      sample.filter(() => true),
      sample.map((member) => member, options),
      sample.union(of(1, 2)),
      sample.union([key(1)]),
      sample.intersection(of(...range(45))),
      sample.difference(of(99)),
      sample.symmetricDifference([]),
      sample.batch((draft) => draft.add(key(99)).delete(key(99))),
      Type.from(sample, options),
    ];
    for (const result of results) expect(result).toBe(sample);
    expect(sample.clear()).toBe(empty);
  });

  test('a batch that swaps one member for another is a change', () => {
    expect(
      of(1, 2)
        .batch((draft) => draft.delete(key(2)).add(key(3)))
        .equals(of(1, 3)),
    ).toBe(true);
  });

  test('iteration is that of a native Set', () => {
    const all = [...sample];
    const calls = [];
    sample.forEach((...args) => calls.push(args) > 0);
    expect([[...sample.keys()], [...sample.values()], sample.toArray()]).toEqual([all, all, all]);
    expect([[...sample.entries()], calls]).toEqual([
      [...new Set(all).entries()],
      [...new Set(all).entries()],
    ]);
    expect(sample.reduce((list, member) => [...list, member], [])).toEqual(all);
    expect(sample.find((member) => id(member) % 2)).toBe(all.find((member) => id(member) % 2));
    expect(sample.find(() => false)).toBeUndefined();
    expect([
      sample.some((m) => id(m) === 39),
      sample.every((m) => id(m) < 39),
      sample.every(() => 1),
    ]).toEqual([true, false, true]);
  });

  test('map starts from the default options, and merges equal results', () => {
    expect(
      sample
        .map((member) => id(member) % 2)
        .equals(Type.from(new Set([...sample].map((m) => id(m) % 2)))),
    ).toBe(true);
  });

  test('any iterable is an operand, and a map stands for its keys', () => {
    const members = [key(1), key(2), key(2)];
    const pairs = members.map((member) => [member, 'value']);
    const operands = [
      members,
      new Set(members),
      List.from(members),
      OrderedSet.from(members),
      Immutable.List(members),
      new Map(pairs),
      HashMap.from(pairs),
      Immutable.Map(pairs),
      asReadonlyMap(HashMap.from(pairs)),
    ];
    for (const operand of operands) {
      expect(empty.union(operand)[Symbol.toStringTag]).toBe(name);
      expect(equals(of(2, 3).intersection(operand), of(2))).toBe(true);
      expect(equals(of(2, 3).symmetricDifference(operand), of(3, 1))).toBe(true);
      expect([
        of(1).isSubsetOf(operand),
        of(1, 2).isSupersetOf(operand),
        of(3).isDisjointFrom(operand),
      ]).toEqual([true, true, true]);
    }
  });

  test('a string or a number as an operand names the method', () => {
    for (const method of ALGEBRA) {
      expect(() => sample[method]('ab')).toThrow(
        new TypeError(
          `${name}.${method}: expected a collection or an array, not a string, got "ab"`,
        ),
      );
      expect(() => sample[method](5)).toThrow(
        new TypeError(`${name}.${method}: expected an iterable, got 5`),
      );
    }
    expect(() => Type.from({ a: 1 }, options)).toThrow(
      `${name}.from: expected an iterable, got { "a": 1 }`,
    );
    for (const method of ['filter', 'map', 'forEach', 'find', 'some', 'every', 'reduce', 'batch']) {
      expect(() => empty[method]()).toThrow(`${name}.${method}: expected a function`);
    }
  });

  test('a draft ends with its callback, even one that throws', () => {
    let kept;
    const edit = (draft) => {
      kept = draft.add(key(50));
      throw new Error('stop');
    };
    expect(() => sample.batch(edit)).toThrow('stop');
    expect(() => kept.add(key(51))).toThrow(TypeError);
    expect(sample.size).toBe(40);
  });

  test('a deeply frozen set works', () => {
    expect(
      deepFreeze(of(...range(40)))
        .union(deepFreeze(of(45)))
        .delete(key(1)).size,
    ).toBe(40);
  });
});
