import fc from 'fast-check';
import {
  applyPatch,
  BiMap,
  byProjection,
  ChainMap,
  diff,
  equals,
  HashMap,
  HashSet,
  invertPatch,
  List,
  MultiMap,
  OrderedMap,
  OrderedSet,
  PatchError,
  SortedMap,
  SortedSet,
} from 'hashwood';
import { describe, expect, test } from 'vitest';
import { validate } from '../../collections/validate.js';
import { check } from '../../support/check.js';
import { dice, forAll, forDice, range, shuffled, tally } from '../../support/random.js';
import { deepFreeze, Token, twin, value, variant } from '../../support/values.js';

function roundTrip(a, b) {
  const patch = deepFreeze(diff(a, b));
  check(!patch.length === equals(a, b), 'the patch is empty only for equal values');
  check(equals(applyPatch(a, patch), b), 'the patch gives b');
  check(equals(applyPatch(b, invertPatch(patch)), a), 'its inverse gives a');
  tally.operations += 3;
  return patch;
}

describe('a patch turns a into b, and its inverse turns b into a', () => {
  test('for unrelated values', () => {
    forAll([value, value], (a, b) => roundTrip(deepFreeze(a), deepFreeze(b)), 500);
  });

  test('for related values, and on an equal copy', () => {
    forAll(
      [value, fc.integer()],
      (a, seed) => {
        const b = variant(deepFreeze(a), dice(seed));
        const patch = roundTrip(a, deepFreeze(b));
        check(equals(applyPatch(twin(a), patch), b), 'the patch fits a copy');
      },
      2000,
    );
  });

  test('for sequences, with at most one operation for each edit', () => {
    forDice((roll) => {
      const alphabet = [2, 5, 1e6][roll(3)];
      const a = range(roll(200)).map(() => roll(alphabet));
      const b = [...a];
      const edits = roll(2) ? roll(10) : roll(150);
      for (let i = 0; i < edits; i++)
        b.splice(roll(b.length + 1), roll(2), ...range(roll(2), roll(alphabet)));
      const patch = roundTrip(a, b);
      if (edits <= 32) expect(patch.length).toBeLessThanOrEqual(edits);
      expect(roundTrip(List.from(a), List.from(b))).toEqual(patch);
    }, 300);
  });

  test('for insertion orders, related or built apart', () => {
    forDice((roll) => {
      const a = OrderedMap.from(shuffled(range(roll(40)), roll).map((id) => [[id], 0]));
      let b = a;
      const edits = roll(12);
      for (let i = 0; i < edits; i++) {
        const method = ['set', 'delete', 'moveToFront', 'moveToEnd', 'moveTo'][roll(5)];
        b = b[method]([roll(50)], roll(method === 'moveTo' ? b.size || 1 : 2));
      }
      roundTrip(a, b.reverse());
      roundTrip(a, b.slice(roll(9), roll(40)));
      expect(roundTrip(a, b).length).toBeLessThanOrEqual(edits);
      roundTrip(a, OrderedMap.from([...b]));
      roundTrip(OrderedSet.from(a.keys()), OrderedSet.from(shuffled(b.keys(), roll)));
    }, 300);
  });
});

