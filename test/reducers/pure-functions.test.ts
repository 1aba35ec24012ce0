/** The functions on state change nothing that they are given, and so no draft either. */
import { describe, expect, test } from 'vitest';
import * as hashwood from '../../src/index.js';
import { applyJsonPatch } from '../../src/json/index.js';
import { produce, snapshot } from '../../src/reducers/index.js';
import { filtered, joined } from '../../src/selectors/index.js';
import { holding, NAMES } from '../support/types.js';

const { applyPatch, deleteIn, diff, equals, mergeDeep, reconcile, setIn, updateIn } = hashwood;

/** Checks that `change` gives for a draft what it gives for the value, and leaves the draft as it was. */
function checkPure(part, change) {
  const base = { part };
  const wanted = change(base);
  expect(equals(wanted, base)).toBe(false);
  const next = produce(base, (draft) => {
    const result = change(draft);
    expect(snapshot(draft)).toBe(base);
    return result;
  });
  expect(equals(next, wanted)).toBe(true);
}

describe.each(NAMES)('the draft of a %s', (name) => {
  const part = holding(name, [{ n: 1 }, { n: 2 }]);
  const others = [[{ n: 1 }], [{ n: 2 }, { n: 1 }, { n: 3 }], [{ n: 1 }, { n: 5 }]].map(
    (items) => ({ part: holding(name, items) }),
  );

  test('is left alone by applyPatch and reconcile', () => {
    for (const other of others) {
      checkPure(part, (state) => applyPatch(state, diff({ part }, other)));
      checkPure(part, (state) => reconcile(state, other));
    }
  });

  test('is compared by diff as its contents, and the patch holds no draft', () => {
    for (const other of others) {
      let patches;
      produce({ part }, (draft) => {
        patches = [diff(draft, other), diff(other, { ...draft }), diff({}, { ...draft })];
      });
      expect(patches).toEqual([diff({ part }, other), diff(other, { part }), diff({}, { part })]);
    }
  });

  test('is left alone by mergeDeep', () => {
    checkPure(part, (state) => mergeDeep(state, { part: holding(name, [{ m: 1 }]) }));
  });
});

test.each(['HashMap', 'OrderedMap', 'SortedMap', 'ChainMap', 'BiMap', 'List'])(
  'the draft of a %s is left alone by the path writers',
  (name) => {
    const part = holding(name, [{ n: 1 }, { n: 2 }]);
    checkPure(part, (state) => setIn(state, ['part', 0, 'n'], 7));
    checkPure(part, (state) => setIn(state, ['part', 2], 7));
    checkPure(part, (state) => setIn(state, ['part', 2, 'n'], 7, { create: true }));
    checkPure(part, (state) => setIn(state, ['part', 2, 'a', 'b'], 7, { create: true }));
    checkPure(part, (state) => updateIn(state, ['part', 1, 'n'], (n) => n + 5));
    checkPure(part, (state) => deleteIn(state, ['part', 1]));
  },
);

test('a draft is left alone by applyJsonPatch', () => {
  const parts = [
    hashwood.List.of({ n: 1 }, { n: 2 }),
    hashwood.HashMap.from({ 0: { n: 1 }, 1: { n: 2 } }),
    hashwood.OrderedMap.from({ 0: { n: 1 }, 1: { n: 2 } }),
  ];
  for (const part of parts) {
    for (const operation of [
      { op: 'replace', path: '/part/0/n', value: 7 },
      { op: 'add', path: '/part/2', value: 7 },
      { op: 'remove', path: '/part/0' },
      { op: 'move', from: '/part/0', path: '/part/1' },
      { op: 'copy', from: '/part/0', path: '/part/1' },
    ]) {
      checkPure(part, (state) => applyJsonPatch(state, [operation]));
    }
  }
});

test('the draft of a ChainMap is left alone by fromJS', () => {
  checkPure(hashwood.ChainMap.of({ a: [1] }, { b: [2] }), (state) => hashwood.fromJS(state));
});

test('a draft is left alone by the ChainMap whose layer it is', () => {
  const writes = [
    (chain) => chain.set('b', 2),
    (chain) => chain.delete('a'),
    (chain) => chain.deleteEverywhere('a'),
    (chain) => chain.merge({ b: 2 }),
    (chain) => chain.clear(),
    (chain) => chain.newChild(),
    (chain) => chain.parents(),
  ];
  for (const write of writes) {
    checkPure(hashwood.HashMap.from({ a: 1 }), (state) => write(hashwood.ChainMap.of(state.part)));
  }
});

test('a selector refuses a draft, and says what to do', () => {
  const rows = hashwood.HashMap.from({ a: 1 });
  const join = joined(String, Array);
  for (const select of [filtered(Boolean), (map) => join(map, rows), (map) => join(rows, map)]) {
    expect(() => produce(rows, (draft) => void select(draft))).toThrow('pass snapshot() of it');
  }
});
