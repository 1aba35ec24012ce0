import vm from 'node:vm';
import fc from 'fast-check';
import {
  BiMap,
  ChainMap,
  deleteIn,
  equals,
  getIn,
  HashMap,
  HashSet,
  hasIn,
  List,
  MultiMap,
  OrderedMap,
  setIn,
  SortedMap,
  updateIn,
} from 'hashwood';
import { describe, expect, test } from 'vitest';
import { dice, forAll } from '../../support/random.js';
import { deepFreeze, Token, twin, value } from '../../support/values.js';

const state = deepFreeze({
  board: HashMap.from([[[2, 3], { moves: List.of(new Map([[{ n: 1 }, ['a', 'b']]])) }]]),
  other: { n: 1 },
});
const path = ['board', [2, 3], 'moves', 0, { n: 1 }, 1];

describe('reading', () => {
  test('a path runs through every kind of level, with composite keys as steps', () => {
    expect(getIn(state, path)).toBe('b');
    expect(hasIn(state, path)).toBe(true);
    expect(getIn(state, [])).toBe(state);
    expect(getIn(ChainMap.of({}, { a: BiMap.from({ b: 1 }) }), ['a', 'b'])).toBe(1);
    expect(getIn(MultiMap.from([['a', 1]]), ['a']).equals(HashSet.of(1))).toBe(true);
    expect(getIn(List.of(1, 2), [-1])).toBe(2);
  });

  test.each([
    [{}, 'toString'],
    [{}, '__proto__'],
    [{}, 'constructor'],
    [{ 'a,b': 1 }, ['a', 'b']],
    [[1], 'length'],
    [[1], -1],
    [[1], 0.5],
    [[1], 1],
    ['abc', 0],
    [null, 'a'],
    [HashMap.empty(), 'size'],
    [new Map(), [1]],
    [HashSet.of(1), 1],
    [MultiMap.empty(), 1],
    [new Token(1), 'constructor'],
  ])('%j has nothing at %j', (root, step) => {
    expect(hasIn(root, [step])).toBe(false);
    expect(getIn(root, [step, 'deeper'], 'none')).toBe('none');
  });

  test('a stored undefined is not missing', () => {
    for (const root of [
      { 0: undefined },
      [undefined],
      List.of(undefined),
      new Map([[0, undefined]]),
    ]) {
      expect(getIn(root, [0], 'none')).toBe(undefined);
    }
  });
});

