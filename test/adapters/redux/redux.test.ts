import { configureStore, createSlice } from '@reduxjs/toolkit';
import { byRef, ChainMap, HashMap, HashSet, List, MultiMap, OrderedMap, SortedMap } from 'hashwood';
import { immutableCheck, serializableCheck } from 'hashwood/redux';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { recipe } from '../../docs/examples.js';
import { forAll, range } from '../../support/random.js';
import { value } from '../../support/values.js';

let errors;
beforeEach(() => {
  errors = [];
  vi.spyOn(console, 'error').mockImplementation((message) => errors.push(message));
});
afterEach(() => vi.restoreAllMocks());

function storeOf(initialState) {
  const slice = createSlice({
    name: 'test',
    initialState,
    reducers: { edit: (state, { meta }) => void meta.arg(state) },
  });
  const store = configureStore({
    reducer: slice.reducer,
    middleware: (defaults) => defaults({ serializableCheck, immutableCheck }),
  });
  return (arg) => store.dispatch({ type: slice.actions.edit.type, meta: { arg } });
}

describe('Redux Toolkit', () => {
  test('the recipe is silent on good state, and reports a function inside a collection', async () => {
    const { store, board } = await recipe('Redux Toolkit');
    expect(errors).toEqual([]);
    store.dispatch(board.actions.placed([[0, 1], { piece: () => 1 }]));
    expect(errors.at(-1)).toContain('in the state, in the path: `cells.[0, 1].piece`');
  });

  test('the checks are silent on any data and any collection', () => {
    const edit = storeOf({ held: null });
    forAll([value], (x) => edit((state) => (state.held = [List.of(x), new Date(0), 1n])));
    expect(errors).toEqual([]);
  });

  test.each([
    ['held.500', () => List.from(range(500)).push(Symbol())],
    ['held.a.0', () => SortedMap.from({ a: HashSet.of(byRef({})) })],
    ['held.1.a', () => ChainMap.of({ a: 1 }, { a: Math.max })],
    ['held.(a key).0', () => OrderedMap.from([[[Math.max], 1]])],
    ['held.a', () => MultiMap.from([['a', new Error()]])],
    ['held.0.a', () => List.of(new Map([['a', Math.max]]))],
  ])('a fault is reported at %s', (path, make) => {
    storeOf({ held: null })((state) => (state.held = make()));
    expect(errors).toEqual([expect.stringContaining(`\`${path}\``)]);
  });

  test('a draft is refused as a value, and reported when nested in one', () => {
    const edit = storeOf({ user: { address: { city: 'Oslo' } }, saved: HashMap.empty() });
    expect(() => edit((state) => state.saved.set(1, state.user))).toThrow(/current\(\)/);
    edit((state) => (state.saved = state.saved.set(1, { ...state.user })));
    expect(errors).toEqual([expect.stringContaining('`saved.1.address`')]);
  });

  test.each(Object.entries({ HashMap, OrderedMap, SortedMap, List }))(
    'a dispatch reads only the new values of a %s',
    (_, Type) => {
      let reads = 0;
      const entity = () => ({
        get name() {
          return ++reads;
        },
      });
      const entities = range(20_000).map(entity);
      const edit = storeOf({ held: Type.from(Type === List ? entities : entities.entries()) });
      vi.spyOn(console, 'warn').mockImplementation(() => {});
      edit(() => {});
      // Once to freeze, once to look for collections, and once for `serializableCheck`.
      expect(reads).toBe(3 * 20_000);
      reads = 0;
      edit(() => {});
      expect(reads).toBe(0);
      edit((state) => (state.held = state.held.set(5, entity())));
      expect(reads).toBe(3);
    },
  );
});
