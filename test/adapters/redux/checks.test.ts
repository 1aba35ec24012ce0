import { configureStore, createSlice } from '@reduxjs/toolkit';
import { buildSync } from 'esbuild';
import * as hashwood from 'hashwood';
import { immutableCheck, serializableCheck } from 'hashwood/redux';
import { freeze, immerable, produce } from 'immer';
import { create, current } from 'mutative';
import { createElement } from 'react';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { range } from '../../support/random.js';

const { byIdentity, byRef, ChainMap, HashMap, HashSet, List, OrderedMap } = hashwood;

let errors;
beforeEach(() => {
  errors = [];
  vi.spyOn(console, 'error').mockImplementation((message) => errors.push(message));
});
afterEach(() => vi.restoreAllMocks());

function storeOf(initialState, { preloadedState, ignoredPaths } = {}) {
  const slice = createSlice({
    name: 'test',
    initialState,
    reducers: { edit: (state, { meta }) => void meta.arg(state) },
  });
  const store = configureStore({
    reducer: slice.reducer,
    preloadedState,
    middleware: (defaults) =>
      defaults({
        immutableCheck: { ...immutableCheck, warnAfter: Infinity },
        serializableCheck: { ...serializableCheck, ignoredPaths, warnAfter: Infinity },
      }),
  });
  return (arg = () => {}) => store.dispatch({ type: slice.actions.edit.type, meta: { arg } });
}

const MAPS = ['HashMap', 'OrderedMap', 'SortedMap', 'BiMap', 'MultiMap', 'ChainMap'];
const TYPES = [...MAPS, 'HashSet', 'OrderedSet', 'SortedSet', 'List'];
const holding = (type, values, from = hashwood) =>
  from[type].from(MAPS.includes(type) ? values.entries() : values);
const valuesOf = (type, held) => held.toArray((item) => (MAPS.includes(type) ? item[1] : item));

const issue = (id = 0) => ({ id, labels: [{ name: 'bug' }] });
const READ_ONLY = /read only|not extensible/;

const bundle = buildSync({
  entryPoints: ['src/index.ts'],
  bundle: true,
  write: false,
  format: 'esm',
});
const otherCopy = await import(
  `data:text/javascript;base64,${Buffer.from(bundle.outputFiles[0].contents).toString('base64')}`
);