describe('the operations', () => {
  const ignoreCase = { equivalence: byProjection((key) => key.toLowerCase()) };
  const byLength = { compare: (a, b) => a.length - b.length };
  const add = (path, value, more) => ({ op: 'add', path, value, ...more });
  const remove = (path, previous, more) => ({ op: 'remove', path, previous, ...more });
  const replace = (path, previous, value) => ({ op: 'replace', path, value, previous });

  test.each([
    [1, 2, [replace([], 1, 2)]],
    [{ a: undefined }, {}, [remove(['a'], undefined)]],
    [[0, 0, 0], [1, 0, 0], [replace([0], 0, 1)]],
    [[{ n: 1 }], [{ n: 2 }], [replace([0, 'n'], 1, 2)]],
    [new Set([[1]]), new Set([[1], [2]]), [add([[2]], [2])]],
    [new Map([[[1], 'a']]), new Map([[[1], 'b']]), [replace([[1]], 'a', 'b')]],
    [HashSet.of(1), HashSet.of(1, 2), [add([2], 2)]],
    [OrderedSet.of('a', 'c'), OrderedSet.of('a', 'b', 'c'), [add(['b'], 'b', { index: 1 })]],
    [
      OrderedMap.from({ a: 1, b: 2, c: 3 }),
      OrderedMap.from({ b: 2, c: 3 }),
      [remove(['a'], 1, { index: 0 })],
    ],
    [
      OrderedSet.from('abcd'),
      OrderedSet.from('bcda'),
      [{ op: 'move', path: ['a'], from: 0, to: 3 }],
    ],
    [
      MultiMap.from([['k', 1]]),
      MultiMap.from([
        ['k', 1],
        ['k', 2],
      ]),
      [add(['k', 2], 2)],
    ],
    [BiMap.from({ a: 1 }), BiMap.from({ a: 2 }), [remove(['a'], 1), add(['a'], 2)]],
    [ChainMap.of({}, { a: 1 }), ChainMap.of({}, { a: 2 }), [replace([1, 'a'], 1, 2)]],
    [HashMap.from({ a: 1 }, ignoreCase), HashMap.from({ A: 1 }, ignoreCase), []],
    [
      SortedSet.from(['a'], byLength),
      SortedSet.from(['b'], byLength),
      [remove(['a'], 'a'), add(['b'], 'b')],
    ],
  ])('from %s to %s', (a, b, expected) => {
    expect(roundTrip(a, b)).toStrictEqual(expected);
  });

  test.each([
    [HashMap.from({ a: 1 }), OrderedMap.from({ a: 1 })],
    [HashMap.from({ a: 1 }), HashMap.from({ a: 1 }, ignoreCase)],
    [[1], List.of(1)],
    [ChainMap.of({}), ChainMap.of({}, {})],
    [new Set([[1], [1]]), new Set([[1]])],
    [new Token(1), new Token(2)],
  ])('%s gives way to %s whole', (a, b) => {
    expect(roundTrip(a, b)).toEqual([replace([], a, b)]);
  });

  test('editing the last item and dropping the first can be undone', () => {
    expect(roundTrip(List.of(1, 2, 3), List.of(2, 4))).toHaveLength(2);
  });

  test('a long block, or many scattered removals, cost one operation an item', () => {
    const items = range(5000);
    expect(
      roundTrip(items, [...range(2000), ...range(700, 1e6), ...range(3000, 2000)]),
    ).toHaveLength(700);
    expect(
      roundTrip(
        items,
        items.filter((n) => n % 10),
      ),
    ).toHaveLength(500);
  });

  test('whatever two versions share is not visited', () => {
    let calls = 0;
    class Counted extends Token {
      equals(other) {
        return ++calls && super.equals(other);
      }
    }
    const items = range(20_000).map((id) => new Counted(id));
    const list = List.from(items);
    const pairs = [
      [list, list.insert(777, 0)],
      [list, list.delete(9999)],
    ];
    for (const Type of [HashMap, OrderedMap, SortedMap]) {
      const map = Type.from(items.entries());
      pairs.push([map, map.set(5, new Counted(-1))]);
    }
    for (const [a, b] of pairs) expect(diff({ a }, { a: b })).toHaveLength(1);
    expect(calls).toBeLessThan(20);
  });

  test('untouched parts keep their references', () => {
    const a = { kept: { n: 1 }, list: [{ n: 1 }, { n: 2 }] };
    const next = applyPatch(a, diff(a, { kept: { n: 1 }, list: [{ n: 1 }, { n: 3 }] }));
    expect(next.kept).toBe(a.kept);
    expect(next.list[0]).toBe(a.list[0]);
    expect(applyPatch(a, [replace(['kept', 'n'], 1, 1)])).toBe(a);
  });

  test('a patch never changes its own values', () => {
    const patch = deepFreeze([add(['a'], { list: [] }), add(['a', 'list', 0], 1)]);
    expect(applyPatch({}, patch)).toEqual({ a: { list: [1] } });
  });

  test.each([
    [{}, replace(['a', 'b'], 1, 2), /path is missing/],
    [{}, add(['__proto__', 'polluted'], 1), /path is missing/],
    [{}, add(['constructor', 'prototype', 'polluted'], 1), /path is missing/],
    [{}, add([{}], 1), /path is missing/],
    [{ a: 1 }, add(['a'], 1), /there already/],
    [{ a: 1 }, remove(['a'], 2), /1 is there, not 2/],
    [1, remove([], 1), /root/],
    [[1], add([2], 1), /past the end/],
    [List.of(1), remove([-1], 1), /path is missing/],
    [HashSet.of(1), add([2], 3), /not the member/],
    [HashSet.of([1]), replace([[1], 0], 1, 2), /path is missing/],
    [HashSet.of(1), { op: 'move', path: [1], from: 0, to: 0 }, /no insertion order/],
    [OrderedSet.of(1, 2), { op: 'move', path: [1], from: 1, to: 0 }, /position 0, not 1/],
    [OrderedSet.of(1, 2), remove([1], 1, { index: 1 }), /position 0, not 1/],
    [OrderedSet.of(1), add([2], 2, { index: 2 }), /past the end/],
    [BiMap.from({ a: 1 }), add(['b'], 1), /another key/],
    [ChainMap.of({}), add([0], {}), /needs a key/],
    [ChainMap.of({}), add([1, 'a'], 1), /path is missing/],
    [MultiMap.empty(), remove(['k', 1], 1), /path is missing/],
    [{}, { op: 'copy', path: ['a'] }, /not an operation/],
    [{}, { op: 'add', path: ['a'] }, /not an operation/],
  ])('%s refuses %j', (root, operation, message) => {
    const apply = () => applyPatch(deepFreeze(root), [operation]);
    expect(apply).toThrow(PatchError);
    expect(apply).toThrow(message);
    expect(apply).toThrow(expect.objectContaining({ name: 'PatchError', path: operation.path }));
    expect('polluted' in {}).toBe(false);
  });

  test.each([0, 0.5, '1', null, -1n])("an add or a remove ignores a move's position of %s", (n) => {
    const stray = { from: n, to: n };
    const apply = (operation) => [...applyPatch(OrderedSet.from('abc'), [operation])].join('');
    expect(apply(add(['x'], 'x', { index: 2, ...stray }))).toBe('abxc');
    expect(apply(add(['x'], 'x', stray))).toBe('abcx');
    expect(apply(remove(['b'], 'b', { index: 1, ...stray }))).toBe('ac');
    expect(apply(remove(['b'], 'b', stray))).toBe('ac');
  });

  test('a patch must be an array', () => {
    expect(() => applyPatch({}, {})).toThrow(/^applyPatch: expected an array/);
    expect(() => invertPatch([null])).toThrow(/^invertPatch: null is not an operation/);
  });
});