describe('writing', () => {
  test('only the levels on the path are new', () => {
    const next = setIn(state, path, 'c');
    expect(getIn(next, path.slice(0, -1))).toEqual(['a', 'c']);
    expect(getIn(next, path.slice(0, -2)).size).toBe(1);
    expect(next.other).toBe(state.other);
    expect(getIn(state, path)).toBe('b');
  });

  test('a write that changes nothing returns its input', () => {
    expect(setIn(state, path, 'b')).toBe(state);
    expect(updateIn(state, path, (same) => same)).toBe(state);
    for (const missing of [
      ['nope', 'a'],
      ['other', 'n', 'x'],
      ['board', [9]],
      ['board', [2, 3], 'moves', 4],
    ]) {
      expect(deleteIn(state, missing)).toBe(state);
    }
  });

  test('undefined under a new key is a change', () => {
    expect(Object.keys(setIn({}, ['a'], undefined))).toEqual(['a']);
    expect(updateIn(HashMap.empty(), ['a'], (same) => same).size).toBe(1);
  });

  test('the index past the end appends, and a deletion closes the gap', () => {
    expect(setIn([1], [1], 2)).toEqual([1, 2]);
    expect([...setIn(List.of(1), [1], 2)]).toEqual([1, 2]);
    expect(deleteIn([1, 2, 3], [1])).toEqual([1, 3]);
    expect([...deleteIn(List.of(1, 2, 3), [-2])]).toEqual([1, 3]);
  });

  test.each(['__proto__', 'constructor', 'toString'])('%s is written as a field', (name) => {
    const next = setIn({}, [name, 'polluted'], 1, { create: true });
    expect(Object.getPrototypeOf(next)).toBe(Object.prototype);
    expect(Object.entries(setIn(next, ['b'], 2))).toEqual([
      [name, { polluted: 1 }],
      ['b', 2],
    ]);
    expect(Object.keys(deleteIn(next, [name]))).toEqual([]);
    expect('polluted' in {}).toBe(false);
  });

  test('objects without a prototype, or from another realm, are levels', () => {
    expect(Object.getPrototypeOf(setIn(Object.create(null), ['a'], 1))).toBe(null);
    const foreign = vm.runInNewContext('({ a: [new Map()] })');
    expect(equals(setIn(foreign, ['a', 0, 'k'], 1), { a: [new Map([['k', 1]])] })).toBe(true);
  });

  test('create makes the type of the map around it, or else a plain object', () => {
    for (const Type of [HashMap, OrderedMap, SortedMap, ChainMap]) {
      const made = setIn(Type.from({ x: 0 }), ['a', 'b'], 1, { create: true }).get('a');
      expect(equals(made, Type.from({ b: 1 }))).toBe(true);
    }
    const chain = setIn(ChainMap.of({}, { x: 0 }), ['a', 'b'], 1, { create: true });
    expect([...chain.get('a')]).toEqual([['b', 1]]);
    expect(setIn(new Map(), ['a', 'b'], 1, { create: true }).get('a')).toEqual(new Map([['b', 1]]));
    expect(setIn([undefined], [0, 'a', 'b'], 1, { create: true })).toEqual([{ a: { b: 1 } }]);
    expect(setIn(undefined, ['a'], 1, { create: true })).toEqual({ a: 1 });
  });

  test('a create function sees the path so far', () => {
    const create = (soFar) => (soFar.length === 1 ? [] : { at: soFar });
    expect(updateIn({}, ['a', 0, 'n'], (n = 0) => n + 1, { create })).toEqual({
      a: [{ at: ['a', 0], n: 1 }],
    });
  });

  test.each([
    [
      () => setIn({ a: {} }, ['a', 'b', 'c'], 1),
      TypeError,
      /^setIn: cannot write "c" into undefined at \["a", "b"\].*create/,
    ],
    [() => setIn({ a: null }, ['a', 'b'], 1, { create: true }), TypeError, /into null at \["a"\]$/],
    [() => updateIn({ a: 5 }, ['a', 'b'], () => 1), TypeError, /^updateIn: .* into 5 at \["a"\]/],
    [() => setIn([new Token(1)], [0, 'id'], 1), TypeError, /into <Token> at \[0\]/],
    [() => deleteIn([new Token(1)], [0, 'id']), TypeError, /^deleteIn: .* into <Token> at \[0\]/],
    [() => deleteIn([HashSet.of(1)], [0, 1]), TypeError, /into HashSet/],
    [() => setIn({}, [[1]], 1), TypeError, /cannot write \[1\] into \{\}/],
    [() => setIn({ a: [1] }, ['a', 2], 1), RangeError, /at \["a"\]; .* 0\.\.1/],
    [() => setIn([1], [-1], 1), RangeError, /cannot write -1/],
    [() => setIn(List.of(1), [0.5], 1), RangeError, /cannot write 0.5/],
    [() => deleteIn([1], ['0']), RangeError, /cannot write "0"/],
    [() => deleteIn([1], [-1]), RangeError, /cannot write -1/],
    [() => deleteIn({}, []), TypeError, /at least one step/],
    [() => getIn({}, 'a.b'), TypeError, /^getIn: expected an array/],
    [() => setIn({}, ['a'], 1, { create: 'yes' }), TypeError, /^setIn: expected a function/],
    [() => updateIn({}, ['a'], 1), TypeError, /^updateIn: expected a function/],
  ])('refuses %s', (write, Type, message) => {
    expect(write).toThrow(Type);
    expect(write).toThrow(message);
  });
});

function childrenOf(x) {
  if (Array.isArray(x) || x instanceof Map || List.is(x)) return [...x.entries()];
  if (HashMap.is(x) || OrderedMap.is(x) || SortedMap.is(x) || ChainMap.is(x)) return [...x];
  return x && Object.getPrototypeOf(x) === Object.prototype ? Object.entries(x) : [];
}

test('a write at any path reads back, leaves its siblings, and can be undone', () => {
  forAll(
    [value, fc.integer()],
    (root, seed) => {
      const roll = dice(seed);
      const steps = [];
      let part = deepFreeze(root);
      for (let children; (children = childrenOf(part)).length && roll(5);) {
        const [step, child] = children[roll(children.length)];
        steps.push(part instanceof Map ? step : twin(step));
        part = child;
      }
      const marker = { marker: true };
      const next = setIn(root, steps, marker);
      expect(getIn(next, steps)).toBe(marker);
      expect(getIn(root, steps)).toBe(part);
      steps.forEach((_, depth) => {
        const before = childrenOf(getIn(root, steps.slice(0, depth)));
        const after = getIn(next, steps.slice(0, depth));
        // By step, not by position: a key that joins a chain's front HashMap may reorder that layer.
        expect(
          before.filter(([step, child]) => !Object.is(getIn(after, [step]), child)),
        ).toHaveLength(1);
        expect(childrenOf(after)).toHaveLength(before.length);
      });
      expect(getIn(setIn(next, steps, part), steps)).toBe(part);
    },
    500,
  );
});
