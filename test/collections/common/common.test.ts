/** The rules that hold for all ten types. */
import assert from 'node:assert';
import { inspect } from 'node:util';
import * as chai from 'chai';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import * as hashwood from 'hashwood';
import { range } from '../../support/random.js';
import { NAMES } from '../../support/types.js';
import { deepFreeze } from '../../support/values.js';

const { asReadonlyMap, byIdentity, byRef, equals, hash, HashMap, HashSet, isCollection } = hashwood;
const [bundle] = buildSync({
  entryPoints: ['src/index.ts'],
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles;
const other = await import(
  /* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(bundle.text).toString('base64')}`
);

describe.each(NAMES)('%s', (name) => {
  const isMap = name.endsWith('Map');
  const of = (items, library = hashwood) =>
    library[name].from(isMap ? items.map((item) => [item, [item]]) : items);
  const sample = of(range(50));

  test('is known by its own type alone', () => {
    expect(NAMES.filter((each) => hashwood[each].is(sample))).toEqual([name]);
    for (const value of [null, undefined, 1, { [Symbol.toStringTag]: name }]) {
      expect([hashwood[name].is(value), isCollection(value)]).toEqual([false, false]);
    }
    expect(isCollection(sample)).toBe(true);
  });

  test('shows its contents', () => {
    expect(String(of(['a']))).toBe(isMap ? `${name} { "a" => ["a"] }` : `${name} { "a" }`);
    expect(JSON.stringify(of(['a']))).toBe(isMap ? '[["a",["a"]]]' : '["a"]');
    expect(inspect(of(['a']))).toMatch(new RegExp(`^${name}\\(1\\) [[{].*'a'`));
    expect(String(of(range(3000)))).not.toContain('…');
  });

  test('gives fresh iterators that inherit from the engine', () => {
    const iterator = sample[Symbol.iterator]();
    expect(
      Object.prototype.isPrototypeOf.call(
        Object.getPrototypeOf(Object.getPrototypeOf([].keys())),
        iterator,
      ),
    ).toBe(true);
    expect([[...iterator].length, iterator.next(), [...sample].length]).toEqual([
      50,
      { value: undefined, done: true },
      50,
    ]);
    expect(sample.entries).not.toBe(sample[Symbol.iterator]);
  });

  test('is told from other contents by assert, chai and Vitest unaided', () => {
    for (const [a, b] of [
      [of([1]), of([2])],
      [sample, of([...range(49), 99])],
      [of([]), of([1])],
    ]) {
      expect(() => assert.deepStrictEqual(a, b)).toThrow(assert.AssertionError);
      chai.expect(a).to.not.deep.equal(b);
      expect(a).not.toEqual(b);
    }
  });

  test('works when frozen', () => {
    const frozen = deepFreeze(of(range(50)));
    expect([frozen.size, frozen.hashCode(), frozen.equals(sample)]).toEqual([
      50,
      sample.hashCode(),
      true,
    ]);
    expect(frozen.inverse?.()).toBe(frozen.inverse?.());
  });

  test('works beside a second copy of the package', () => {
    const foreign = of(range(50), other);
    expect([equals(sample, foreign), equals(foreign, sample), foreign.equals(sample)]).toEqual([
      true,
      true,
      true,
    ]);
    expect([hash(foreign), foreign.hashCode()]).toEqual([hash(sample), hash(sample)]);
    expect([
      hashwood[name].is(foreign),
      isCollection(foreign),
      equals(sample, of(range(50, 1), other)),
    ]).toEqual([true, true, false]);
    const join = ['merge', 'union', 'concat'].find((method) => method in sample);
    expect(equals(join ? of([])[join](foreign) : hashwood[name].from(foreign), sample)).toBe(true);
  });
});

test('identity keys and the supplied equivalences carry between two copies', () => {
  const keys = [() => 1, () => 2, Symbol(), new Error()];
  keys.toReversed().forEach(other.hash);
  const mine = HashSet.from([...keys, byRef(keys)]);
  const theirs = other.HashSet.from([...keys, other.byRef(keys)]);
  expect([equals(mine, theirs), mine.hashCode(), mine.union(theirs).size]).toEqual([
    true,
    theirs.hashCode(),
    5,
  ]);
  expect(
    equals(
      HashSet.from(keys, { equivalence: byIdentity }),
      other.HashSet.from(keys, { equivalence: other.byIdentity }),
    ),
  ).toBe(true);
  expect(HashSet.empty({ equivalence: other.byValue })).toBe(HashSet.empty());
  const chain = hashwood.ChainMap.of(other.HashMap.from([[keys[0], 1]]));
  expect([chain.get(keys[0]), chain.merge([[2, 2]]).size]).toEqual([1, 2]);
});

test('a plain object is a source, whatever its fields are called', () => {
  const fields = JSON.parse('{"__proto__": 1, "constructor": 2, "toString": 3, "length": 4}');
  expect(Object.entries(fields).map(([key]) => HashMap.from(fields).get(key))).toEqual([
    1, 2, 3, 4,
  ]);
});

test('printing is safe on any contents', () => {
  const cyclic = [];
  const list = hashwood.List.of(
    cyclic,
    1n,
    new Date(0),
    /a/,
    Symbol('s'),
    () => {},
    new Map([[1, new Set()]]),
    undefined,
  );
  cyclic.push(list);
  expect(String(list)).toContain('…');
  expect(String(list.shift())).toBe(
    'List { 1n, Date(1970-01-01T00:00:00.000Z), /a/, Symbol(s), <Function>, Map { 1 => Set {} }, undefined }',
  );
  expect(inspect(list, { depth: null })).toContain('Circular');
});

test('a hash function that uses the library again does no harm', () => {
  const equivalence = {
    hash: (n) => HashSet.from(range(20, n)).hashCode(),
    equals: (a, b) => a === b,
  };
  const set = HashSet.from(range(60), { equivalence });
  expect(range(61).filter((n) => set.has(n))).toEqual(range(60));
});

test("a key's own equals cannot write to the draft under a write", () => {
  let current;
  const equivalence = { hash: () => 0, equals: (a, b) => (current.add(9), a === b) };
  const set = HashSet.from([1], { equivalence });
  expect(() => set.batch((draft) => (current = draft).add(2))).toThrow(TypeError);
  expect([...set]).toEqual([1]);
});

test('asReadonlyMap is a view with the methods of a native Map', () => {
  const view = asReadonlyMap(HashMap.from([[[1], 'a']]));
  const calls = [];
  view.forEach(function (...args) {
    calls.push(this, ...args);
  }, 'self');
  expect(calls).toEqual(['self', 'a', [1], view]);
  expect([view.size, view.get([1]), view.has([2]), ...view.keys(), ...view.values()]).toEqual([
    1,
    'a',
    false,
    [1],
    'a',
  ]);
  expect([new Map(view), [...view.entries()]]).toEqual([new Map([[[1], 'a']]), [[[1], 'a']]]);
  for (const bad of [new Map(), HashSet.empty(), hashwood.List.empty()])
    expect(() => asReadonlyMap(bad)).toThrow('asReadonlyMap: expected a hashwood map');
});

test('one projection is one rule in both copies of the package', () => {
  const [mine, theirs] = [hashwood, other].map((copy) =>
    copy.HashSet.from([1], { equivalence: copy.byProjection(Math.abs) }),
  );
  expect([equals(mine, theirs), hash(mine)]).toEqual([true, other.hash(theirs)]);
});
