import {
  configureStore,
  createAction,
  createAsyncThunk,
  createSlice,
  isAnyOf,
  isAsyncThunkAction,
} from '@reduxjs/toolkit';
import type { Action } from '@reduxjs/toolkit';
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query';
import { HashMap } from 'hashwood';
import { historyOf, jump, optimistic, optimisticOf, produce, undoable } from 'hashwood/reducers';
import type { History, Optimistic } from 'hashwood/reducers';
import { immutableCheck, serializableCheck } from 'hashwood/redux';
import { useReducer } from 'react';
import { expectTypeOf, test } from 'vitest';
import { createStore } from 'zustand/vanilla';

type Issue = { id: number; title: string };
const initialState = { rows: HashMap.empty<number, Issue>() };
type State = typeof initialState;
const types = { undo: 'undo', redo: 'redo' } as const;

const save = createAsyncThunk('save', async (issue: Issue) => issue);
const pushed = createAction<Issue>('pushed');
const slice = createSlice({
  name: 'issues',
  initialState,
  reducers: {},
  extraReducers: (builder) =>
    builder.addCase(
      save.pending,
      produce((draft, { meta }) => void draft.rows.set(meta.arg.id, meta.arg)),
    ),
});

type Meta = { requestId: string; requestStatus: 'pending' | 'fulfilled' | 'rejected' };
type Edit = { type: 'saved'; issue: Issue; meta: Meta } | { type: 'pushed'; issue: Issue };
const edit = (state: State, { issue }: Edit): State => ({ rows: state.rows.set(issue.id, issue) });
const issue = { id: 1, title: 'Crash' };

test('createAsyncThunk gives the requests', () => {
  const store = configureStore({
    reducer: optimistic(slice.reducer, {
      request: (action) => (isAsyncThunkAction(save)(action) ? action.meta : undefined),
      remote: pushed.match,
    }),
    middleware: (defaults) => defaults({ serializableCheck, immutableCheck }),
  });
  expectTypeOf(store.getState()).toEqualTypeOf<Optimistic<State>>();
  expectTypeOf(store.dispatch(save(issue)).unwrap()).resolves.toEqualTypeOf<Issue>();
});

test('undoable goes inside, in Redux', () => {
  const store = configureStore({
    reducer: {
      issues: optimistic(
        undoable(slice.reducer, { ...types, ignore: isAnyOf(save.fulfilled, pushed) }),
        {
          request: (action) => (isAsyncThunkAction(save)(action) ? action.meta : undefined),
          remote: pushed.match,
        },
      ),
    },
    middleware: (defaults) => defaults({ serializableCheck, immutableCheck }),
  });
  store.dispatch({ type: 'undo' });
  expectTypeOf(store.getState().issues).toEqualTypeOf<Optimistic<History<State>>>();
});

test("RTK Query's mutations give the requests", () => {
  const api = createApi({
    baseQuery: fakeBaseQuery(),
    endpoints: (build) => ({
      put: build.mutation<Issue, Issue>({ queryFn: (data) => ({ data }) }),
    }),
  });
  const { put } = api.endpoints;
  const isPut = isAnyOf(put.matchPending, put.matchFulfilled, put.matchRejected);
  const titles = (title = '', action: Action) =>
    put.matchPending(action) ? action.meta.arg.originalArgs.title : title;
  const store = configureStore({
    reducer: {
      api: api.reducer,
      title: optimistic(titles, { request: (action) => (isPut(action) ? action.meta : undefined) }),
    },
    middleware: (defaults) => defaults({ serializableCheck }).concat(api.middleware),
  });
  expectTypeOf(store.getState().title.current).toEqualTypeOf<string>();
});

test('Zustand keeps its actions beside the state', () => {
  const reducer = optimistic(edit, {
    request: (action) => (action.type === 'saved' ? action.meta : undefined),
    onError: (_, action) => expectTypeOf(action).toEqualTypeOf<Edit>(),
  });
  const store = createStore<Optimistic<State> & { dispatch(action: Edit): void }>()((set) => ({
    ...optimisticOf(initialState),
    dispatch: (action) => set((state) => reducer(state, action)),
  }));
  expectTypeOf(store.getState().current).toEqualTypeOf<State>();
});

test('undoable goes inside, in useReducer', () => {
  const reducer = optimistic(
    undoable(edit, { ...types, ignore: (action) => action.type === 'pushed' }),
    {
      request: (action) => (action.type === 'saved' ? action.meta : undefined),
      remote: (action) => action.type === 'pushed',
    },
  );
  const [state, dispatch] = useReducer(reducer, historyOf(initialState), optimisticOf);
  expectTypeOf(state.current.present).toEqualTypeOf<State>();
  dispatch({ type: 'undo' });
  dispatch({ type: 'pushed', issue });
  // @ts-expect-error No such action.
  dispatch({ type: 'other' });
  // @ts-expect-error The reducer has no initial state.
  reducer(undefined, { type: 'undo' });
});

test('a malformed option or request does not compile', () => {
  // @ts-expect-error `request` is required.
  optimistic(edit, {});
  // @ts-expect-error No such status.
  optimistic(edit, { request: () => ({ requestId: 1, requestStatus: 'done' }) });
  // @ts-expect-error The id is missing.
  optimistic(edit, { request: () => ({ requestStatus: 'pending' }) });
});

test('undoable clears, merges and jumps', () => {
  const reducer = undoable(edit, {
    ...types,
    jump: 'jump',
    clear: (action) => action.issue.id === 0,
    merge: { conflicts: ({ ours, theirs }) => theirs && ours, whole: (_, path) => path.length > 1 },
  });
  const [history, dispatch] = useReducer(reducer, initialState, historyOf);
  dispatch({ type: 'jump', payload: -2 });
  // @ts-expect-error The steps are missing.
  dispatch({ type: 'jump' });
  expectTypeOf(jump(history, -2)).toEqualTypeOf<History<State>>();
  // @ts-expect-error The steps are a number.
  jump(history, '2');
  // @ts-expect-error No such side.
  undoable(edit, { ...types, merge: { conflicts: 'mine' } });
});

test('undoable passes further arguments on', () => {
  const reducer = undoable((n: number, _: { type: 'add' }, by: number) => n + by, types);
  expectTypeOf(reducer(historyOf(0), { type: 'add' }, 2)).toEqualTypeOf<History<number>>();
  // @ts-expect-error The argument is a number.
  reducer(historyOf(0), { type: 'add' }, '2');
});
