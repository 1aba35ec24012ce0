/** Every function that walks a value, against depth, cycles and sharing. */
import {
  applyPatch,
  BiMap,
  ChainMap,
  compare,
  diff,
  equals,
  equalsWith,
  fromJS,
  hash,
  HashMap,
  HashSet,
  intern,
  invertPatch,
  isCollection,
  List,
  memoize,
  mergeChanges,
  mergeDeep,
  MultiMap,
  OrderedMap,
  OrderedSet,
  reconcile,
  setIn,
  SortedMap,
  SortedSet,
  toJS,
  toNative,
} from 'hashwood';
import {
  groupBy,
  intersectAll,
  joinBy,
  mergeOverlapping,
  perfectHash,
  topologicalSort,
  unique,
} from 'hashwood/algorithms';
import { fromImmutable, toImmutable } from 'hashwood/immutable';
import { decode, encode, parse, stringify } from 'hashwood/json';
import { describe, expect, test } from 'vitest';
import { collidingPair } from '../../bench/colliding-keys.js';
import { range } from '../support/random.js';
import { doubled, nest } from '../support/values.js';

const wrappers = {
  array: (x) => [x],
  object: (x) => ({ x }),
  Map: (x) => new Map([['x', x]]),
  Set: (x) => new Set([x]),
  List: (x) => List.of(x),
  ...Object.fromEntries(
    Object.entries({ HashMap, OrderedMap, SortedMap, ChainMap, BiMap, MultiMap }).map(
      ([name, Type]) => [name, (x) => Type.from({ x })],
    ),
  ),
  HashSet: (x) => HashSet.of(x),
  OrderedSet: (x) => OrderedSet.of(x),
  SortedSet: (x) => SortedSet.of(x),
  'HashMap key': (x) => HashMap.from([[x, 0]]),
  'Map key': (x) => new Map([[x, 0]]),
};

/** Each takes a value, an equal copy, and one that differs at its core; and tells whether it was right. */
const walks = {
  equals: (a, copy, other) => equals(a, copy) && !equals(a, other),
  equalsWith: (a, copy, other) =>
    equalsWith(a, copy, () => undefined) && !equalsWith(a, other, () => undefined),
  hash: (a, copy, other) => hash(a) === hash(copy) && hash(a) !== hash(other),
  compare: (a, copy, other) => compare(a, copy) === 0 && compare(a, other) < 0,
  'HashMap.set': (a, copy) => HashMap.empty().set(a, true).get(copy),
  'OrderedSet.add': (a, copy) => OrderedSet.empty().add(a).has(copy),
  'SortedMap.set': (a, copy) => SortedMap.empty().set(a, true).get(copy),
  'BiMap.set': (a, copy) => BiMap.empty().set(true, a).getKey(copy),
  'MultiMap.add': (a, copy) => MultiMap.empty().add(1, a).hasEntry(1, copy),
  'ChainMap.set': (a, copy) => ChainMap.empty().set(a, true).get(copy),
  intern: (a, copy) => intern(a) === intern(copy),
  memoize: (a, copy, _, fresh = memoize(() => ({}))) => fresh(a) === fresh(copy),
  diff: (a, copy, other) =>
    !diff(a, copy).length && equals(applyPatch(other, invertPatch(diff(a, other))), a),
  mergeChanges: (a, copy, other) =>
    mergeChanges(a, copy, other) === other && mergeChanges(a, other, copy) === other,
  reconcile: (a, copy, other) => reconcile(a, copy) === a && equals(reconcile(a, other), other),
  fromJS: (a, copy) => equals(fromJS(a), fromJS(copy)),
  // A MultiMap becomes two levels, so the results may be too deep to compare.
  toNative: (a) => !isCollection(toNative(a)),
  stringify: (a, copy) =>
    equals(parse(stringify(a)), copy) &&
    stringify(a, { canonical: true }) === stringify(copy, { canonical: true }),
  encode: (a, copy) => equals(decode(encode(a)), copy),
  fromImmutable: (a) => fromImmutable(a) === a,
  toImmutable: (a) => typeof toImmutable(a) === 'object',
  groupBy: (a, copy) => groupBy([a, copy], (x) => x).size === 1,
  unique: (a, copy) => unique([a, copy]).length === 1,
  intersectAll: (a, copy) => intersectAll([a], [copy]).size === 1,
  joinBy: (a, copy) =>
    joinBy(
      [a],
      [copy],
      (x) => x,
      (x) => x,
    ).length === 1,
  mergeOverlapping: (a, copy) => mergeOverlapping([[a], [copy]]).length === 1,
  topologicalSort: (a, copy) =>
    topologicalSort([
      [a, []],
      [1, [copy]],
    ]).length === 2,
  perfectHash: (a, copy) => perfectHash([a]).indexOf(copy) === 0,
};
const keyedWalks = {
  toJS: (a) => !isCollection(toJS(a)),
  mergeDeep: (a, _, other) => equals(mergeDeep(a, other), other),
};
const all = Object.entries({ ...walks, ...keyedWalks });
const three = (make) => [make(0), make(0), make(1)];