const FIELDS = ['op', 'path', 'value', 'previous', 'index', 'from', 'to'];
const OPS = ['add', 'remove', 'replace', 'move'];

test('a damaged patch applies or throws a PatchError, and leaves the state as it was', () => {
  forAll(
    [value, value, fc.integer()],
    (a, junk, seed) => {
      const roll = dice(seed);
      const patch = diff(a, variant(a, roll)).map((operation) => ({ ...operation }));
      if (!patch.length) return;
      const victim = patch[roll(patch.length)];
      const field = FIELDS[roll(FIELDS.length)];
      const choices = [
        junk,
        roll(4),
        OPS[roll(OPS.length)],
        victim.path.slice(0, -1),
        [...victim.path, junk],
        [...victim.path.slice(0, -1), junk],
      ];
      victim[field] = choices[roll(choices.length)];
      const copy = twin(a);
      try {
        applyPatch(a, shuffled(patch, roll));
      } catch (error) {
        if (!(error instanceof PatchError)) throw error;
      }
      check(equals(a, copy), 'the state is unchanged');
    },
    2000,
  );
});

test('no damage to one field of a patch leaves an unsound collection', () => {
  const junk = [0, 2, 99, -1, 0.5, NaN, 1n, '1', null, undefined, {}, [], [1], [1, 1]];
  forDice((roll) => {
    const Type = [OrderedMap, OrderedSet, SortedMap, SortedSet, HashMap, HashSet][roll(6)];
    const [a, b] = range(2).map(() => {
      const keys = shuffled(range(6), roll).slice(roll(3));
      return Type.from('set' in Type.empty() ? keys.map((key) => [key, roll(2)]) : keys);
    });
    diff(a, b).reduce((state, operation) => {
      for (const field of FIELDS) {
        for (const damage of [...junk, ...OPS]) {
          tally.operations++;
          try {
            validate(applyPatch(state, [{ ...operation, [field]: damage }]));
          } catch (error) {
            if (!(error instanceof PatchError)) throw error;
          }
        }
      }
      return applyPatch(state, [operation]);
    }, a);
  }, 30);
});
