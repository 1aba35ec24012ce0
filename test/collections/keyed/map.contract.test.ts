/** What every PersistentMap promises. */
import { produce } from 'immer';
import { describe, expect, test, vi } from 'vitest';
import { ChainMap, equals, hash, HashMap, OrderedMap, SortedMap } from 'hashwood';
import { range } from '../../support/random.js';
import { deepFreeze } from '../../support/values.js';
import { families } from '../families.js';
import { testMapBasics } from './map-basics.js';

describe.each(families)('$name map', (family) => {
  const { Map: Type, options, key, id } = family;
  const entries = (ids) => ids.map((n) => [key(n), n]);
  const of = (...ids) => Type.from(entries(ids), options);
  const empty = Type.empty(options);
  const name = empty[Symbol.toStringTag];
  const sample = of(...range(40));

  testMapBasics(family);

  test('a fresh but equal key updates the entry', () => {
    expect(sample.update(key(7), (n) => n + 1).get(key(7))).toBe(8);
    expect(sample.get(key(7))).toBe(7);
  });

  test("update's fallback stands in for a missing key, not for an undefined value", () => {
    const map = empty.set(key(1), undefined);
    expect(map.update(key(1), 'x', (v) => [v]).get(key(1))).toEqual([undefined]);
    expect(map.update(key(2), 'x', (v) => v).get(key(2))).toBe('x');
    expect(map.update(key(2), (v) => v).has(key(2))).toBe(true);
  });

  test('the stored key stays when an equal one is merged', () => {
    const map = of(2, 3);
    const stored = [...map.keys()];
    for (const next of [map.merge([[key(2), 'x']]), map.merge(of(2, 3), () => 0)]) {
      [...next.keys()].forEach((k, i) => expect(k).toBe(stored[i]));
    }
  });

  test('an operation that changes nothing returns the receiver', () => {
    const results = [
      sample.update(key(1), (n) => n),
      sample.deleteAll([key(98), key(99)]),
      sample.filter(() => true),
      sample.mapValues((n) => n),
      sample.merge(of(1, 2)),
      sample.merge(entries([1])),
      sample.merge(sample, (mine) => mine),
      sample.intersection(of(...range(45))),
      sample.difference(of(99)),
      sample.batch(() => {}),
      sample.batch((draft) =>
        draft.set(key(1), 'x').set(key(1), 1).set(key(99), 0).delete(key(99)),
      ),
    ];
    for (const result of results) expect(result).toBe(sample);
    expect(empty.clear()).toBe(empty);
    expect(sample.clear()).toBe(empty);
  });

  test('a batch compares values by Object.is, and equals by value', () => {
    const map = empty.set(key(1), NaN).set(key(2), 0).set(key(3), [1]);
    for (const [n, value] of [
      [2, -0],
      [3, [1]],
    ]) {
      expect(map.batch((draft) => draft.set(key(n), value)).get(key(n))).toBe(value);
      expect(map.set(key(n), value).equals(map)).toBe(true);
    }
  });

  test('history does not show', () => {
    const direct = of(1, 2).delete(key(1));
    for (const other of [of(2), of(1, 2).batch((draft) => draft.delete(key(1)))]) {
      expect(equals(direct, other)).toBe(true);
      expect(hash(direct)).toBe(other.hashCode());
    }
    expect(equals(direct, of(1))).toBe(false);
    expect(equals(direct, direct.set(key(2), 'other'))).toBe(false);
  });

  test('every read goes through the entries in one order', () => {
    const all = [...sample];
    const seen = (method, result) => {
      const calls = [];
      sample[method]((...args) => (calls.push(args.reverse()), result));
      return calls;
    };
    for (const method of ['forEach', 'every', 'filter', 'mapValues'])
      expect(seen(method, true)).toEqual(all);
    for (const method of ['find', 'some']) expect(seen(method, false)).toEqual(all);
    expect([sample.toArray(), sample.toJSON()]).toEqual([all, all]);
    expect(sample.toArray(([, v], i) => [v, i])).toEqual(all.map(([, v], i) => [v, i]));
    expect(sample.reduce((list, v, k) => [...list, [k, v]], [])).toEqual(all);
    expect(sample.find((n) => n % 2)).toEqual(all.find(([, n]) => n % 2));
    expect([sample.some((n) => n === 39), sample.every((n) => n < 39)]).toEqual([true, false]);
  });

  test('resolve runs for every common key, shared or not', () => {
    const resolve = vi.fn((mine, theirs, k) => mine + theirs + id(k));
    const merged = sample.merge(sample.delete(key(0)).set(key(50), 50), resolve);
    expect(resolve).toHaveBeenCalledTimes(39);
    expect([0, 5, 50].map((n) => merged.get(key(n)))).toEqual([0, 15, 50]);
  });

  test('a result has the type and options of the receiver, whatever the operand', () => {
    for (const operand of [
      entries([1, 2]),
      new Map(entries([1, 2])),
      OrderedMap.from(entries([1, 2])),
      ChainMap.from(OrderedMap.from(entries([1, 2]))),
    ]) {
      expect(empty.merge(operand).equals(of(1, 2))).toBe(true);
      expect(of(2, 3).intersection(operand).equals(of(2))).toBe(true);
      expect(of(2, 3).difference(operand).equals(of(3))).toBe(true);
    }
    expect(
      of(1, 2, 3)
        .deleteAll(HashMap.from(entries([1, 2])))
        .equals(of(3)),
    ).toBe(true);
  });

  test('a draft reads its own writes, and ends with its callback', () => {
    let kept;
    const map = sample.batch((draft) => {
      kept = draft;
      expect(draft.update(key(1), (n) => n + 10).update(key(50), 5, (n) => n + 1)).toBe(draft);
      expect([draft.get(key(1)), draft.get(key(50)), draft.get(key(51), 'x'), draft.size]).toEqual([
        11,
        6,
        'x',
        41,
      ]);
      expect(sample.get(key(1))).toBe(1);
    });
    for (const method of ['get', 'has', 'set', 'update', 'delete']) {
      expect(() => kept[method](key(1), () => 0)).toThrow(
        new TypeError(`${name}.batch: draft.${method} was used outside the batch callback`),
      );
    }
    expect(() => kept.size).toThrow(TypeError);
    expect(map.get(key(1))).toBe(11);
  });

  test('an async batch is refused', () => {
    const edit = async (draft) => draft.set(key(1), await 'late');
    expect(() => sample.batch(edit)).toThrow(
      new TypeError(`${name}.batch: the callback must not be async`),
    );
  });

  test('a callback that throws, or uses the map again, leaves it intact', () => {
    for (const call of [
      (fn) => sample.filter(fn),
      (fn) => sample.mapValues(fn),
      (fn) => sample.merge(sample, fn),
      (fn) => sample.batch((draft) => range(40).forEach((n) => draft.update(key(n), fn))),
    ]) {
      let calls = 0;
      const failing = () => {
        sample.batch((draft) => draft.delete(key(calls)));
        if (++calls === 20) throw new Error('stop');
      };
      expect(() => call(failing)).toThrow('stop');
      expect(sample.equals(of(...range(40)))).toBe(true);
    }
  });

  test('a deeply frozen map works', () => {
    const frozen = deepFreeze(of(...range(40)));
    const next = frozen.batch((draft) =>
      draft.set(key(1), 'x').set(key(2), 'y').delete(key(3)).set(key(45), 0),
    );
    expect(frozen.changes(next)).toHaveLength(4);
    expect(frozen.hashCode()).toBe(sample.hashCode());
  });

  test('a live Immer draft is refused as a value', () => {
    produce({ inner: {} }, ({ inner }) => {
      const writes = {
        set: () => sample.set(key(1), inner),
        update: () => sample.update(key(1), () => inner),
        mapValues: () => sample.mapValues(() => inner),
        merge: () => sample.merge([[key(1), inner]]),
        from: () => Type.from([[key(1), inner]], options),
      };
      for (const [method, write] of Object.entries(writes)) {
        expect(write).toThrow(new RegExp(`^${name}.${method}: .*current\\(\\)`));
      }
      expect(() => sample.merge(sample, () => inner)).toThrow('current()');
      expect(() => sample.batch((draft) => draft.set(key(1), inner))).toThrow('current()');
      expect(sample.intersection([[key(1), inner]]).size).toBe(1);
    });
  });

  test('bad input names the method and the cause', () => {
    for (const source of [5, null, undefined, '', new Date(0)]) {
      expect(() => sample.merge(source)).toThrow(`${name}.merge: expected an iterable`);
    }
    expect(() => sample.deleteAll('ab')).toThrow(
      `${name}.deleteAll: expected a collection or an array, not a string`,
    );
    for (const method of [
      'filter',
      'mapValues',
      'forEach',
      'find',
      'some',
      'every',
      'reduce',
      'batch',
      'toArray',
      'update',
    ]) {
      expect(() => empty[method](key(1))).toThrow(`${name}.${method}: expected a function`);
    }
    expect(() => empty.merge([], 1)).toThrow(`${name}.merge: expected a function, got 1`);
  });
});

test.each([HashMap, OrderedMap, SortedMap, ChainMap])(
  'updateExisting leaves an absent key alone: %#',
  (Type) => {
    const map = Type.from([[[1], undefined]]);
    expect(map.updateExisting([1], (value) => [value]).get([1])).toEqual([undefined]);
    expect(map.updateExisting([2], () => 1)).toBe(map);
    expect(() => map.updateExisting([2])).toThrow(/Map.updateExisting: expected a function/);
    const edit = (draft) => draft.updateExisting([1], () => 5).updateExisting([2], () => 6);
    expect([...(map.batch?.(edit) ?? edit(map))]).toEqual([[[1], 5]]);
  },
);
