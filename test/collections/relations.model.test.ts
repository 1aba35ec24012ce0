/** MultiMap and BiMap, against a list of pairs. */
import { expect, test } from 'vitest';
import { BiMap, equals, hash, HashSet, MultiMap } from 'hashwood';
import { forDice, tally } from '../support/random.js';

const boxed = (pairs) => pairs.map(([k, v]) => [[k], { v }]);
const unboxed = (pairs) => [...pairs].map(([[k], { v }]) => [k, v]).sort();

function run(Type, operations, agree) {
  forDice((roll) => {
    const versions = [[Type.empty(), []]];
    for (let step = 0; step < 60; step++) {
      tally.operations++;
      const [actual, model] =
        versions[Math.max(roll(versions.length), versions.length - 1 - roll(3))];
      const [k, v] = [roll(5), roll(5)];
      const choices = operations(actual, model, k, v, (test) =>
        model.filter(([a, b]) => !test(a === k, b === v)),
      );
      const [next, pairs] = choices[roll(choices.length)]();
      expect(unboxed(next)).toEqual(pairs.toSorted());
      expect(next === actual).toBe(equals(pairs.toSorted(), model.toSorted()));
      expect([next.size, equals(next, actual)]).toEqual([pairs.length, next === actual]);
      const rebuilt = Type.from(boxed(pairs));
      expect([equals(next, rebuilt), hash(next)]).toEqual([true, hash(rebuilt)]);
      expect(unboxed([...next.inverse()].map((pair) => pair.reverse()))).toEqual(pairs.toSorted());
      expect(next.inverse().inverse()).toBe(next);
      expect(next.inverse()).toBe(next.inverse());
      agree(next, pairs, roll(5), roll(5));
      versions.push([next, pairs]);
    }
  }, 15);
}

test('a MultiMap agrees with its model', () => {
  run(
    MultiMap,
    (map, _, k, v, without) => {
      const add = () => [map.add([k], { v }), [...without((a, b) => a && b), [k, v]]];
      return [
        add,
        add,
        add,
        () => [map.delete([k], { v }), without((a, b) => a && b)],
        () => [map.deleteKey([k]), without((a) => a)],
      ];
    },
    (map, pairs, k, v) => {
      const values = pairs.filter(([a]) => a === k).map(([, b]) => b);
      expect(map.get([k]).equals(HashSet.from(values.map((b) => ({ v: b }))))).toBe(true);
      expect([map.has([k]), map.hasEntry([k], { v })]).toEqual([
        values.length > 0,
        values.includes(v),
      ]);
      const keys = new Set(pairs.map(([a]) => a));
      expect([map.keyCount, new Set([...map.keys()].flat())]).toEqual([keys.size, keys]);
    },
  );
});

test('a BiMap agrees with its model', () => {
  run(
    BiMap,
    (map, model, k, v, without) => [
      () => [map.forceSet([k], { v }), [...without((a, b) => a || b), [k, v]]],
      () => {
        if (!model.some(([a, b]) => b === v && a !== k))
          return [map.set([k], { v }), [...without((a) => a), [k, v]]];
        expect(() => map.set([k], { v })).toThrow(
          /^BiMap.set: the value .* belongs to the key .*forceSet/,
        );
        return [map, model];
      },
      () => [map.delete([k]), without((a) => a)],
      () => [map.deleteValue({ v }), without((_, b) => b)],
    ],
    (map, pairs, k, v) => {
      const byKey = pairs.find(([a]) => a === k);
      const byValue = pairs.find(([, b]) => b === v);
      expect([map.has([k]), map.get([k])?.v]).toEqual([!!byKey, byKey?.[1]]);
      expect([map.hasValue({ v }), map.getKey({ v })?.[0]]).toEqual([!!byValue, byValue?.[0]]);
    },
  );
});

test('BiMap.from refuses a value under two keys', () => {
  expect(() => BiMap.from({ a: [1], b: [1] })).toThrow(
    /^BiMap.from: the value \[1\] belongs to the key/,
  );
  expect([
    ...BiMap.from([
      ['a', 1],
      ['a', 2],
    ]).inverse(),
  ]).toEqual([[2, 'a']]);
});

test('undefined serves on either side of a BiMap', () => {
  const map = BiMap.empty().set(undefined, 1).set(2, undefined);
  expect([map.getKey(1, 'none'), map.getKey(undefined), map.deleteValue(1).size]).toEqual([
    undefined,
    2,
    1,
  ]);
  expect(() => map.set(3, 1)).toThrow(TypeError);
});

test('clear gives the one empty collection', () => {
  for (const Type of [BiMap, MultiMap]) {
    const map = Type.from({ a: 1 });
    expect(Type.from(map)).toBe(map);
    for (const empty of [map.clear(), Type.from([]), Type.empty().clear()])
      expect(empty).toBe(Type.empty());
  }
});
