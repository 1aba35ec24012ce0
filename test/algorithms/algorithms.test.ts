import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { equals, hash, HashSet, List, OrderedMap } from 'hashwood';
import {
  cartesianProduct,
  countBy,
  CycleError,
  duplicates,
  groupBy,
  indexBy,
  intersectAll,
  joinBy,
  mergeOverlapping,
  perfectHash,
  Registry,
  topologicalSort,
  unique,
} from 'hashwood/algorithms';
import { shallowEqual } from 'react-redux';
import { describe, expect, test } from 'vitest';
import { reactive } from 'vue';
import wordList from 'word-list';
import { collidingPair } from '../../bench/colliding-keys.js';
import { forAll, forDice, range, shuffled } from '../support/random.js';
import { twin, value } from '../support/values.js';

const key = fc.integer({ min: 0, max: 9 }).map((n) => [n >> 1, { odd: n & 1 }]);
const keys = fc.array(key, { maxLength: 12 });
const rows = fc.array(fc.record({ key, n: fc.nat() }));
const keyOf = (row) => row.key;
const holds = (items, x) => items.some((item) => equals(item, x));
const distinct = (items) => items.filter((x, i) => !holds(items.slice(0, i), x));
const expectEqual = (actual, expected) => expect(equals(actual, expected)).toBe(true);

describe('each agrees with its naive definition', () => {
  test('groupBy, countBy, indexBy, unique and duplicates', () => {
    forAll([rows], (items) => {
      const groups = OrderedMap.from(
        distinct(items.map(keyOf)).map((k) => [k, items.filter((row) => equals(row.key, k))]),
      );
      expectEqual(
        groupBy(items.values(), keyOf),
        groups.mapValues((group) => List.from(group)),
      );
      expectEqual(
        countBy(items.values(), keyOf),
        groups.mapValues((group) => group.length),
      );
      expectEqual(
        indexBy(items.values(), keyOf),
        groups.mapValues((group) => group.at(-1)),
      );
      const firsts = (least) =>
        [...groups.values()]
          .filter((group) => group.length >= least)
          .map(([first]) => items.indexOf(first));
      expect(unique(items.values(), keyOf).map((row) => items.indexOf(row))).toEqual(firsts(1));
      expect(duplicates(items.values(), keyOf).map((row) => items.indexOf(row))).toEqual(firsts(2));
    });
    forAll(
      [fc.array(value)],
      (items) => expectEqual(unique([...items, ...items.map(twin)]), distinct(items)),
      50,
    );
  });

  test('intersectAll', () => {
    forAll([fc.array(keys, { maxLength: 4 })], (lists) => {
      const common = lists.flat().filter((x) => lists.every((list) => holds(list, x)));
      expectEqual(intersectAll(...lists.map((list) => list.values())), HashSet.from(common));
    });
  });

  test('joinBy', () => {
    forAll([rows, rows], (left, right) => {
      const pairs = left.flatMap((l) =>
        right.filter((r) => equals(l.key, r.key)).map((r) => [l, r]),
      );
      expectEqual(joinBy(left.values(), right.values(), keyOf, keyOf), pairs);
    });
  });

  test('mergeOverlapping', () => {
    forDice((roll) => {
      const groups = range(roll(25)).map(() => range(roll(4)).map(() => [roll(50)]));
      const closure = (set) => {
        const next = set.union(groups.filter((group) => !set.isDisjointFrom(group)).flat());
        return next === set ? set : closure(next);
      };
      expectEqual(
        mergeOverlapping(groups),
        distinct(groups.flat().map((member) => closure(HashSet.of(member)))),
      );
    }, 100);
  });

  test('cartesianProduct', () => {
    forAll([fc.array(fc.array(fc.nat(), { maxLength: 3 }), { maxLength: 4 })], (lists) => {
      const tuples = lists.reduce(
        (heads, list) => heads.flatMap((head) => list.map((x) => [...head, x])),
        [[]],
      );
      expect([...cartesianProduct(...lists.map((list) => list.values()))]).toEqual(tuples);
    });
  });

  test('topologicalSort', () => {
    forDice((roll) => {
      const acyclic = roll(2);
      const entries = range(roll(12))
        .map(() => 1 + roll(14))
        .map((id) => [id, range(roll(3)).map(() => roll(acyclic ? id : 15))]);
      const needs = (id) => entries.flatMap(([node, list]) => (node === id ? list : []));
      const declared = entries.map(([id]) => id);
      const nodes = distinct(
        entries.flatMap(([id, list]) => [id, ...list.filter((each) => !declared.includes(each))]),
      );
      const order = [];
      for (
        let next;
        (next = nodes.find(
          (id) => !order.includes(id) && needs(id).every((each) => order.includes(each)),
        )) !== undefined;
      )
        order.push(next);
      const sort = () =>
        topologicalSort(entries.map(([id, list]) => [{ id }, list.map((each) => ({ id: each }))]));
      if (order.length === nodes.length) return expect(sort()).toEqual(order.map((id) => ({ id })));
      const reaches = (from, to) => {
        const seen = new Set(needs(from));
        for (const id of seen) for (const next of needs(id)) seen.add(next);
        return seen.has(to);
      };
      const groups = nodes.map((a) =>
        nodes.filter((b) => reaches(a, b) && reaches(b, a)).map((id) => ({ id })),
      );
      expect(sort).toThrow(CycleError);
      expect(sort).toThrow(
        expect.objectContaining({ cycles: distinct(groups.filter((group) => group.length)) }),
      );
    }, 400);
  });
});

