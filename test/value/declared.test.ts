/** Declarations last for the process, so each class here is used by no other test. */
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { configureStore } from '@reduxjs/toolkit';
import { ObjectId } from 'bson';
import Decimal from 'decimal.js';
import {
  applyPatch,
  compare,
  defineTemporalTypes,
  defineValueType,
  diff,
  equals,
  hash,
  HashMap,
  HashSet,
  intern,
  List,
  memoize,
  mergeChanges,
  mergeDeep,
  reconcile,
  setIn,
  SortedSet,
} from 'hashwood';
import { encode, parse, stringify } from 'hashwood/json';
import { entityAdapter, produce } from 'hashwood/reducers';
import { devToolsSerialize, immutableCheck, serializableCheck } from 'hashwood/redux';
import { grouped } from 'hashwood/selectors';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test, vi } from 'vitest';
import { projectWith } from '../support/install.js';

class Link extends URL {}
class Stamp extends Date {
  zone = 'UTC';
}
class Vector extends Array {}
const stamp = (time, zone) => Object.assign(new Stamp(time), { zone });

defineTemporalTypes(Temporal);
defineValueType(Link, {
  name: 'Link',
  encode: (url) => url.href,
  decode: (href) => new Link(href),
});
defineValueType(Decimal, {
  name: 'Decimal',
  encode: String,
  decode: (text) => new Decimal(text),
  compare: (a, b) => a.comparedTo(b),
});
defineValueType(ObjectId, { name: 'ObjectId', encode: String, decode: (hex) => new ObjectId(hex) });
defineValueType(Stamp, {
  name: 'Stamp',
  encode: (s) => [+s, s.zone],
  decode: (data) => stamp(...data),
});
defineValueType(Vector, {
  name: 'Vector',
  encode: (v) => [...v],
  decode: (items) => Vector.from(items),
});

const temporal = (name, ...texts) => [name, (i) => Temporal[name].from(texts[i])];

// Each makes a lesser value from 0, and a greater one from 1.
describe.each([
  ['URL', (i) => new Link(`about:${'ab'[i]}`)],
  ['Decimal', (i) => new Decimal([9, 10][i])],
  ['ObjectId', (i) => new ObjectId(String(i).repeat(24))],
  ['a subclass of Date', (i) => stamp(0, ['Oslo', 'Tokyo'][i])],
  ['a subclass of Array', (i) => Vector.of(1, i)],
  temporal('Instant', '2026-01-01T00:00:00Z', '2026-01-01T00:00:00.5Z'),
  temporal('ZonedDateTime', '2026-01-01T09:00[Asia/Tokyo]', '2026-01-01T01:00[UTC]'),
  temporal('PlainDate', '9999-01-01', '+010000-01-01'),
  temporal('PlainTime', '09:00', '10:00'),
  temporal('PlainDateTime', '-000002-01-01T00:00', '-000001-01-01T00:00'),
  temporal('PlainYearMonth', '2026-02', '2026-11'),
  temporal('PlainMonthDay', '02-29', '03-01'),
  temporal('Duration', 'P1M', 'P2M'),
])('%s', (_, make) => {
  test('is a value, and a key', () => {
    const data = encode(make(0)).value.$custom;
    expect([make(0), make(1), data].map((other) => equals(make(0), other))).toEqual([
      true,
      false,
      false,
    ]);
    expect(hash(make(0))).toBe(hash(make(0)));
    expect([
      compare(make(0), make(1)),
      compare(make(1), make(0)),
      compare(make(0), make(0)),
    ]).toEqual([-1, 1, 0]);
    const map = HashMap.from([
      [make(0), 'bare'],
      [[make(0)], 'nested'],
    ]);
    expect([make(0), [make(0)], make(1), data].map((key) => map.get(key))).toEqual([
      'bare',
      'nested',
      undefined,
      undefined,
    ]);
    expect(intern(make(0))).toBe(intern(make(0)));
    expect(grouped(make)(HashMap.from({ a: 0, b: 0, c: 1 })).get(make(0)).size).toBe(2);
  });

  test('is stored, patched and reused', () => {
    const [a, b] = [{ at: make(0) }, { at: make(1) }];
    expect(diff(a, { at: make(0) })).toEqual([]);
    expect(diff(a, b).map(({ op, path }) => [op, path])).toEqual([['replace', ['at']]]);
    const patched = applyPatch(parse(stringify(a)), parse(stringify(diff(a, b))));
    expect([equals(patched, b), patched.at.constructor]).toEqual([true, b.at.constructor]);
    expect(reconcile(a, { at: make(0) })).toBe(a);
    const box = memoize((x) => [x]);
    expect(box(make(0))).toBe(box(make(0)));
    const rows = HashMap.from([[1, { id: 1, ...a }]]);
    expect(entityAdapter().setAll(rows, [{ id: 1, at: make(0) }])).toBe(rows);
  });

  test('is a leaf', () => {
    const [a, b] = [{ at: make(0) }, { at: make(1) }];
    expect(mergeDeep(a, b, { lists: 'concat' }).at).toBe(b.at);
    expect(mergeChanges(a, { at: make(0) }, b).at).toBe(b.at);
    expect(() => setIn(a, ['at', 0], 1)).toThrow(TypeError);
    produce(a, (draft) => void expect(draft.at).toBe(a.at));
  });

  test('passes the Redux checks, and goes through the DevTools', () => {
    const error = vi.spyOn(console, 'error');
    const state = { bare: make(0), held: List.of(make(1)) };
    configureStore({
      reducer: () => state,
      middleware: (defaults) => defaults({ serializableCheck, immutableCheck }),
    }).dispatch({ type: 'any', payload: make(0) });
    expect(error).not.toHaveBeenCalled();
    error.mockRestore();
    const { replacer, reviver } = devToolsSerialize;
    expect(equals(reviver('bare', replacer('bare', make(0))), make(0))).toBe(true);
  });
});

