import { resolve } from 'node:path';
import fc from 'fast-check';
import {
  BiMap,
  ChainMap,
  equals,
  fromJS,
  HashMap,
  HashSet,
  List,
  MultiMap,
  OrderedMap,
  OrderedSet,
  SortedMap,
  SortedSet,
} from 'hashwood';
import { describe, expect, test, vi } from 'vitest';
import { entryPoints } from '../../scripts/entry-points.js';
import { forAll, range } from '../support/random.js';

const { built, source } = entryPoints.find(({ specifier }) => specifier === 'hashwood/immutable');
const adapterFile = resolve(process.env.HASHWOOD_BUILT ? built : source);

/** Loads a fresh adapter whose `immutable` is the named package. */
async function adapterOn(name) {
  const I = await vi.importActual(name);
  vi.doMock('immutable', () => I);
  const adapter = await import(/* @vite-ignore */ `${adapterFile}?on=${name}`);
  vi.doUnmock('immutable');
  return { I, ...adapter };
}

describe.each([
  { major: 4, ...(await adapterOn('immutable-4')) },
  { major: 5, ...(await adapterOn('immutable')) },
])('Immutable.js $major', ({ I, fromImmutable, toImmutable }) => {
  test('the adapter builds with that version', () => {
    expect(toImmutable(List.of(1))).toBeInstanceOf(I.List);
  });

  test('JSON converts both ways', () => {
    forAll([fc.jsonValue()], (json) => {
      const ours = fromJS(json);
      expect(equals(fromImmutable(toImmutable(ours)), ours)).toBe(true);
    });
  });

  test.each([
    [
      I.Map([[I.List([1]), I.Set([I.Map()])]]),
      HashMap.from([[List.of(1), HashSet.of(HashMap.empty())]]),
    ],
    [
      I.OrderedMap({ b: I.OrderedSet([2, 1]), a: 1 }),
      OrderedMap.from({ b: OrderedSet.of(2, 1), a: 1 }),
    ],
  ])('%s has a namesake, down to its keys', (theirs, ours) => {
    expect(equals(fromImmutable(theirs), ours)).toBe(true);
    expect(I.is(toImmutable(ours), theirs)).toBe(true);
  });

  test('plain containers are entered, and kept if they hold nothing to convert', () => {
    const wrap = (x) => ({ a: [new Map([[x, new Set([x])]])] });
    expect(equals(fromImmutable(wrap(I.List([1]))), wrap(List.of(1)))).toBe(true);
    expect(equals(toImmutable(wrap(List.of(1))), wrap(I.List([1])))).toBe(true);
    const plain = wrap(new Date(0));
    expect(fromImmutable(plain)).toBe(plain);
    expect(toImmutable(plain)).toBe(plain);
  });

  test('the types without a namesake become the nearest one', () => {
    const theirs = [I.Record({ a: 0, b: 2 })({ a: I.Stack([1]) }), I.Range(0, 2), I.Seq({ a: 1 })];
    expect(
      equals(fromImmutable(theirs), [
        { a: List.of(1), b: 2 },
        List.of(0, 1),
        OrderedMap.from({ a: 1 }),
      ]),
    ).toBe(true);
    const ours = List.of(
      SortedMap.from({ b: 1, a: 2 }),
      SortedSet.of(2, 1),
      ChainMap.of({ a: 1 }, { a: 2 }),
      BiMap.from({ a: 1 }),
      MultiMap.from({ a: 1 }),
    );
    expect(
      I.is(
        toImmutable(ours),
        I.List([
          I.OrderedMap({ a: 2, b: 1 }),
          I.OrderedSet([1, 2]),
          I.Map({ a: 1 }),
          I.Map({ a: 1 }),
          I.Map({ a: I.Set([1]) }),
        ]),
      ),
    ).toBe(true);
  });

  test('state that mixes both libraries converts throughout', () => {
    const ours = (x) => [
      HashSet.of(x),
      OrderedMap.from([
        [x, x],
        [0, 0],
      ]),
      BiMap.from([[x, x]]),
      MultiMap.from([[x, x]]),
      ChainMap.of([[x, 1]], {}),
    ];
    expect(equals(fromImmutable(ours(I.List([1]))), ours(List.of(1)))).toBe(true);
    const Box = I.Record({ held: null });
    const theirs = (x) => I.List([I.Map([[x, x]]), I.Set([x]), Box({ held: x }), I.Range(0, 2)]);
    expect(I.is(toImmutable(theirs(List.of(1))), theirs(I.List([1])))).toBe(true);
  });

  test('nothing is dropped in silence, and nothing hangs', () => {
    expect(() =>
      fromImmutable({
        a: I.Map([
          [[1], 1],
          [[1], 2],
        ]),
      }),
    ).toThrow('two keys at ["a"] would become one');
    expect(() => toImmutable(HashSet.of(List.of(1), I.List([1])))).toThrow('would become one');
    expect(() => fromImmutable(I.Range(0, Infinity))).toThrow('endless');
  });

  test("each library's collections are keys in the other's, past its small-map size", () => {
    const ids = range(100);
    const ours = HashMap.from(ids.map((id) => [[I.Map({ id })], id]));
    const theirs = I.Map(ids.map((id) => [HashMap.from({ id }), id]));
    expect(ids.map((id) => ours.get([I.Map({ id })]))).toEqual(ids);
    expect(ids.map((id) => theirs.get(HashMap.from({ id })))).toEqual(ids);
  });
});
