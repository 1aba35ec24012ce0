// @vitest-environment happy-dom
/** Other libraries, which know nothing of collections, must tell two apart. */
import assert from 'node:assert';
import { legacy_createStore } from '@reduxjs/toolkit';
import { partialMatchKey, QueryClient } from '@tanstack/query-core';
import * as chai from 'chai';
import deepEqual from 'deep-equal';
import { dequal } from 'dequal';
import { expect as jestExpect } from 'expect';
import fastDeepEqual from 'fast-deep-equal';
import * as fastEquals from 'fast-equals';
import * as hashwood from 'hashwood';
import lodash from 'lodash';
import { act } from 'react';
import { createRoot } from 'react-dom/client';
import reactFastCompare from 'react-fast-compare';
import { Provider, shallowEqual, useSelector } from 'react-redux';
import { describe, expect, test } from 'vitest';
import { range } from '../support/random.js';
import { holding, NAMES } from '../support/types.js';
import { nest } from '../support/values.js';

const { byIdentity, ChainMap, HashMap, HashSet, intern, List, OrderedSet } = hashwood;
globalThis.IS_REACT_ACT_ENVIRONMENT = true;

const passes = (check) => (a, b) => {
  try {
    check(a, b);
    return true;
  } catch (error) {
    if (error instanceof TypeError) throw error;
    return false;
  }
};

const deepJudges = {
  partialMatchKey: (a, b) => partialMatchKey([a], [b]),
  'assert.deepEqual': passes(assert.deepEqual),
  'assert.deepStrictEqual': passes(assert.deepStrictEqual),
  chai: passes((a, b) => chai.expect(a).to.deep.equal(b)),
  'Vitest toEqual': passes((a, b) => expect(a).toEqual(b)),
  'Vitest toMatchObject': passes((a, b) => expect({ a }).toMatchObject({ a: b })),
  'Jest toEqual': passes((a, b) => jestExpect(a).toEqual(b)),
  'Jest toMatchObject': passes((a, b) => jestExpect({ a }).toMatchObject({ a: b })),
  dequal,
  fastDeepEqual,
  reactFastCompare,
};
const judges = {
  ...deepJudges,
  shallowEqual,
  deepEqual,
  'fast-equals': fastEquals.deepEqual,
  'fast-equals shallow': fastEquals.shallowEqual,
  lodash: lodash.isEqual,
};

const fooled = (a, b) =>
  Object.keys(judges).filter((name) => judges[name](a, b) || judges[name](b, a));

describe.each(NAMES)('%s', (name) => {
  const of = (items) => holding(name, items);

  test('is told from other contents, small and large', () => {
    for (const [a, b] of [
      [[], [1]],
      [[1], [2]],
      [[1], [1, 2]],
      [range(300), [...range(299), 1e6]],
      [range(300), range(301)],
      [[range(1100)], [[...range(1099), -1]]],
      [[nest(12, [(x) => [x]], 1)], [nest(12, [(x) => [x]], 2)]],
    ]) {
      expect(fooled(of(a), of(b))).toEqual([]);
    }
    expect(fooled(of([1]), undefined)).toEqual([]);
  });

  test('matches an equal one that was made in the same way', () => {
    const [a, b] = [of(range(100)), of(range(100))];
    expect(Object.keys(deepJudges).filter((judge) => !deepJudges[judge](a, b))).toEqual([]);
  });

  test('matches one whose keys have their fields in another order', () => {
    const spelt = (spell) => {
      const keys = range(20).map(spell);
      return hashwood[name].from(name.endsWith('Map') ? keys.map((key, i) => [key, i]) : keys);
    };
    for (const [a, b] of [
      [spelt((x) => ({ x, y: 1 })), spelt((x) => ({ y: 1, x }))],
      [spelt((x) => ({ z: 2, x, y: 1 })), spelt((x) => ({ y: 1, z: 2, x }))],
    ]) {
      expect(Object.keys(deepJudges).filter((judge) => !deepJudges[judge](a, b))).toEqual([]);
    }
    const [a, b] = [spelt((x) => ({ x, y: -1 })), spelt((y) => ({ y, x: -1 }))];
    expect(fooled(a, b)).toEqual([]);
  });

  test('is refused by structuredClone, which says what to do', () => {
    for (const items of [[], [1], range(100)]) {
      expect(() => structuredClone({ held: of(items) })).toThrow(/encode from hashwood\/json/);
    }
  });

  test('when empty, cannot be overwritten', () => {
    for (const empty of [
      hashwood[name].empty(),
      of([]),
      ...(name === 'ChainMap' ? [] : [of([1]).clear()]),
    ]) {
      expect(() => Object.assign(empty, of([1, 2]))).toThrow(TypeError);
      expect(() => Object.assign(empty.traits, { shape: 'other' })).toThrow(TypeError);
    }
    expect([...hashwood[name].empty()]).toEqual([]);
  });
});