describe('immutableCheck', () => {
  describe.each(TYPES)('a %s', (type) => {
    test.each([1, 1500])('of %i: a write to any value throws in the first dispatch', (size) => {
      const held = holding(type, range(size).map(issue));
      const edit = storeOf({ deep: [{ held }] });
      const last = (state) => valuesOf(type, state.deep[0].held).at(-1);
      expect(() => edit((state) => (last(state).id = -1))).toThrow(READ_ONLY);
      expect(valuesOf(type, held).filter((x) => Object.isFrozen(x.labels[0]))).toHaveLength(size);
    });

    test.each([
      ['this', hashwood],
      ['another', otherCopy],
    ])('of %s copy of the package is searched for collections and faults', (_, from) => {
      const inner = issue();
      const edit = storeOf({ held: null });
      edit((state) => (state.held = holding(type, [{ list: List.of(inner) }], from)));
      expect(() => inner.labels.push(1)).toThrow(READ_ONLY);
      expect(errors).toEqual([]);
      edit((state) => (state.held = holding(type, [{ bug: Math.max }], from)));
      expect(errors).toEqual([expect.stringMatching(/`held\..*0\.bug`/)]);
    });
  });

  test.each(
    Object.entries({
      'an object': (list) => ({ list }),
      'a frozen object': (list) => freeze({ a: [{ list }] }, true),
      'a shallowly frozen object': (list) => Object.freeze({ a: { list } }),
      'a Map': (list) => new Map([[1, list]]),
      'a Set': (list) => new Set([list]),
      'a frozen value of a List': (list) => List.of(freeze({ list }, true)),
      'a key': (list) => HashMap.from([[[list], 1]]),
      'a hidden layer': (list) => ChainMap.of({ a: 1 }, { a: list }),
      'a pushed item': (list) => List.from(range(100)).push(list),
      'a colliding entry': (list) =>
        HashMap.from([...range(99).entries(), [-1, list], [-2, 0]], {
          equivalence: { hash: () => 1, equals: Object.is },
        }),
    }),
  )('preloaded state is frozen inside %s', (_, wrap) => {
    const inner = issue();
    storeOf({}, { preloadedState: { held: wrap(List.of(inner)) } });
    expect(() => (inner.labels[0].name = '')).toThrow(READ_ONLY);
  });

  test('a value that a reducer adds is frozen when the dispatch ends', () => {
    const edit = storeOf({ issues: HashMap.from(range(2000).map(issue).entries()) });
    edit((state) => (state.issues = state.issues.set(7, issue())));
    expect(() => edit((state) => (state.issues.get(7).id = 1))).toThrow(READ_ONLY);
  });

  test('a mutation of plain state is still reported', () => {
    const preloadedState = { plain: { count: 0 } };
    const edit = storeOf({}, { preloadedState });
    preloadedState.plain.count++;
    expect(edit).toThrow(/between dispatches, in the path 'plain.count'/);
  });

  test('it freezes just what Immer does', () => {
    class Plain {
      inner = {};
    }
    class Drafted extends Plain {
      [immerable] = true;
    }
    const samples = () => {
      const [plain, drafted, shallow] = [new Plain(), new Drafted(), Object.freeze({ inner: {} })];
      const [key, value, member, wrapped, symbolic] = [{}, {}, {}, {}, {}];
      const element = createElement('p');
      const stored = [plain, drafted, shallow, element, new Map([[key, value]]), new Set([member])];
      stored.push(new Date(), /a/g, new Uint8Array(2), Object.create(null), () => {});
      stored.push(byRef(wrapped), { [Symbol()]: symbolic });
      const below = [plain.inner, drafted.inner, shallow.inner, element._store];
      return { stored, all: [...stored, ...below, key, value, member, wrapped, symbolic] };
    };
    const [ours, immers] = [samples(), samples()];
    storeOf({ held: List.from(ours.stored) });
    freeze(immers.stored, true);
    expect(ours.all.map(Object.isFrozen)).toEqual(immers.all.map(Object.isFrozen));
  });

  test('a stored Map or Set refuses writes, and a key held by identity stays writable', () => {
    const [map, set, key] = [new Map(), new Set([1]), {}];
    storeOf({ held: OrderedMap.from([[key, { map, set }]], { equivalence: byIdentity }) });
    for (const write of [() => map.set(1, 1), () => set.add(2), () => set.clear()]) {
      expect(write).toThrow(/stored in a collection/);
    }
    expect(Object.isFrozen(key)).toBe(false);
  });

  test('no node is frozen', () => {
    const spy = vi.spyOn(Object, 'freeze');
    const held = ['HashMap', 'OrderedMap', 'SortedMap', 'List'].map((x) => holding(x, range(2000)));
    spy.mockClear();
    held.forEach(immutableCheck.isImmutable);
    expect(spy).not.toHaveBeenCalled();
  });

  test('values with parent links are frozen, and not read again', () => {
    let reads = 0;
    const parent = { children: [] };
    const child = () => ({
      get parent() {
        reads++;
        return parent;
      },
    });
    parent.children.push(...range(5000).map(child));
    const held = List.from(parent.children);
    immutableCheck.isImmutable(held);
    expect([parent, ...held].every(Object.isFrozen)).toBe(true);
    reads = 0;
    immutableCheck.isImmutable(held.set(4000, child()));
    expect(reads).toBe(2);
  });
});

describe('both checks', () => {
  test.each(
    Object.entries({
      objects: (inner) => ({ inner }),
      Lists: (inner) => List.of(inner),
      'shared arrays': (inner) => [inner, inner],
      layers: (inner) => (ChainMap.is(inner) ? inner.newChild() : ChainMap.from({ inner })),
    }),
  )('reach the bottom of 30,000 nested %s', (_, wrap) => {
    const bottom = issue();
    storeOf({ held: List.of(range(30_000).reduce(wrap, bottom)) })();
    expect(Object.isFrozen(bottom)).toBe(true);
    expect(errors).toEqual([]);
  });
});

