/** The part of the map contract that needs only the methods of LeanMap. */
import { expect, test } from 'vitest';
import { range } from '../../support/random.js';
import { deepFreeze } from '../../support/values.js';

export function testMapBasics({ Map: Type, options, key, id }) {
  const entries = (ids) => ids.map((n) => [key(n), n]);
  const of = (...ids) => Type.from(entries(ids), options);
  const empty = Type.empty(options);
  const name = empty[Symbol.toStringTag];
  const sample = of(...range(40));

  test('a fresh but equal key reads, replaces and deletes the entry', () => {
    expect(sample.get(key(7))).toBe(7);
    expect(sample.set(key(7), 8).get(key(7))).toBe(8);
    expect(sample.delete(key(7)).has(key(7))).toBe(false);
    expect(sample.get(key(7))).toBe(7);
  });

  test('a fallback stands in for a missing key, not for an undefined value', () => {
    const map = empty.set(key(1), undefined);
    expect([map.size, map.has(key(1))]).toEqual([1, true]);
    expect([map.get(key(1), 'x'), map.get(key(2), 'x')]).toEqual([undefined, 'x']);
  });

  test('the stored key stays when an equal one is written', () => {
    const map = of(2, 3);
    const stored = [...map.keys()];
    const next = map.set(key(2), 'x').set(key(3), 'y');
    [...next.keys()].forEach((k, i) => expect(k).toBe(stored[i]));
  });

  test('a write or a load that changes nothing returns what there was', () => {
    expect(sample.set(key(1), 1)).toBe(sample);
    expect(sample.delete(key(99))).toBe(sample);
    expect(Type.from(sample, options)).toBe(sample);
    expect(Type.from([], options)).toBe(Type.empty(options));
  });

  test('values compare by Object.is in deciding what changed', () => {
    const map = empty.set(key(1), NaN).set(key(2), 0).set(key(3), [1]);
    expect(map.set(key(1), NaN)).toBe(map);
    expect(map.changes(map.set(key(2), -0))).toHaveLength(1);
    expect(map.changes(map.set(key(3), [1]))).toHaveLength(1);
  });

  test('the last duplicate in a source wins', () => {
    const map = Type.from([...entries([1, 2]), [key(1), 'last']], options);
    expect([map.size, map.get(key(1))]).toEqual([2, 'last']);
  });

  test('every iterator goes through the entries in one order', () => {
    const all = [...sample];
    expect(all).toHaveLength(40);
    expect([...sample.entries()]).toEqual(all);
    expect([...sample.keys()]).toEqual(all.map(([k]) => k));
    expect([...sample.values()]).toEqual(all.map(([, v]) => v));
  });

  test('changes lists each kind of change', () => {
    const changes = of(1, 2, 3).changes(of(2, 3, 4).set(key(2), 'two'));
    expect(changes.sort((a, b) => id(a.key) - id(b.key))).toStrictEqual([
      { type: 'removed', key: key(1), before: 1 },
      { type: 'updated', key: key(2), before: 2, after: 'two' },
      { type: 'added', key: key(4), after: 4 },
    ]);
  });

  test('overwriting a yielded pair leaves the map as it was', () => {
    for (const pair of sample) pair.fill('x');
    expect([...sample].sort((a, b) => a[1] - b[1])).toEqual(entries(range(40)));
  });

  test('a deeply frozen map takes single writes', () => {
    const frozen = deepFreeze(of(...range(40)));
    expect(frozen.changes(frozen.set(key(1), 'x').delete(key(3)).set(key(45), 0))).toHaveLength(3);
  });

  test('a bad source names the method and the cause', () => {
    for (const entry of [[1], [1, 2, 3], 'ab', null]) {
      expect(() => Type.from([[key(1), 1], entry], options)).toThrow(
        `${name}.from: expected a [key, value] pair as entry 1`,
      );
    }
    for (const source of [5, null, undefined, '', new Date(0)]) {
      expect(() => Type.from(source, options)).toThrow(
        `${name}.from: expected an iterable of entries or a plain object`,
      );
    }
  });
}
