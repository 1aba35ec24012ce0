import { configureStore, createSlice, current } from '@reduxjs/toolkit';
import { HashMap } from 'hashwood';
import { historyOf, record, undo, undoable } from 'hashwood/reducers';
import { immutableCheck, serializableCheck } from 'hashwood/redux';
import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.restoreAllMocks());

const initialState = { rows: HashMap.from({ a: 0 }), ui: { votes: 0 } };
const storeOf = (reducer) =>
  configureStore({
    reducer,
    middleware: (defaults) => defaults({ serializableCheck, immutableCheck }),
  });

test('an undoable slice passes the Redux checks, and starts with no past', () => {
  const complaints = vi.spyOn(console, 'error');
  const { reducer, actions } = createSlice({
    name: 'doc',
    initialState,
    reducers: {
      set: (state) => void (state.rows = state.rows.set('a', 1)),
      fetched: (state) => void state.ui.votes++,
    },
  });
  const store = storeOf({
    doc: undoable(reducer, { undo: 'undo', redo: 'redo', ignore: actions.fetched.match }),
  });
  expect(store.getState().doc.past.size).toBe(0);
  for (const action of [actions.set(), actions.fetched(), { type: 'undo' }]) store.dispatch(action);
  const { rows, ui } = store.getState().doc.present;
  expect([rows.get('a'), ui.votes]).toEqual([0, 1]);
  expect(complaints).not.toHaveBeenCalled();
});

test('a case reducer steps through current(state), and is told so if it does not', () => {
  const { reducer, actions } = createSlice({
    name: 'doc',
    initialState: historyOf(initialState),
    reducers: {
      set: (state) => record(current(state), { ...current(state).present, ui: { votes: 1 } }),
      back: (state) => undo(current(state)),
      careless: (state) => undo(state),
    },
  });
  const store = storeOf(reducer);
  store.dispatch(actions.set());
  expect(() => store.dispatch(actions.careless())).toThrow('store current() of it instead');
  store.dispatch(actions.back());
  expect(store.getState().present).toBe(initialState);
});