describe('serializableCheck', () => {
  const faults = { known: Math.max, bug: Math.min };

  test.each(
    Object.entries({
      ...Object.fromEntries(
        ['HashMap', 'OrderedMap', 'SortedMap'].map((type) => [type, hashwood[type].from(faults)]),
      ),
      Map: new Map(Object.entries(faults)),
    }),
  )('an ignored fault in a %s hides no other', (_, m) => {
    storeOf({ m }, { ignoredPaths: ['m.known'] })();
    storeOf({ m }, { ignoredPaths: ['m.bug'] })();
    storeOf({ m }, { ignoredPaths: ['m.bug', 'm.known'] })();
    expect(errors).toEqual(['`m.bug`', '`m.known`'].map((path) => expect.stringContaining(path)));
  });

  test('an ignored key hides no value', () => {
    storeOf({ m: HashMap.from([[Math.max, Math.min]]) }, { ignoredPaths: ['m.(a key)'] })();
    expect(errors).toEqual([expect.stringContaining('`m.<Function>`')]);
  });

  test.each(
    Object.entries({
      'within a value': (node, of) => of((node.next = node)),
      'through the container': (node, of) => (node.next = of(1, node)),
      'through a Map': (node, of) => of((node.next = new Map([['a', node]]))),
    }),
  )('a cycle %s is reported as in an array', (_, tie) => {
    for (const of of [Array.of, List.of]) {
      storeOf({}, { preloadedState: { held: tie({}, of) } })();
    }
    expect(errors).toEqual([expect.stringContaining('in the path: `held.'), errors[0]]);
  });

  test('a value that is held twice is no cycle', () => {
    const shared = issue();
    storeOf({ held: List.of(shared, [shared], List.of(shared)) })();
    expect(errors).toEqual([]);
  });

  test('a revoked Mutative draft inside a value is reported', () => {
    let held;
    create({ user: {} }, (draft) => void (held = List.of({ ...draft })));
    storeOf({ held })();
    expect(errors).toEqual([expect.stringContaining('`held.0.user`')]);
  });
});

describe('a draft', () => {
  const map = HashMap.from({ a: 1 });
  const list = List.of(1);

  test.each(
    Object.entries({
      push: (draft) => list.push(draft),
      'List.from': (draft) => List.from([draft]),
      'List.map': (draft) => list.map(() => draft),
      'List.batch': (draft) => list.batch((items) => items.push(draft)),
      set: (draft) => map.set('a', draft),
      'HashMap.from': (draft) => HashMap.from({ draft }),
      update: (draft) => map.update('a', () => draft),
      mapValues: (draft) => map.mapValues(() => draft),
      merge: (draft) => map.merge({ a: 2 }, () => draft),
      'ChainMap.set': (draft) => ChainMap.empty().set(1, draft),
      'a key by identity': (draft) => HashSet.from([draft], { equivalence: byIdentity }),
    }),
  )('of Immer or of Mutative is refused by %s', (_, store) => {
    for (const edit of [produce, create]) {
      for (const base of [{}, []]) {
        expect(() => edit(base, (draft) => void store(draft))).toThrow(/draft will be revoked/);
      }
    }
  });

  test('of Mutative is named in the error, and its current() is stored', () => {
    create({ user: { id: 1 }, tags: new Set() }, (draft) => {
      expect(() => list.push(draft.tags)).toThrow(/^List.push: a Mutative draft/);
      expect(list.push(current(draft.user)).last()).toEqual({ id: 1 });
    });
  });

  test('of Mutative is copied as a key by value, and outlives its recipe', () => {
    const base = { cell: [1, { x: 2 }], tags: new Set(['a']), byId: new Map([[1, {}]]) };
    let set;
    create(base, (draft) => void (set = HashSet.of(draft)));
    expect([...set]).toEqual([base]);
  });
});
