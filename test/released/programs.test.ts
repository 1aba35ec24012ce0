/** Programs that an earlier release ran, and that its own tests do not show. */
import { configureStore, createSlice } from '@reduxjs/toolkit';
import {
  deleteIn,
  getIn,
  HashMap,
  HashSet,
  hasIn,
  List,
  memoize,
  mergeDeep,
  OrderedSet,
  reconcile,
  setIn,
  SortedSet,
} from 'hashwood';
import { stringify } from 'hashwood/json';
import { immutableCheck, serializableCheck } from 'hashwood/redux';
import _ from 'lodash';
import { afterEach, describe, expect, test, vi } from 'vitest';

afterEach(() => vi.restoreAllMocks());

describe.each([HashSet, OrderedSet, SortedSet].map((type) => type.of('a', 'b')))('%s', (set) => {
  test.each([
    ['union', ['a', 'b', 'c']],
    ['intersection', ['b']],
    ['difference', ['a']],
  ])('%s serves as a callback', (method, members) => {
    const callback = set[method].bind(set);
    const operand = ['b', 'c'];
    const results = [
      ...[operand].map(callback),
      ...Array.from([operand], callback),
      ...List.of(operand).map(callback),
      ...HashMap.from({ key: operand }).mapValues(callback).values(),
      ...HashMap.from([[{ id: 1 }, operand]])
        .mapValues(callback)
        .values(),
      _.mapValues({ key: operand }, callback).key,
    ];
    for (const result of results) expect([...result].sort()).toEqual(members);
    expect(() => new Map([['key', operand]]).forEach(callback)).not.toThrow();
  });

  test('a bad operand among several is still refused', () => {
    expect(() => set.union(['c'], undefined, ['d'])).toThrow(TypeError);
    expect(() => set.union(['c'], 0, ['d'])).toThrow(TypeError);
    expect(() => set.union(['c'], ['d'], 0)).toThrow(TypeError);
    expect(() => set.union(0)).toThrow(TypeError);
  });
});

test('sortBy serves as a callback', () => {
  const list = List.of(1, 3, 2);
  const sortBy = list.sortBy.bind(list);
  const down = (n) => -n;
  expect([...[down].map(sortBy)[0]]).toEqual([3, 2, 1]);
  expect([...HashMap.from({ down }).mapValues(sortBy).get('down')]).toEqual([3, 2, 1]);
});

function storeOf(initialState, options) {
  const { reducer } = createSlice({
    name: 'test',
    initialState,
    reducers: { count: (state) => void state.count++ },
  });
  return configureStore({ reducer, middleware: (defaults) => defaults(options) });
}

test.each([
  ['before', { ignoredActions: ['upload'], ...serializableCheck }],
  ['after', { ...serializableCheck, ignoredActions: ['upload'] }],
])('a list of ignored actions holds %s a spread of serializableCheck', (_, option) => {
  const report = vi.spyOn(console, 'error').mockImplementation(() => {});
  const { dispatch } = storeOf({}, { serializableCheck: option });
  dispatch({ type: 'upload', payload: Math.max });
  dispatch({ type: 'persist/PERSIST', register: Math.max });
  expect(report).not.toHaveBeenCalled();
  dispatch({ type: 'other', payload: Math.max });
  expect(report).toHaveBeenCalledOnce();
  expect(serializableCheck.ignoredActions).toContain('persist/PERSIST');
});