describe('large inputs', () => {
  test('a chain of 100,000 nodes sorts, and closed into a ring is one cycle', () => {
    const chain = range(100_000).map((id) => [id, [id + 1]]);
    expectEqual(topologicalSort(chain), range(100_001).reverse());
    let cycles;
    try {
      topologicalSort([...chain, [100_000, [0]]]);
    } catch (error) {
      ({ cycles } = error);
    }
    expectEqual(cycles, [range(100_001)]);
    expect(
      mergeOverlapping(
        range(100_000)
          .reverse()
          .map((id) => [id, id + 1]),
      ).map((set) => set.size),
    ).toEqual([100_001]);
  });

  test('a group of a million items groups', () => {
    expect(groupBy(range(1e6), () => 0).get(0).size).toBe(1e6);
  });

  test('a product reads no more than it must, and closes what it opened', () => {
    let closed = false;
    function* naturals() {
      try {
        for (let n = 0; ; n++) yield n;
      } finally {
        closed = true;
      }
    }
    const [first, , third] = cartesianProduct(naturals(), 'ab');
    expect([first, third, closed]).toEqual([[0, 'a'], [1, 'a'], true]);
  });
});

describe('perfectHash', () => {
  function expectPerfect(items, strangers) {
    const index = perfectHash([...items, ...items.slice(0, 3)]);
    expect(index.size).toBe(items.length);
    expectEqual(
      Int32Array.from(items, (item) => index.indexOf(item)).sort(),
      Int32Array.from(range(items.length)),
    );
    expect(strangers.filter((stranger) => index.indexOf(stranger) !== -1)).toEqual([]);
  }

  test('any keys map one to one onto 0..size-1', () => {
    forAll(
      [fc.array(value, { maxLength: 30 })],
      (items) => {
        expectPerfect(
          distinct(items),
          [undefined, 0, {}, 'stranger'].filter((x) => !holds(items, x)),
        );
      },
      100,
    );
  });

  test('a dictionary', () => {
    const words = readFileSync(wordList, 'utf8').split('\n');
    expectPerfect(
      words,
      words.slice(0, 5000).map((word) => `${word}!`),
    );
  });

  test('keys whose hashes are equal', () => {
    forDice((roll) => {
      const colliding = range(2 + roll(300)).map((id) => collidingPair(hash, id));
      expectPerfect(shuffled([...colliding, ...range(roll(300))], roll), [
        collidingPair(hash, 999),
      ]);
    }, 10);
  });
});

describe('Registry', () => {
  const [parent, first] = Registry.empty().add('first');
  const [child, second] = parent.add(undefined);
  const [sibling] = parent.add(undefined);

  test('a handle works in its version and in descendants, inside Vue too', () => {
    const state = reactive({ child, first });
    expect([
      state.child.get(state.first),
      child.get(second),
      child.has(second),
      child.size,
    ]).toEqual(['first', undefined, true, 2]);
  });

  test('other libraries tell versions and handles apart, and cannot clone them empty', () => {
    expect([shallowEqual(parent, child), shallowEqual(first, second)]).toEqual([false, false]);
    expect(child).not.toEqual(sibling);
    expect(() => structuredClone(child)).toThrow(/could not be cloned/);
    expect(() => Object.assign(Registry.empty(), child)).toThrow(TypeError);
  });

  test('an ancestor, a sibling, a copy and an invention are refused', () => {
    const forged = [
      { ...second },
      structuredClone(second),
      Object.create(second),
      new second.constructor(),
      new Proxy(second, {}),
      1,
      undefined,
    ];
    for (const [registry, handle] of [
      [parent, second],
      [sibling, second],
      ...forged.map((each) => [child, each]),
    ]) {
      expect(registry.has(handle)).toBe(false);
      expect(() => registry.get(handle)).toThrow(/^Registry.get: neither/);
    }
  });
});

test('a key may be one array, refilled', () => {
  const scratch = [];
  expect([...countBy([1, 2, 1], (n) => Object.assign(scratch, [n]))]).toEqual([
    [[1], 2],
    [[2], 1],
  ]);
});

test.each([
  [() => groupBy(1, keyOf), /^groupBy: expected an iterable, got 1/],
  [() => countBy([]), /^countBy: expected a function/],
  [() => unique([], 'id'), /^unique: expected a function/],
  [() => intersectAll([], null), /^intersectAll: expected an iterable/],
  [() => joinBy([], [], keyOf), /^joinBy: expected a function/],
  [() => mergeOverlapping(['ab']), /^mergeOverlapping: .*not a string/],
  [() => cartesianProduct([1], 2), /^cartesianProduct: expected an iterable/],
  [
    () => topologicalSort([['a']]),
    /^topologicalSort: expected a \[node, dependencies\] pair as entry 0/,
  ],
  [() => topologicalSort([['a', 'users']]), /not a string, got "users"/],
  [() => perfectHash({}), /^perfectHash: expected an iterable/],
])('refuses %s', (work, message) => {
  expect(work).toThrow(message);
});
