import { combineReducers, configureStore, createSlice, current } from '@reduxjs/toolkit';
import { HashMap, mergeChanges } from 'hashwood';
import { historyOf, record, undo, undoable } from 'hashwood/reducers';
import type { History } from 'hashwood/reducers';
import { useReducer } from 'react';
import { expectTypeOf, test } from 'vitest';

const initialState = { rows: HashMap.empty<number, { title: string }>(), n: 0 };
type State = typeof initialState;
type Add = { type: 'add'; by: number };
const types = { undo: 'undo', redo: 'redo' } as const;

test('undoable is a reducer for Redux', () => {
  const slice = createSlice({
    name: 's',
    initialState,
    reducers: { add: (state) => void state.n++ },
  });
  const doc = undoable(slice.reducer, { ...types, ignore: slice.actions.add.match });
  const count = undoable((n: number = 0, action: Add) => n + action.by, types);
  expectTypeOf(configureStore({ reducer: doc }).getState()).toEqualTypeOf<History<State>>();
  expectTypeOf(
    configureStore({ reducer: { doc, count } }).getState().count.present,
  ).toEqualTypeOf<number>();
  const store = configureStore({ reducer: combineReducers({ doc, count }) });
  store.dispatch({ type: 'undo' });
  expectTypeOf(store.getState().doc.present).toEqualTypeOf<State>();
});

test('undoable is a reducer for useReducer', () => {
  const reducer = undoable((n: number, action: Add) => n + action.by, {
    undo: 'undo',
    redo: 'redo',
    group: (action) => action.by,
  });
  const [history, dispatch] = useReducer(reducer, 0, historyOf);
  expectTypeOf(history.present).toEqualTypeOf<number>();
  dispatch({ type: 'undo' });
  // @ts-expect-error No such action.
  dispatch({ type: 'other' });
  const withDefault = undoable((n: number = 0, action: Add) => n + action.by, types);
  expectTypeOf(useReducer(withDefault, historyOf(0))[0].present).toEqualTypeOf<number>();
});

test('a case reducer steps through current(state)', () => {
  const slice = createSlice({
    name: 's',
    initialState: historyOf(initialState),
    reducers: {
      reset: (state) => record(current(state), initialState),
      back: (state) => undo(current(state)),
    },
  });
  expectTypeOf(slice.getInitialState().present).toEqualTypeOf<State>();
});

test('mergeChanges keeps the type', () => {
  expectTypeOf(
    mergeChanges(initialState, initialState, initialState, { conflicts: ({ ours }) => ours }),
  ).toEqualTypeOf<State>();
});

test('undoable keeps its state when it is written inside a store with middleware', () => {
  const slice = createSlice({ name: 's', initialState, reducers: {} });
  const query = (text: string = '') => text;
  const store = configureStore({
    reducer: { atlas: undoable(slice.reducer, { undo: 'undo', redo: 'redo' }), query },
    preloadedState: { atlas: historyOf(initialState) },
    middleware: (defaults) => defaults({ serializableCheck: false }),
  });
  expectTypeOf(store.getState()).toEqualTypeOf<{ atlas: History<State>; query: string }>();
});