test('a key is a copy, and a subclass has the type of its class', () => {
  const url = new (class extends Link {})('about:blank');
  const set = HashSet.of(url);
  url.hash = 'changed';
  expect([set.has(new Link('about:blank')), String(set)]).toEqual([
    true,
    'HashSet { Link("about:blank") }',
  ]);
});

test("types sort apart, and a call's own types win", () => {
  expect(SortedSet.of(new Link('about:a'), new Decimal(1), Vector.of(1)).size).toBe(3);
  const types = { Own: { is: (x) => x instanceof Link, encode: () => 0, decode: String } };
  expect(encode(new Link('about:a'), { types }).value).toEqual({ $custom: 0, type: 'Own' });
  const text = stringify(new Link('about:a'));
  expect(parse(text, { types: { Link: types.Own } })).toBe('about:a');
});

describe('declaring', () => {
  const moneyClass = () =>
    class Money {
      constructor(readonly cents) {}
    };
  const declare = (Class, name, more) =>
    defineValueType(Class, { name, encode: (x) => x.cents, decode: (n) => new Class(n), ...more });

  test('a class of the same name again makes one type, and leaves the class alone', () => {
    const [Old, New] = [moneyClass(), moneyClass()];
    const descending = (Class) => ({
      compare: (a, b) => (b instanceof Class ? b.cents - a.cents : NaN),
    });
    declare(Old, 'Money', descending(Old));
    const set = HashSet.of(new Old(5));
    declare(Old, 'Money', descending(Old));
    declare(New, 'Money', descending(New));
    expect([set.has(new New(5)), compare(new Old(1), new New(2))]).toEqual([true, 1]);
    expect(parse(stringify(new Old(5)))).toBeInstanceOf(New);
    expect(Reflect.ownKeys(Old.prototype)).toEqual(['constructor']);
    expect(() => declare(Old, 'Cash')).toThrow('Money is declared already, as "Money"');
  });

  test('what a class is called does not count, for a minifier renames each copy', () => {
    const [First, Second] = ['eN', 'tR'].map((value) =>
      Object.defineProperty(moneyClass(), 'name', { value }),
    );
    declare(First, 'Minified');
    declare(Second, 'Minified');
    expect(HashSet.of(new First(5)).has(new Second(5))).toBe(true);
    expect([...HashSet.of(new First(5))][0]).toBeInstanceOf(First);
  });

  test('a class whose instance, or that of a subclass, was hashed is refused', () => {
    for (const Base of [Object, Date, Array, Map]) {
      class Late extends Base {}
      hash(new (class extends Late {})());
      expect(() => declare(Late, 'Late')).toThrow(
        /^defineValueType: an instance of Late has been hashed/,
      );
    }
  });

  test('bad input is named, and declares nothing', () => {
    const Class = moneyClass();
    expect(() => declare(() => 1, 'x')).toThrow('expected a class');
    expect(() => declare(Object, 'x')).toThrow('are values already');
    expect(() => declare(Class, '')).toThrow('a string as the name');
    expect(() => declare(Class, 'x', { decode: undefined })).toThrow('decode: expected a function');
    expect(() => defineValueType(Class)).toThrow('{ name, encode, decode }');
    expect(() => defineTemporalTypes(undefined)).toThrow('expected Temporal');
    expect(equals(new Class(1), new Class(1))).toBe(false);
    declare(Class, 'Lossy', { decode: (n) => n });
    expect(() => HashSet.of(new Class(1))).toThrow(
      'Lossy: decode: expected an instance of Money, got 1',
    );
  });
});

test('a second copy of the package sees a declaration, and what the first has hashed', () => {
  const [first, second] = [projectWith({}), projectWith({})];
  const script = `
    const [a, b] = await Promise.all(process.argv.slice(1).map((at) => import(at + '/node_modules/hashwood/hashwood.js')));
    const definition = (Class) => ({ name: Class.name, encode: String, decode: (text) => new Class(text) });
    a.defineValueType(URL, definition(URL));
    console.log(b.HashSet.of(new URL('about:a')).has(new URL('about:a')));
    b.hash(new URLSearchParams());
    a.defineValueType(URLSearchParams, definition(URLSearchParams));`;
  const { stdout, stderr } = spawnSync(
    'node',
    ['--input-type=module', '-e', script, first, second],
    { encoding: 'utf8' },
  );
  for (const folder of [first, second]) rmSync(folder, { recursive: true });
  expect([stdout, /URLSearchParams has been hashed/.test(stderr)]).toEqual(['true\n', true]);
});

test('a key is safe from its original, though the encoding is a part of the instance', () => {
  class Route {
    constructor(stops) {
      this.stops = stops;
    }
  }
  defineValueType(Route, {
    name: 'test.Route',
    encode: (route) => route.stops,
    decode: (stops) => new Route(stops),
  });
  const route = new Route(['Oslo']);
  const routes = HashSet.of(route);
  route.stops.push('Bergen');
  expect(routes.has(new Route(['Oslo']))).toBe(true);
  expect([...routes][0].stops).toEqual(['Oslo']);
});
