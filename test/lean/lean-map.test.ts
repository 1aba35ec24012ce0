import { describe, expect, test } from 'vitest';
import { byProjection, HashMap, isCollection } from 'hashwood';
import { LeanMap } from 'hashwood/lean';
import { families } from '../collections/families.js';
import { testMapBasics } from '../collections/keyed/map-basics.js';
import { forDice, range } from '../support/random.js';

const objects = range(600).map((id) => ({ id }));

const leanFamilies = [
  { name: 'integers', key: (id) => id * 48, id: (key) => key / 48, ids: 600 },
  { name: 'fractions', key: (id) => id + 0.5, id: Math.floor, ids: 600 },
  { name: 'strings', key: (id) => `k${id}`, id: (key) => +key.slice(1), ids: 600 },
  { name: 'objects by identity', key: (id) => objects[id], id: (key) => key.id, ids: 600 },
  // HashMap's own key rules: a constant hash, and hashes that differ in few bits.
  ...families.filter(({ Map, options }) => Map === HashMap && options),
].map((family) => ({ ...family, Map: LeanMap }));

describe.each(leanFamilies)('LeanMap: $name', (family) => {
  const { options, key, id, ids } = family;

  testMapBasics(family);

  function expectToMatch([map, model]) {
    expect(map.size).toBe(model.size);
    expect([...map].map(([k, value]) => [id(k), value]).sort(([a], [b]) => a - b)).toEqual(
      [...model].sort(([a], [b]) => a - b),
    );
    expect(range(ids).map((n) => [map.has(key(n)), map.get(key(n))])).toEqual(
      range(ids).map((n) => [model.has(n), model.get(n)]),
    );
  }

  function changesBetween(from, to) {
    return range(ids).flatMap((n) => {
      const [before, after] = [from.get(n), to.get(n)];
      if (before === after) return [];
      if (!from.has(n)) return { type: 'added', key: key(n), after };
      if (!to.has(n)) return { type: 'removed', key: key(n), before };
      return { type: 'updated', key: key(n), before, after };
    });
  }

  test('every version matches a native Map, and so do the changes between them', () => {
    forDice((roll) => {
      const versions = [[LeanMap.empty(options), new Map()]];
      for (let round = 0; round < 8; round++) {
        const [earlier, earlierModel] = versions[roll(versions.length)];
        const model = new Map(earlierModel);
        const loaded = [...model].map(([n, value]) => [key(n), value]);
        let map = roll(3) ? earlier : LeanMap.from(loaded, options);
        const deletesInFour = roll(5);
        for (let steps = roll(2 * ids); steps > 0; steps--) {
          const [n, value] = [roll(ids), roll(3)];
          if (roll(4) < deletesInFour) {
            map = map.delete(key(n));
            model.delete(n);
          } else {
            map = map.set(key(n), value);
            model.set(n, value);
          }
        }
        const [other, otherModel] = versions[roll(versions.length)];
        expect(other.changes(map).sort((a, b) => id(a.key) - id(b.key))).toEqual(
          changesBetween(otherModel, model),
        );
        versions.push([map, model]);
      }
      versions.forEach(expectToMatch);
    }, 10);
  });
});

test('keys of every type compare as in a native Map', () => {
  const keys = [
    ...[0, -0, NaN, 0 / 0, 1, '1', 1n, 2n ** 70n, 2 ** 32, -1, Infinity, '', 'NaN'],
    ...[true, false, null, undefined, Symbol('a'), Symbol('a'), Symbol.for('a')],
    ...[[1], [1], {}, Object.create(null), () => 1, new Date(0), new Date(0)],
  ];
  const entries = keys.map((key, i) => [key, i]);
  const model = new Map(entries);
  const grown = entries.reduce((map, [key, i]) => map.set(key, i), LeanMap.empty());
  for (const map of [LeanMap.from(entries), grown]) {
    expect(map.size).toBe(model.size);
    expect(keys.map((key) => map.get(key))).toEqual(keys.map((key) => model.get(key)));
    expect(keys.reduce((rest, key) => rest.delete(key), map).size).toBe(0);
  }
});

test('a key is neither copied nor frozen', () => {
  for (const { options } of leanFamilies) {
    const key = [1];
    expect([...LeanMap.empty(options).set(key, 1).keys()][0]).toBe(key);
    expect(Object.isFrozen(key)).toBe(false);
  }
});

test('a plain object is a source and an operand', () => {
  expect(LeanMap.from({ a: 1 }).changes({ a: 2 })).toEqual([
    { type: 'updated', key: 'a', before: 1, after: 2 },
  ]);
});

test('an update names the key of the later map, as on HashMap', () => {
  const caseless = { equivalence: byProjection((key) => key.toLowerCase()) };
  for (const Type of [HashMap, LeanMap]) {
    expect(Type.from({ a: 1 }, caseless).changes({ A: 2 })).toEqual([
      { type: 'updated', key: 'A', before: 1, after: 2 },
    ]);
  }
});

test('an equivalence without both functions is refused', () => {
  for (const equivalence of [null, {}, { hash: () => 0 }]) {
    expect(() => LeanMap.empty({ equivalence })).toThrow(/^LeanMap.empty: .*equivalence/);
  }
});

test('it is not a collection, and HashMap.from converts it', () => {
  const lean = LeanMap.from({ a: 1, b: 2 });
  expect(isCollection(lean)).toBe(false);
  expect(HashMap.from(lean).equals(HashMap.from({ a: 1, b: 2 }))).toBe(true);
});
