/** Corners of the trie that random keys seldom reach. */
import { equals, hash, HashMap, HashSet } from 'hashwood';
import { expect, test } from 'vitest';
import { collidingPair } from '../../bench/colliding-keys.js';
import { contentsOf, validate } from '../collections/validate.js';
import { range } from '../support/random.js';
import { RankedToken, Token } from '../support/values.js';

test('the short cuts for keys agree with equals', () => {
  const keys = () => [
    NaN,
    1,
    'ab',
    [],
    [1],
    [1, 2],
    [NaN],
    [NaN, 1],
    [[1]],
    ['a', 'b'],
    { 0: 1, length: 1 },
    null,
  ];
  for (const a of keys()) for (const b of keys()) expect(HashSet.of(a).has(b)).toBe(equals(a, b));
});

test('sets of one size differ if their nodes do', () => {
  const options = { equivalence: { hash: (key) => key.code, equals: () => true } };
  const of = (...codes) =>
    HashSet.from(
      codes.map((code) => ({ code })),
      options,
    );
  expect([
    equals(of(1), of(2)),
    equals(of(1, 33), of(2, 34)),
    equals(of(1, 33), of(1, 33)),
  ]).toEqual([false, false, true]);
  const colliding = (...ids) => HashSet.from(ids.map((id) => collidingPair(hash, id)));
  expect(equals(colliding(1, 2), colliding(1, 3))).toBe(false);
});

test('a filter that empties whole children leaves a sound trie', () => {
  const set = HashSet.from(range(200)).filter((n) => n % 32 > 20 || n === 3);
  validate(set);
  expect(set.size).toBe(67);
});

test('a draft copies each node once, and never writes to its base', () => {
  const base = HashMap.from(range(200).map((n) => [n, 0]));
  let copies = 0;
  const { slice } = Array.prototype;
  const next = base.batch((draft) => {
    Array.prototype.slice = function (...args) {
      return ++copies && slice.apply(this, args);
    };
    try {
      for (let n = 0; n < 200; n++) draft.set(n, 1);
    } finally {
      Array.prototype.slice = slice;
    }
  });
  expect([copies, base.every((value) => !value), next.every((value) => value)]).toEqual([
    33,
    true,
    true,
  ]);
});

test('a bucket that has regained its order is searched, not scanned', () => {
  let calls = 0;
  class Counted extends RankedToken {
    equals(other) {
      return ++calls && super.equals(other);
    }
  }
  const set = HashSet.from(range(200).map((id) => new Counted(id)))
    .add(new Token(-1))
    .delete(new Token(-1));
  calls = 0;
  expect([set.has(new Counted(199)), set.delete(new Counted(0)).size]).toEqual([true, 199]);
  expect(calls).toBeLessThan(40);
});

test('a union takes over whole the parts that only one side has', () => {
  const [evens, odds] = [0, 1].map((parity) =>
    HashSet.from(range(500).filter((n) => n % 2 === parity)),
  );
  const children = contentsOf(evens.union(odds)).slice(3);
  const given = [...contentsOf(evens), ...contentsOf(odds)];
  expect(children.filter((child) => given.includes(child))).toHaveLength(32);
});
