import fc from 'fast-check';
import { HashMap, List, mergeDeep, OrderedMap } from 'hashwood';
import { describe, expect, test } from 'vitest';
import { forAll } from '../../support/random.js';
import { deepFreeze } from '../../support/values.js';
import { expectEqual } from '../support.js';

describe('mergeDeep', () => {
  test('maps and objects merge by key, in the type of the first', () => {
    const a = deepFreeze({
      ui: OrderedMap.from({ size: { w: 1, h: 2 } }),
      ids: new Map([[[1], { a: 1 }]]),
    });
    const b = deepFreeze(
      HashMap.from({
        ui: { size: new Map([['w', 9]]), dark: true },
        ids: HashMap.from([[[1], { b: 2 }]]),
      }),
    );
    expectEqual(mergeDeep(a, b), {
      ui: OrderedMap.from({ size: { w: 9, h: 2 }, dark: true }),
      ids: new Map([[[1], { a: 1, b: 2 }]]),
    });
  });

  test('otherwise the second wins, even with undefined', () => {
    expect(
      mergeDeep({ a: [1, 2], b: { c: 1 }, d: 1 }, { a: [3], b: null, d: undefined }),
    ).toStrictEqual({ a: [3], b: null, d: undefined });
  });

  test('equal keys of a native Map stay apart', () => {
    expect([
      ...mergeDeep(
        new Map(),
        new Map([
          [{}, 'A'],
          [{}, 'B'],
        ]),
      ).values(),
    ]).toEqual(['A', 'B']);
  });

  test('concat joins arrays and Lists', () => {
    const a = { x: [1], y: List.of(1), z: [1] };
    const merged = mergeDeep(a, { x: List.of(2), y: [2], z: [] }, { lists: 'concat' });
    expectEqual(merged, { x: [1, 2], y: List.of(1, 2), z: [1] });
    expect(merged.z).toBe(a.z);
    expect(mergeDeep(a, a, { lists: 'concat' }).x).toEqual([1, 1]);
  });

  test('resolve settles each conflict, and sees its path', () => {
    const a = { n: { x: 1, y: 1 } };
    const resolve = (mine, theirs, path) => [mine + theirs, path];
    expect(mergeDeep(a, { n: { x: 2, z: 3 } }, { resolve })).toEqual({
      n: { x: [3, ['n', 'x']], y: 1, z: 3 },
    });
  });

  test('no name is dropped, and no prototype changes', () => {
    const text = '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}';
    expect(JSON.stringify(mergeDeep({}, JSON.parse(text)))).toBe(text);
    expect('polluted' in {}).toBe(false);
  });

  test('merging the same again changes nothing', () => {
    const keyed = fc.dictionary(
      fc.constantFrom('a', 'b', '__proto__'),
      fc.jsonValue({ maxDepth: 3 }),
    );
    forAll([keyed, keyed], (a, b) => {
      const merged = mergeDeep(deepFreeze(a), deepFreeze(b));
      expect(mergeDeep(merged, b)).toBe(merged);
      expect(Object.keys(merged).sort()).toEqual(Object.keys({ ...a, ...b }).sort());
      for (const name of Object.keys(a))
        if (!Object.hasOwn(b, name)) expect(merged[name]).toBe(a[name]);
    });
  });

  test('bad input is refused', () => {
    expect(() => mergeDeep({ a: {} }, { a: new Map([[1, 1]]) })).toThrow(
      /string key for the object at \["a"\], got 1/,
    );
    expect(() => mergeDeep({}, {}, { lists: 'join' })).toThrow(/^mergeDeep: expected "concat"/);
    expect(() => mergeDeep({}, {}, { resolve: 1 })).toThrow(/^mergeDeep: expected a function/);
  });
});