test('types, rules, hidden layers and pushed items are told apart', () => {
  expect([
    ...fooled(HashMap.empty(), HashSet.empty()),
    ...fooled(HashSet.of(1), HashSet.from([1], { equivalence: byIdentity })).filter(
      // On anything iterable, the runners compare the items and stop.
      (judge) => !/^(Jest|Vitest)/.test(judge),
    ),
    ...fooled(ChainMap.of({ a: 1 }, { a: 2 }), ChainMap.of({ a: 1 }, { a: 3 })),
    ...fooled(List.of(1).push(2), List.of(1).push(3)),
  ]).toEqual([]);
});

test('a page under shallowEqual renders again after an edit', async () => {
  const store = legacy_createStore((map = HashMap.from({ a: 1 }), { n }) =>
    n ? map.set('a', n) : map,
  );
  const Page = () => useSelector((map) => map, shallowEqual).get('a');
  const element = document.createElement('div');
  await act(() =>
    createRoot(element).render(
      <Provider store={store}>
        <Page />
      </Provider>,
    ),
  );
  await act(() => store.dispatch({ type: 'set', n: 2 }));
  expect(element.textContent).toBe('2');
});

test('TanStack Query overwrites one of two queries, and finds an interned key of any history', () => {
  const client = new QueryClient();
  const keys = [HashSet.of(1), HashSet.of(2), intern(OrderedSet.of(0, 1).delete(0).add(2))];
  for (const key of keys) client.setQueryData(['rows', key], 'old');
  client.setQueriesData({ queryKey: ['rows', HashSet.of(1)] }, 'first');
  client.setQueriesData({ queryKey: ['rows', intern(OrderedSet.of(1, 2))] }, 'last');
  expect(keys.map((key) => client.getQueryData(['rows', key]))).toEqual(['first', 'old', 'last']);
  client.clear();
});

test('equal small Lists match in a TanStack filter, however they were made', () => {
  const long = List.from(range(100)).push(100);
  const ways = [
    List.empty().push(31).push(32),
    long.slice(31, 33),
    List.of(31).concat([32]),
    long.filter((n) => n === 31 || n === 32),
    range(31).reduce(
      (list) => list.shift(),
      range(68).reduce((list) => list.pop(), long),
    ),
  ];
  expect(ways.filter((list) => !partialMatchKey([List.of(31, 32)], [list]))).toEqual([]);
});

test('a failure in Jest prints entries, with no tester or serializer', () => {
  const uneven = List.from(range(3000)).insert(40, 'x').insert(900, 'y');
  const pairs = NAMES.map((name) => [holding(name, ['rook']), holding(name, ['king'])]);
  for (const [a, b] of [...pairs, [uneven.push('rook'), uneven.push('king')]]) {
    expect(() => jestExpect(a).toEqual(b)).toThrow(/^(?![^]*(contents|traits))[^]*rook/);
  }
});
