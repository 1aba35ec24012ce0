import { immerable, produce } from 'immer';
import { describe, expect, test } from 'vitest';
import {
  BiMap,
  byRef,
  ChainMap,
  equals,
  HashMap,
  HashSet,
  List,
  MultiMap,
  OrderedMap,
  OrderedSet,
  SortedMap,
  SortedSet,
} from 'hashwood';
import { range } from '../support/random.js';
import { deepFreeze, Token } from '../support/values.js';

const stored = (key) => [...HashSet.of(key)][0];

function* refilled(make) {
  const scratch = [0];
  for (; scratch[0] < 5; scratch[0]++) yield make(scratch);
}

describe('one scratch array, refilled five times, makes five keys', () => {
  const fill = (collection, write) => {
    for (const key of refilled((scratch) => scratch)) collection = write(collection, key);
    return collection;
  };
  const expectFive = (...collections) => {
    for (const collection of collections)
      expect(range(5).filter((n) => collection.has([n]))).toHaveLength(5);
  };

  test('in maps', () => {
    for (const Type of [HashMap, OrderedMap, SortedMap, ChainMap, BiMap]) {
      expectFive(
        Type.from(refilled((key) => [key, key[0]])),
        fill(Type.empty(), (map, key) => map.set(key, key[0])),
      );
    }
    for (const Type of [HashMap, OrderedMap, SortedMap]) {
      expectFive(
        Type.empty().merge(refilled((key) => [key, 0])),
        Type.empty().batch((draft) => fill(draft, (d, key) => d.set(key, 0))),
      );
    }
  });

  test('in sets', () => {
    for (const Type of [HashSet, OrderedSet, SortedSet]) {
      const scratch = [0];
      expectFive(
        Type.from(refilled((key) => key)),
        Type.empty().union(refilled((key) => key)),
        Type.from(range(5)).map((n) => scratch.fill(n)),
        fill(Type.empty(), (set, key) => set.add(key)),
      );
    }
  });

  test('on the value side of a BiMap and a MultiMap', () => {
    expectFive(
      BiMap.from(refilled((value) => [value[0], value])).inverse(),
      HashSet.from(fill(BiMap.empty(), (map, value) => map.set(value[0], value)).values()),
      MultiMap.from(refilled((value) => ['k', value])).get('k'),
      fill(MultiMap.empty(), (map, value) => map.add('k', value)).get('k'),
    );
  });
});

test("changing any part of the caller's key does no harm", () => {
  const make = () => ({
    list: [[1]],
    date: new Date(1),
    bytes: Buffer.from([1]),
    view: new DataView(new ArrayBuffer(1)),
    buffer: new ArrayBuffer(1),
    map: new Map([[[1], [1]]]),
    set: new Set([[1]]),
    pattern: /a/g,
  });
  const key = make();
  const set = HashSet.of(key);
  key.list[0].push(2);
  key.date.setTime(2);
  key.bytes[0] = 2;
  key.view.setUint8(0, 2);
  new Uint8Array(key.buffer)[0] = 2;
  for (const part of [...[...key.map][0], ...key.set]) part.push(2);
  key.pattern.compile('b');
  key.extra = 1;
  expect(equals([...set], [make()])).toBe(true);
});

test('a stored key is frozen all the way down', () => {
  const key = stored({ a: [{ b: 1 }] });
  expect([key, key.a, key.a[0]].map(Object.isFrozen)).toEqual([true, true, true]);
});

test('deeply frozen parts, collections, instances and references are kept as they are', () => {
  const parts = [deepFreeze({ a: [NaN] }), List.of([1]), new Token(1), byRef([]), new Error('x')];
  stored(parts).forEach((part, i) => expect(part).toBe(parts[i]));
});

test('a frozen key with a mutable part is copied', () => {
  const inner = [1];
  let current = 1;
  const keys = [
    Object.freeze([inner]),
    Object.freeze({ inner }),
    Object.freeze({
      get n() {
        return current;
      },
    }),
  ];
  const copies = keys.map(stored);
  inner.push((current = 2));
  expect(copies).toEqual([[[1]], { inner: [1] }, { n: 1 }]);
});

test('a copy keeps every field name, and the lack of a prototype', () => {
  const key = stored(JSON.parse('{"__proto__": {"a": 1}, "constructor": 2, "toString": 3}'));
  expect(Object.entries(key)).toEqual([
    ['__proto__', { a: 1 }],
    ['constructor', 2],
    ['toString', 3],
  ]);
  expect(Object.getPrototypeOf(key)).toBe(Object.prototype);
  expect(Object.getPrototypeOf(stored(Object.create(null)))).toBe(null);
});

test('values are stored as given', () => {
  const value = [1];
  expect(HashMap.empty().set('k', value).get('k')).toBe(value);
  expect(Object.isFrozen(value)).toBe(false);
});

test('a Buffer key stays a Buffer, apart from the original', () => {
  const bytes = Buffer.from('ab');
  const [stored] = HashSet.of(bytes);
  bytes[0] = 0;
  expect(stored.toString('hex')).toBe('6162');
});

test('the draft of a class instance is refused as a key', () => {
  const state = new (class {
    [immerable] = true;
  })();
  expect(() => produce(state, (draft) => void HashSet.of([draft]))).toThrow(/^key: an Immer draft/);
});

test('a flat record is read back with its fields in their own order', () => {
  for (const text of ['{"b":1}', '{"b":1,"a":2}', '{"c":1,"a":2,"b":3}', '{"b":1,"c":2,"a":3}']) {
    expect(JSON.stringify([...HashSet.of(JSON.parse(text))][0])).toBe(text);
  }
});

test('a collection that is made from stored keys keeps them as the same objects', () => {
  for (const Type of [HashSet, OrderedSet]) {
    for (const key of [new Date(1), [new Date(1)], [1, 2], { at: new Date(1) }, new Set([1])]) {
      const set = Type.of(key, 'other');
      const stored = set.find((member) => member !== 'other');
      expect(set.map((member) => member)).toBe(set);
      const mapped = set.map((member) => (member === 'other' ? 'new' : member));
      expect(mapped.find((member) => member !== 'new')).toBe(stored);
      expect(mapped.has(key)).toBe(true);
    }
  }
  const ordered = OrderedSet.of(new Date(1), new Date(2));
  expect(ordered.reverse().last()).toBe(ordered.first());
  expect(ordered.slice(1).first()).toBe(ordered.last());
});
