import { runInNewContext } from 'node:vm';
import Immutable from 'immutable';
import { describe, expect, test } from 'vitest';
import {
  BiMap,
  byIdentity,
  byProjection,
  byRef,
  byValue,
  ChainMap,
  compare,
  equals,
  hash,
  HashMap,
  HashSet,
  List,
  MultiMap,
  OrderedMap,
  OrderedSet,
  SortedMap,
  SortedSet,
} from 'hashwood';
import { RankedToken, Token } from '../support/values.js';

const bare = (fields) => Object.assign(Object.create(null), fields);
const fail = () => {
  throw new Error('must not be called');
};
const object = {};
const symbol = Symbol('s');
const lower = (text) => text.toLowerCase();
const caseless = { equivalence: byProjection(lower) };
const byLength = { compare: (a, b) => a.length - b.length };
const tagged = (tag) =>
  new (class {
    [Symbol.toStringTag] = tag;
  })();
const same = [1];
const otherNaN = new Float64Array(new BigUint64Array([0xfff8000000000123n]).buffer);
class Opaque {
  x = 1;
  valueOf = fail;
  toString = fail;
}
const opaque = new Opaque();

describe('equal values', () => {
  test.each(
    Object.entries({
      zeros: [[0], [-0]],
      NaNs: [otherNaN, Float64Array.of(NaN)],
      'a hole and undefined': [new Array(2), [undefined, undefined]],
      'fields in any order': [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
      'no prototype': [bare({ a: 1 }), { a: 1 }],
      'fields named like methods': [
        { valueOf: fail, equals: fail, hashCode: fail, toJSON: fail, length: 2 },
        bare({ valueOf: fail, equals: fail, hashCode: fail, toJSON: fail, length: 2 }),
      ],
      'symbol and hidden fields': [Object.defineProperty({ [symbol]: 1 }, 'a', { value: 1 }), {}],
      'invalid Dates': [new Date(NaN), new Date('never')],
      'a Buffer and a Uint8Array': [Buffer.from([1, 2]), Uint8Array.of(1, 2)],
      'views at different offsets': [
        new DataView(Uint8Array.of(9, 1, 9).buffer, 1, 1),
        new DataView(Uint8Array.of(1).buffer),
      ],
      'Sets with repeats': [new Set([[1], [2], [1]]), new Set([[2], [1], [1]])],
      'Maps with repeated keys': [
        new Map([
          [[1], 'a'],
          [[1], 'b'],
        ]),
        new Map([
          [[1], 'b'],
          [[1], 'a'],
        ]),
      ],
      'another realm': [
        runInNewContext(
          '[{ a: [1] }, new Date(1), /a/, new Map([[1, 2]]), new Set([1]), new Int8Array(1), new ArrayBuffer(1)]',
        ),
        [
          { a: [1] },
          new Date(1),
          /a/,
          new Map([[1, 2]]),
          new Set([1]),
          new Int8Array(1),
          new ArrayBuffer(1),
        ],
      ],
      instances: [new Token(1), new Token(1)],
      'Immutable.js values': [Immutable.List([1]), Immutable.List([1])],
      references: [byRef(object), byRef(object)],
      identities: [
        [opaque, fail, symbol, Symbol.for('r')],
        [opaque, fail, symbol, Symbol.for('r')],
      ],
      'sets without an order': [new Set([fail, lower]), new Set([lower, fail])],
      'keys under one equivalence': [
        HashMap.from({ A: 1 }, caseless),
        HashMap.from({ a: 1 }, { equivalence: byProjection(lower) }),
      ],
      'ordered keys under one equivalence': [
        OrderedSet.from(['A'], caseless),
        OrderedSet.from(['a'], caseless),
      ],
      'default options, spelt out': [
        [HashSet.from([1], { equivalence: byValue }), SortedSet.from([1], { compare })],
        [HashSet.of(1), SortedSet.of(1)],
      ],
    }),
  )('%s', (_, [a, b]) => {
    expect([equals(a, b), equals(b, a), compare(a, b), hash(a)]).toEqual([true, true, 0, hash(b)]);
  });
});

describe('unequal values', () => {
  test.each(
    Object.entries({
      'a number and a bigint': [1, 1n],
      'NaN and a number': [[NaN], [1]],
      'null and an object': [[null], [{}]],
      'an undefined field and none': [{ a: undefined }, {}],
      'different field names': [{ m: undefined }, { n: 4 }],
      'a hidden field and a visible one': [
        Object.defineProperty({ b: 1 }, 'a', { value: 1 }),
        { a: 1 },
      ],
      'an array and its look-alike': [[1], { 0: 1, length: 1 }],
      'a Date and its time': [new Date(5), 5],
      'RegExp flags': [/a/g, /a/i],
      'binary types': [Uint8Array.of(1), Int8Array.of(1)],
      'tuples in Sets': [new Set([[7, 8]]), new Set([[8, 7]])],
      'repeats in Sets': [new Set([[1], [1], [2]]), new Set([[1], [2], [2]])],
      'a Map whose value is its key': [new Map([[same, same]]), new Map([[same, [2]]])],
      'plain instances': [new Opaque(), new Opaque()],
      'objects that inherit': [Object.create({}), Object.create({})],
      'objects that inherit from a bare one': [Object.create(Object.assign(bare(), { a: 1 })), {}],
      'borrowed tags': [
        ['Date', 'RegExp', 'Map'].map(tagged),
        ['Date', 'RegExp', 'Map'].map(tagged),
      ],
      'equals without hashCode': [
        new (class {
          equals = () => true;
        })(),
        new (class {
          equals = () => true;
        })(),
      ],
      'a shared hash': [new Token(1), new Token(2)],
      'references to equal objects': [byRef({}), byRef({})],
      'a reference and its object': [byRef(object), object],
      symbols: [Symbol('s'), symbol],
      'collection types': [HashSet.of(1), OrderedSet.of(1)],
      equivalences: [HashSet.of(1), HashSet.from([1], { equivalence: byIdentity })],
      comparators: [SortedSet.of('a'), SortedSet.from(['a'], byLength)],
      'keys that only the comparator equates': [
        SortedSet.from(['a'], byLength),
        SortedSet.from(['b'], byLength),
      ],
      'insertion orders': [OrderedMap.from({ a: 1, b: 2 }), OrderedMap.from({ b: 2, a: 1 })],
      'layers with the same view': [ChainMap.of({ a: 1 }, {}), ChainMap.of({}, { a: 1 })],
    }),
  )('%s', (_, [a, b]) => {
    expect([equals(a, b), equals(b, a)]).toEqual([false, false]);
    expect(hash(a)).toBeTypeOf('number');
  });
});

test('a generator, whose constructor is no function, is compared by identity', () => {
  function* bare() {}
  function* extended() {}
  extended.prototype.rewind = () => {};
  async function* later() {}
  for (const start of [bare, extended, later]) {
    const running = start();
    expect(equals({ running }, { running: start() })).toBe(false);
    expect(HashSet.of([running]).has([running])).toBe(true);
  }
});

test('an enumerable field on Object.prototype is no part of a value', () => {
  const polluted = runInNewContext('Object.prototype.extra = 1; ({ a: 1 })');
  expect([equals(polluted, { a: 1 }), hash(polluted)]).toEqual([true, hash({ a: 1 })]);
  expect([...HashSet.of(polluted)]).toEqual([{ a: 1 }]);
});

test('nothing is remembered about a mutable object', () => {
  const rows = Array.from({ length: 200 }, () => [[0]]);
  const [a, b] = [[rows, rows], structuredClone([rows, rows])];
  const before = hash(a);
  expect([equals(a, b), compare(a, b)]).toEqual([true, 0]);
  rows[150][0][0] = 1;
  expect([equals(a, b), compare(a, b), hash(a) === before]).toEqual([false, 1, false]);
});

describe('compare', () => {
  test('ranks the kinds, and the values of each', () => {
    const ascending = [
      ...[
        undefined,
        null,
        false,
        true,
        -Infinity,
        -1,
        0,
        2,
        10,
        Infinity,
        NaN,
        -1n,
        5n,
        '',
        'Z',
        'a',
        'z',
        'ä',
        '\u{1f600}',
        '\uffff',
      ],
      ...[
        [],
        [undefined],
        [1],
        [1, 0],
        [2],
        {},
        { a: 1 },
        { a: 2 },
        { b: 0 },
        new Date(0),
        new Date(1),
        new Date(NaN),
        /a/,
        /a/g,
        /b/,
      ],
      ...[
        new ArrayBuffer(1),
        Int8Array.of(5),
        Uint8Array.of(1),
        new Map(),
        new Map([[1, 1]]),
        new Set(),
        new Set([1, undefined]),
        new Set([null]),
      ],
      ...[
        BiMap.empty(),
        ChainMap.of({}),
        ChainMap.of({}, {}),
        HashMap.empty(),
        HashSet.empty(),
        List.of(1),
        List.of(1, 0),
        List.of(2),
        MultiMap.empty(),
      ],
      ...[
        OrderedSet.of(1, 2),
        OrderedSet.of(2, 1),
        SortedMap.empty(),
        new RankedToken(1),
        new RankedToken(9),
        byRef(object),
        fail,
      ],
    ];
    const signs = ascending.map((a) => ascending.map((b) => compare(a, b)));
    expect(signs).toEqual(ascending.map((_, i) => ascending.map((_, j) => Math.sign(i - j))));
  });

  test('asks for a comparator where unequal values have no order', () => {
    class Vague extends Token {
      compareTo = () => this.code;
    }
    const pairs = [
      [fail, lower],
      [[opaque], [new Opaque()]],
      [new Token(1), new Token(2)],
      [new RankedToken(1), new Token(2)],
      [byRef({}), byRef({})],
      [new Set([fail, lower]), new Set([fail, opaque])],
      [HashSet.from(['a'], caseless), HashSet.from(['b'], caseless)],
      [SortedSet.of('a'), SortedSet.from(['a'], byLength)],
      ...[0, NaN, true].map((result) => [new Vague(1, result), new Vague(2, result)]),
    ];
    for (const [a, b] of pairs) {
      expect(() => compare(a, b)).toThrow(TypeError);
      expect(() => compare(a, b)).toThrow(
        /^compare: two unequal \w+ values have no order; pass a comparator$/,
      );
    }
  });
});

describe('equivalences', () => {
  test('byIdentity is the rule of a native Map, and copies nothing', () => {
    const keys = [object, {}, NaN, NaN, 0, -0, 'a', fail, null];
    const set = OrderedSet.from(keys, { equivalence: byIdentity });
    expect(set.size).toBe(new Set(keys).size);
    expect(set.first()).toBe(object);
    expect(byIdentity.hash({})).not.toBe(byIdentity.hash({}));
  });

  test('bad arguments are refused', () => {
    expect(() => byRef(1)).toThrow(new TypeError('byRef: expected an object or a function, got 1'));
    expect(() => byProjection('id')).toThrow(
      new TypeError('byProjection: expected a function, got "id"'),
    );
    for (const equivalence of [null, lower, { hash }, { equals }]) {
      expect(() => HashMap.empty({ equivalence })).toThrow(
        'HashMap.empty: expected an equivalence with hash and equals',
      );
    }
    expect(() => HashSet.from([], { compare })).toThrow(
      'HashSet.from: expected the option equivalence, got "compare"',
    );
    expect(() => SortedMap.empty(compare)).toThrow('SortedMap.empty: expected an options object');
    expect(() => SortedMap.empty({ compare: 1 })).toThrow('SortedMap.empty: expected a function');
    for (const Type of [List, ChainMap, MultiMap, BiMap]) {
      expect(() => Type.empty(caseless)).toThrow('empty: expected no options');
      expect(() => Type.from([], caseless)).toThrow('from: expected no options');
    }
  });

  test('a reference exposes its object, and cannot be pointed elsewhere', () => {
    expect(byRef(fail).value).toBe(fail);
    expect(() => (byRef(object).value = {})).toThrow(TypeError);
  });
});
