import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { TZDate } from '@date-fns/tz';
import fc from 'fast-check';
import * as hashwood from 'hashwood';
import { parse, ParseError, stringify } from 'hashwood/json';
import { describe, expect, test } from 'vitest';
import { forAll } from '../support/random.js';
import { zonedSamples } from './zoned-samples.js';

const { applyPatch, BiMap, equals, HashMap, HashSet, invertPatch, List, MultiMap } = hashwood;
const { OrderedMap, OrderedSet, SortedMap, SortedSet } = hashwood;
const fixture = (name) => readFileSync(`test/json/fixtures/${name}`, 'utf8');
const readTime = (text) => parse(`{"hashwood":1,"value":{"$Date":"${text}"}}`).getTime();

describe('zoned Dates', () => {
  const { document, before, after } = zonedSamples(hashwood);

  test('a document of release 1.0.0 opens', () => {
    const text = fixture('v1-zoned-document.json');
    expect(text).toContain('1970-01-01T09:00:00.000+09:00');
    expect(equals(parse(text), document)).toBe(true);
  });

  test('a patch of release 1.0.0 applies, both ways', () => {
    const patch = parse(fixture('v1-zoned-patch.json'));
    expect(equals(applyPatch(before, patch), after)).toBe(true);
    expect(equals(applyPatch(after, invertPatch(patch)), before)).toBe(true);
  });

  test('one is written as the Date that it equals', () => {
    expect(stringify(new TZDate(0, 'Asia/Tokyo'))).toBe(stringify(new Date(0)));
  });

  test('any instant is read at any offset', () => {
    const two = (n) => String(n).padStart(2, '0');
    forAll(
      [fc.integer({ min: -8e15, max: 8e15 }), fc.integer({ min: -1439, max: 1439 })],
      (time, offset) => {
        const local = new Date(time + offset * 60_000).toISOString().slice(0, -1);
        const size = Math.abs(offset);
        const zone = `${offset < 0 ? '-' : '+'}${two(Math.floor(size / 60))}:${two(size % 60)}`;
        expect(readTime(local + zone)).toBe(time);
      },
    );
  });

  test.each([
    ['1970-01-01T00:00:01Z', 1000],
    ['1970-01-01T00:01Z', 60_000],
    ['1970-01-01t00:00:00.5z', 500],
    ['1970-01-01T00:00:00,123456789Z', 123],
    ['1970-01-01T05:30:00+0530', 0],
    ['19700101T090000+09', 0],
    ['1970-01-01T00:00:00-00:44:30', 2_670_000],
    ['1969-12-31T24:00:00Z', 0],
    ['0004-02-29T00:00:00Z', Date.parse('0004-02-29T00:00:00Z')],
    ['+275760-09-13T09:00:00.000+09:00', 8.64e15],
  ])('%s is read', (text, time) => expect(readTime(text)).toBe(time));

  test.each([
    '1970-01-01',
    '1900-02-29T00:00:00+01:00',
    '1970-13-01T00:00:00Z',
    '1970-01-01T24:00:01Z',
    '1970-01-01T00:60:00Z',
    '1970-01-01T00:00:00+24:00',
    '+275760-09-13T00:00:00.001Z',
  ])('%s is refused', (text) => expect(() => readTime(text)).toThrow(ParseError));
});

const makers = {
  Date: [Date, 5],
  RegExp: [RegExp, 'a+', 'gi'],
  Map: [
    Map,
    [
      [1, 2],
      [[3], 4],
    ],
  ],
  Set: [Set, [1, [2]]],
  Array: [Array, 1, 2],
  Uint8Array: [Uint8Array, [1, 2]],
  Int16Array: [Int16Array, [1, -2]],
  BigInt64Array: [BigInt64Array, [1n]],
  ArrayBuffer: [ArrayBuffer, 2],
  DataView: [DataView, Uint8Array.of(1, 2).buffer],
};

function withOverrides(type, overrides, own = false) {
  const [Base, ...args] = makers[type];
  class Sub extends Base {}
  const instance = new (own ? Base : Sub)(...args);
  for (const [name, value] of overrides) {
    Reflect.defineProperty(own ? instance : Sub.prototype, name, { value, configurable: true });
  }
  return instance;
}

const yielding =
  (...items) =>
  () =>
    items.values();