describe('500 levels', () => {
  const colliding = range(3).map((id) => collidingPair(hash, id));
  const mixes = [
    ...Object.entries(wrappers).map(([name, wrap]) => [name, [wrap]]),
    ['every container', Object.values(wrappers)],
    ...Object.entries({ HashMap, OrderedMap, SortedMap, ChainMap, MultiMap }).map(
      ([name, Type]) => [
        `${name} with colliding keys`,
        [(x) => Type.from(colliding.map((key, i) => [key, i ? 0 : x]))],
      ],
    ),
  ];

  test.each(mixes)('of %s are handled by every walk', (name, mix) => {
    const values = three((core) =>
      nest(500 - /colliding/.test(name), mix, /colliding/.test(name) ? core : new Date(core)),
    );
    const skipsKeys = /key|every/.test(name);
    for (const [walk, run] of skipsKeys ? Object.entries(walks) : all)
      expect(run(...values), walk).toBe(true);
  });

  test('is the limit', () => {
    const values = three((core) => nest(501, [wrappers.object], core));
    for (const [walk, run] of all) expect(() => run(...values), walk).toThrow(RangeError);
    expect(hash(setIn({}, range(500), 1, { create: true }))).toBeTypeOf('number');
    expect(() => setIn({}, range(100_000), 1, { create: true })).toThrow(/^setIn: .*500/);
  });
});

const tooDeep = (...mix) => three((core) => nest(100_000, mix, core));
const deepMaps = [
  tooDeep(wrappers.object),
  tooDeep(wrappers.object, wrappers.HashMap, wrappers.Map),
];
const deepLists = [tooDeep(wrappers.array), tooDeep(wrappers.List, wrappers.Set)];

describe.each(all)('%s', (name, run) => {
  const refusal = new RegExp(
    `^${name.replace('.set', '.[gs]et')}: .*limit of 500 nested containers`,
  );

  test('refuses 100,000 levels by name', () => {
    // mergeDeep does not enter lists.
    for (const values of name === 'mergeDeep' ? deepMaps : [...deepMaps, ...deepLists])
      expect(() => run(...values)).toThrow(refusal);
  });

  const takesCycles = /^(equals|reconcile)/.test(name);

  test(takesCycles ? 'answers on a cycle' : 'refuses a cycle by name', () => {
    const rings = three((core) => {
      const ring = { core };
      return Object.assign(ring, { self: ring });
    });
    if (name === 'reconcile') expect(reconcile(rings[0], rings[2])).toBe(rings[2]);
    else if (takesCycles) expect(run(...rings)).toBe(true);
    else expect(() => run(...rings)).toThrow(refusal);
  });

  test('answers on a value doubled forty times, or refuses by name', () => {
    const pair = name === 'mergeDeep' ? (x) => ({ l: x, r: x }) : undefined;
    const values = three((core) => doubled(core, pair));
    if (/equalsWith|diff|mergeDeep|stringify|encode/.test(name)) {
      expect(() => run(...values)).toThrow(new RegExp(`^${name}: shared parts exceed the limit`));
    } else expect(run(...values)).toBe(true);
  });
});

describe('mergeChanges, where all three versions differ', () => {
  const merge = (make) => mergeChanges(make(0), make(1), make(2), { conflicts: 'theirs' });

  test.each(['array', 'object', 'Map', 'List', 'HashMap', 'OrderedMap', 'SortedMap', 'ChainMap'])(
    'reaches the core of 500 levels of %s',
    (name) => {
      const make = (core) => nest(500, [wrappers[name]], core);
      expect(equals(merge(make), make(2))).toBe(true);
    },
  );

  test('refuses a cycle, and a value doubled forty times, by name', () => {
    const ring = (core, self = { core }) => Object.assign(self, { self });
    expect(() => merge(ring)).toThrow(/^mergeChanges: .*limit of 500 nested containers/);
    expect(() => merge((core) => doubled(core, (x) => ({ l: x, r: x })))).toThrow(
      /^mergeChanges: shared parts exceed the limit/,
    );
  });
});

test('ordinary sharing is not refused', () => {
  const settings = Object.fromEntries(range(100).map((n) => [n, n]));
  expect(encode(range(15_000).map(() => settings)).value).toHaveLength(15_000);
  expect(diff(doubled(0), doubled(0))).toEqual([]);
});

test('decode refuses a doubled tree, and toString cuts one short', () => {
  expect(() => decode({ hashwood: 1, value: doubled() })).toThrow(/^decode: shared parts/);
  expect(String(List.of(doubled())).length).toBeLessThan(10_000);
});