describe('immutableCheck', () => {
  const optionsFor = (ignored) => ({
    immutableCheck: { ...immutableCheck, ignoredPaths: [ignored], warnAfter: Infinity },
    serializableCheck: false,
  });

  test.each([
    ['live', (live) => ({ live })],
    ['a.0.live', (live) => ({ a: [{ live }] })],
    ['a', (live) => ({ a: new Map([[1, live]]) })],
    [/live$/, (live) => ({ a: { live } })],
  ])('leaves the collection under the ignored path %s writable', (ignored, wrap) => {
    const [free, guarded] = [{ n: 0 }, { n: 0 }];
    const state = { ...wrap(HashMap.from({ free })), other: [List.of(guarded)], count: 0 };
    const { dispatch } = storeOf(state, optionsFor(ignored));
    for (const round of [1, 2]) {
      expect(++free.n).toBe(round);
      expect(() => guarded.n++).toThrow(TypeError);
      dispatch({ type: 'test/count' });
    }
  });

  test('does not watch an instance beside an ignored collection', () => {
    const client = new (class {
      calls = 0;
    })();
    const { dispatch } = storeOf({ live: List.of({}), client }, optionsFor('live'));
    client.calls++;
    expect(() => dispatch({ type: 'other' })).not.toThrow();
  });

  test('reaches a collection below any depth of frozen objects', () => {
    const value = {};
    let state = List.of(value);
    for (let i = 0; i < 20_000; i++) state = Object.freeze({ state });
    storeOf(state, optionsFor('live'));
    expect(Object.isFrozen(value)).toBe(true);
  });
});

describe('a subclass with private fields', () => {
  class Defaulting extends Map {
    #make;
    constructor(make) {
      super();
      this.#make = make;
    }
    get(key) {
      return super.get(key) ?? this.#make();
    }
  }
  class Inheriting extends Defaulting {}
  class Strict extends Map {
    #limit;
    constructor(...args) {
      super();
      this.#limit = args[0].limit;
    }
    get(key) {
      return super.get(key) ?? this.#limit;
    }
  }

  test.each([Defaulting, Inheriting, Strict])(
    '$name, which needs an argument, is copied as a Map',
    (Class) => {
      const map = new Class(() => 0).set('a', 1);
      for (const copy of [setIn(map, ['b'], 2), mergeDeep(map, { b: 2 })]) {
        expect(copy).toStrictEqual(new Map(Object.entries({ a: 1, b: 2 })));
        expect(copy.get('c')).toBeUndefined();
      }
    },
  );

  test('keeps its class if it takes only its entries', () => {
    class Zeroed extends Map {
      #zero = 0;
      constructor(entries) {
        super(entries);
      }
      get(key) {
        return super.get(key) ?? this.#zero;
      }
    }
    expect(setIn(new Zeroed([['a', 1]]), ['b'], 2).get('c')).toBe(0);
  });
});

describe('what an instance inherits', () => {
  class Money {
    format = () => '';
    get parts() {
      return { cents: 1 };
    }
    equals() {}
  }
  const state = { money: new Money() };

  test('a method is no part of it, but a getter and an own function are', () => {
    expect(hasIn(state, ['money', 'equals'])).toBe(false);
    expect(getIn(state, ['money', 'equals'], 'none')).toBe('none');
    expect(getIn(state, ['money', 'parts', 'cents'])).toBe(1);
    expect(hasIn(state, ['money', 'format'])).toBe(true);
  });

  test.each([[['equals']], [['parts']], [['parts', 'cents']]])('deleteIn leaves %j', (path) => {
    expect(deleteIn(state, ['money', ...path])).toBe(state);
  });
});

test('instances that differ only in a private field are one to memoize and reconcile', () => {
  class User {
    #seen;
    constructor(id, seen) {
      this.id = id;
      this.#seen = seen;
    }
    get seen() {
      return this.#seen;
    }
    equals(other) {
      return other.id === this.id;
    }
    hashCode() {
      return this.id;
    }
  }
  const [first, second] = [new User(1, 'today'), new User(1, 'never')];
  expect([first, second].map(_.unary(memoize((user) => user.seen)))).toEqual(['today', 'today']);
  expect(reconcile(first, second)).toBe(first);
});

test('stringify writes keys whose type cannot decode', () => {
  const decode = () => {
    throw new Error('for writing only');
  };
  const types = { URL: { is: (x) => x instanceof URL, encode: String, decode } };
  const key = new URL('about:blank');
  for (const held of [HashSet.of(key), HashMap.from([[[key], 1]]), new Map([[key, 1]])]) {
    expect(stringify(held, { types })).toContain('{"$custom":"about:blank","type":"URL"}');
  }
});