describe('subclasses and odd instances', () => {
  const overrides = [
    ...['toJSON', 'toISOString', 'valueOf', 'toString'].flatMap((name) => [
      [name, () => 'soon'],
      [name, () => NaN],
    ]),
    ...[7, 1.5, 9e15, '1970'].map((time) => ['getTime', () => time]),
    ...['(', '/', 'b', 1].map((source) => ['source', source]),
    ...['ig', 'q', 'u'].map((flags) => ['flags', flags]),
    ...['Mine', ...Object.keys(makers)].map((tag) => [Symbol.toStringTag, tag]),
    ...[Symbol.iterator, 'entries', 'keys', 'values'].flatMap((name) => [
      [name, yielding()],
      [name, yielding(300, 300)],
      [name, yielding([1, 1], [1, 1])],
    ]),
    ...['size', 'length', 'byteLength', 'byteOffset'].flatMap((name) => [
      [name, 1],
      [name, 3],
    ]),
  ];

  function checkReadsBack(instance, canonical) {
    let text;
    try {
      text = stringify({ held: instance }, { canonical });
    } catch (error) {
      return expect(error.message).toMatch(/^stringify: cannot carry .* at \["held"/);
    }
    expect(equals(parse(text).held, instance), text).toBe(true);
  }

  test('each reads back equal, or is refused with its path', () => {
    for (const type in makers) {
      for (const override of overrides) {
        for (const own of [false, true])
          checkReadsBack(withOverrides(type, [override], own), false);
      }
    }
    const some = fc.array(fc.constantFrom(...overrides), { maxLength: 4 });
    forAll(
      [fc.constantFrom(...Object.keys(makers)), some, fc.boolean(), fc.boolean()],
      (type, chosen, own, canonical) => checkReadsBack(withOverrides(type, chosen, own), canonical),
      2000,
    );
  });

  test.each(Object.keys(makers))(
    'a subclass of %s that only prints or iterates otherwise is carried',
    (type) => {
      const instance = withOverrides(type, [
        ['toJSON', () => 'soon'],
        ['toISOString', () => 'soon'],
        [Symbol.iterator, yielding(300, 300)],
      ]);
      expect(equals(parse(stringify(instance)), instance)).toBe(true);
    },
  );

  test('values of another realm are carried', () => {
    const foreign = runInNewContext(
      '[{ a: new Date(5) }, /a/g, new Map([[[1], 2]]), new Set([1]), Int16Array.of(1), new ArrayBuffer(1), new DataView(new ArrayBuffer(1))]',
    );
    expect(equals(parse(stringify(foreign)), foreign)).toBe(true);
  });
});

describe('keys that would read back as one', () => {
  const containers = Object.entries({
    HashSet: (keys) => HashSet.from(keys),
    OrderedSet: (keys) => OrderedSet.from(keys),
    SortedSet: (keys) => SortedSet.from(keys),
    HashMap: (keys) => HashMap.from(keys.map((key, i) => [key, i])),
    OrderedMap: (keys) => OrderedMap.from(keys.map((key, i) => [key, i])),
    SortedMap: (keys) => SortedMap.from(keys.map((key, i) => [key, i])),
    BiMap: (keys) => BiMap.from(keys.entries()),
    MultiMap: (keys) => MultiMap.from(keys.map((key) => [1, key])),
  });

  test.each(containers)('are refused in a %s whose key was changed', (type, make) => {
    const changed = { id: 2 };
    const held = make([List.of({ id: 1 }), List.of(changed)]);
    expect(equals(parse(stringify(held)), held)).toBe(true);
    changed.id = 1;
    expect(() => stringify({ held })).toThrow(
      `the keys of a ${type} at ["held"]; they would not read back`,
    );
  });

  test.each([
    ...containers.filter(([type]) => !type.startsWith('Sorted')),
    ['Set', (keys) => new Set(keys)],
    ['Map', (keys) => new Map(keys.map((key) => [key, 1]))],
  ])('are refused in a %s whose custom type makes them one', (type, make) => {
    const types = { URL: { is: (x) => x instanceof URL, encode: String, decode: (href) => href } };
    const held = make([new URL('about:blank'), new URL('about:blank')]);
    expect(() => stringify({ held }, { types })).toThrow(`the keys of a ${type} at ["held"]`);
  });

  test('are refused when a rule tells them apart by what is not written', () => {
    const named = { zone: hashwood.byProjection((key) => key.first().timeZone) };
    const keys = ['UTC', 'Asia/Tokyo'].map((zone) => List.of(new TZDate(0, zone)));
    expect(() => stringify(HashSet.from(keys, { equivalence: named.zone }), { named })).toThrow(
      /duplicate key/,
    );
  });

  test('equal objects stay distinct in a native Set', () => {
    expect(parse(stringify(new Set([[1], [1]]))).size).toBe(2);
  });
});

test.each([new URL('about:blank'), Symbol.iterator, Math.max])(
  'a custom %s that is written at the nesting limit is read',
  (leaf) => {
    const types = { Leaf: { is: (x) => x === leaf, encode: () => [], decode: () => leaf } };
    const flat = { Leaf: { ...types.Leaf, encode: () => 1 } };
    const nested = (depth) => (depth ? [nested(depth - 1)] : leaf);
    for (const [options, deepest] of [
      [{ types }, 498],
      [{ types: flat }, 500],
    ]) {
      expect(equals(parse(stringify(nested(deepest), options), options), nested(deepest))).toBe(
        true,
      );
      expect(() => stringify(nested(deepest + 1), options)).toThrow(/limit of 500/);
    }
  },
);

test('an instance of a class without a name is refused in sound words', () => {
  expect(() => stringify([new (class {})()])).toThrow('an instance of <anonymous> at [0]');
});
