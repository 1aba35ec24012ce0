// @vitest-environment happy-dom
import {
  configureStore,
  createAsyncThunk,
  createSlice,
  isAsyncThunkAction,
} from '@reduxjs/toolkit';
import { applyPatch, HashMap } from 'hashwood';
import { historyOf, optimistic, optimisticOf, produce, undoable } from 'hashwood/reducers';
import { immutableCheck, serializableCheck } from 'hashwood/redux';
import { act, createElement, Fragment, StrictMode, useReducer } from 'react';
import { createRoot } from 'react-dom/client';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { blocksIn, moduleFor } from '../docs/examples.js';

const example = (heading) =>
  import(moduleFor(blocksIn('docs/optimistic.md').find((block) => block.heading === heading)));

const titlesOf = (rows) => Object.fromEntries(rows.toArray(([id, row]) => [id, row.title]));
const rowsOf = (titles) =>
  HashMap.from(
    Object.entries(titles).map(([id, title]) => [Number(id), { id: Number(id), title }]),
  );

// The hosts report what their checks find on the console.
let complaints;
beforeEach(() => {
  complaints = vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
});
afterEach(() => {
  const { calls } = complaints.mock;
  complaints.mockRestore();
  vi.unstubAllGlobals();
  expect(calls).toEqual([]);
});

/** Lets promises and renders run. */
const settled = (work) =>
  act(async () => {
    work();
    await new Promise((resolve) => setTimeout(resolve));
  });

/** A server whose answers the test gives, by the number of the request. */
function slowServer() {
  const calls = [];
  return {
    put: (sent) => new Promise((resolve, reject) => calls.push({ sent, resolve, reject })),
    sent: (index) => calls[index].sent,
    accept: (index, answer = calls[index].sent) => settled(() => calls[index].resolve(answer)),
    refuse: (index) => settled(() => calls[index].reject(new Error('Forbidden'))),
  };
}

/** Renders a hook, and gives the function that reads what it last committed. */
function mounted(useHook, Mode) {
  let latest;
  const Probe = () => {
    const value = useHook();
    return createElement('p', { ref: () => void (latest = value) });
  };
  const root = createRoot(document.createElement('div'));
  act(() => root.render(createElement(Mode, null, createElement(Probe))));
  return () => latest;
}

const storeOf = (reducer, check = serializableCheck) =>
  configureStore({
    reducer,
    middleware: (defaults) => defaults({ immutableCheck, serializableCheck: check }),
  });

const HISTORY = { undo: 'undo', redo: 'redo' };

function thunkHost(put, start) {
  const save = createAsyncThunk('save', (issue) => put(issue));
  const setRow = (draft, row) => void draft.set(row.id, row);
  const slice = createSlice({
    name: 'issues',
    initialState: { rows: start },
    reducers: { polled: (_, { payload }) => ({ rows: payload }) },
    extraReducers: (builder) =>
      builder
        .addCase(
          save.pending,
          produce((draft, { meta }) => setRow(draft.rows, meta.arg)),
        )
        .addCase(
          save.fulfilled,
          produce((draft, { payload }) => setRow(draft.rows, payload)),
        ),
  });
  const ignore = (action) => !save.pending.match(action);
  const store = storeOf({
    issues: optimistic(undoable(slice.reducer, { ...HISTORY, ignore }), {
      request: (action) => (isAsyncThunkAction(save)(action) ? action.meta : undefined),
      remote: slice.actions.polled.match,
    }),
  });
  return {
    state: () => store.getState().issues,
    dispatch: store.dispatch,
    save: (issue) => store.dispatch(save(issue)),
  };
}

const plainReducer = optimistic(
  undoable(
    produce((draft, { type, payload }) => {
      if (type === 'issues/polled') draft.rows = payload;
      else if (type !== 'rejected') draft.rows.set(payload.id, payload);
    }),
    { ...HISTORY, ignore: ({ type }) => type !== 'pending' },
  ),
  {
    request: ({ type, requestId }) => requestId && { requestId, requestStatus: type },
    remote: ({ type }) => type === 'issues/polled',
  },
);

function plainHost(put, state, dispatch) {
  let requests = 0;
  function save(issue) {
    const requestId = ['save', ++requests];
    dispatch({ type: 'pending', payload: issue, requestId });
    put(issue).then(
      (payload) => dispatch({ type: 'fulfilled', payload, requestId }),
      () => dispatch({ type: 'rejected', requestId }),
    );
  }
  return { state, dispatch, save };
}

function zustandHost(put, rows) {
  const store = createStore((set) => ({
    ...optimisticOf(historyOf({ rows })),
    dispatch: (action) => set((state) => plainReducer(state, action)),
  }));
  return plainHost(put, store.getState, (action) => store.getState().dispatch(action));
}

const reactHost = (Mode) => (put, rows) => {
  const read = mounted(() => useReducer(plainReducer, historyOf({ rows }), optimisticOf), Mode);
  return plainHost(put, () => read()[0], read()[1]);
};

describe.each([
  ['createAsyncThunk', thunkHost],
  ['Zustand', zustandHost],
  ['useReducer', reactHost(Fragment)],
  ['useReducer in StrictMode', reactHost(StrictMode)],
])('optimistic(undoable(…)) under %s', (_, hostOf) => {
  function open() {
    const server = slowServer();
    const { state, dispatch, save } = hostOf(server.put, rowsOf({ 1: 'A', 2: 'X' }));
    return {
      server,
      state,
      shown: () => titlesOf(state().current.present.rows),
      confirmed: () => titlesOf(state().confirmed.present.rows),
      save: (id, title) => settled(() => save({ id, title })),
      send: (type, payload) => settled(() => dispatch({ type, payload })),
    };
  }

  test('two refused edits of one title leave the first title', async () => {
    const { server, state, shown, confirmed, save } = open();
    await save(1, 'B');
    await save(1, 'C');
    await server.refuse(0);
    expect([shown()[1], confirmed()[1]]).toEqual(['C', 'A']);
    await server.refuse(1);
    expect(shown()).toEqual({ 1: 'A', 2: 'X' });
    expect(state().current).toBe(state().confirmed);
    expect(state().pending.size).toBe(0);
  });

  test('a row that was added and edited goes once both are refused', async () => {
    const { server, shown, save } = open();
    await save(3, 'New');
    await save(3, 'Newer');
    expect(shown()[3]).toBe('Newer');
    await server.refuse(0);
    await server.refuse(1);
    expect(shown()).toEqual({ 1: 'A', 2: 'X' });
  });

  test('a poll goes under an edit that waits', async () => {
    const { server, shown, confirmed, save, send } = open();
    await save(1, 'B');
    await send('issues/polled', rowsOf({ 1: 'A', 2: 'Y' }));
    expect([shown(), confirmed()]).toEqual([
      { 1: 'B', 2: 'Y' },
      { 1: 'A', 2: 'Y' },
    ]);
    await server.accept(0);
    expect(confirmed()).toEqual({ 1: 'B', 2: 'Y' });
  });

  test('neither undo nor redo brings a refused value back', async () => {
    const { server, shown, save, send } = open();
    await save(1, 'B');
    await save(1, 'C');
    await server.refuse(0);
    await server.accept(1);
    const seen = [];
    for (const type of ['undo', 'undo', 'redo', 'redo']) {
      await send(type);
      seen.push(shown()[1]);
    }
    expect(seen).toEqual(['A', 'A', 'C', 'C']);
  });

  test('an undo that was aimed at a refused edit takes no other step', async () => {
    const { server, shown, save, send } = open();
    await save(2, 'Y');
    await server.accept(0);
    await save(1, 'B');
    await send('undo');
    await server.refuse(1);
    expect(shown()).toEqual({ 1: 'A', 2: 'Y' });
    await send('redo');
    expect(shown()).toEqual({ 1: 'A', 2: 'Y' });
  });

  test("the server's row replaces the guess, but not a later edit", async () => {
    const { server, state, shown, save } = open();
    const untouched = state().current.present.rows.get(2);
    await save(1, 'B');
    await save(1, 'C');
    await server.accept(0, { id: 1, title: 'B, trimmed' });
    expect(shown()[1]).toBe('C');
    await server.refuse(1);
    expect(shown()[1]).toBe('B, trimmed');
    expect(state().current.present.rows.get(2)).toBe(untouched);
  });

  test('answers may come in any order', async () => {
    const { server, shown, confirmed, save } = open();
    await save(1, 'B');
    await save(2, 'Y');
    await server.accept(1);
    expect(shown()).toEqual({ 1: 'B', 2: 'Y' });
    await server.refuse(0);
    expect(confirmed()).toEqual({ 1: 'A', 2: 'Y' });
  });
});

describe("the manual's recipes", () => {
  test.each([
    [
      'createAsyncThunk',
      async (put) => {
        const { store, save } = (await example('Optimistic edits')).trackerOf(put);
        return { rows: () => store.getState().current, save: (row) => store.dispatch(save(row)) };
      },
    ],
    [
      'Zustand',
      async (put) => {
        const { store, save } = (await example('Zustand and useReducer')).storeOf(put);
        return { rows: () => store.getState().current, save };
      },
    ],
    [
      'useReducer',
      async (put) => {
        const { useIssues } = await example('Zustand and useReducer');
        const read = mounted(() => useIssues(put), StrictMode);
        return { rows: () => read().issues, save: (row) => read().save(row) };
      },
    ],
  ])('%s ends where the server did', async (_, open) => {
    const server = slowServer();
    const { rows, save } = await open(server.put);
    for (const title of ['A', 'B', 'C']) await settled(() => save({ id: 1, title }));
    await server.accept(0, { id: 1, title: 'Saved' });
    await server.refuse(1);
    expect(titlesOf(rows())).toEqual({ 1: 'C' });
    await server.refuse(2);
    expect(titlesOf(rows())).toEqual({ 1: 'Saved' });
  });

  async function openUndo() {
    const server = slowServer();
    const { shown, send } = (await example('Undo')).trackerOf(server.put);
    const stamped = { id: 7, title: 'Crash', savedAt: 1 };
    send({ type: 'edited', issue: { id: 7, title: 'Crash' } });
    await server.accept(0, [stamped]);
    return { server, shown, send, stored: HashMap.from([[7, stamped]]) };
  }

  test('an undo removes a stamped row, here and on the server, and a redo restores it', async () => {
    const { server, shown, send, stored } = await openUndo();
    send({ type: 'undo' });
    expect(applyPatch(stored, server.sent(1)).size).toBe(0);
    await server.accept(1, []);
    expect(shown().size).toBe(0);
    send({ type: 'redo' });
    expect(titlesOf(applyPatch(HashMap.empty(), server.sent(2)))).toEqual({ 7: 'Crash' });
  });

  test('a refused undo leaves the row, and its step', async () => {
    const { server, shown, send, stored } = await openUndo();
    send({ type: 'undo' });
    await server.refuse(1);
    expect(shown().get(7)).toEqual(stored.get(7));
    send({ type: 'undo' });
    expect(shown().size).toBe(0);
  });

  test("a thunk's pending action can be the undo", async () => {
    const server = slowServer();
    const undoThunk = createAsyncThunk('undo', () => server.put());
    const count = (n = 0, { type }) => (type === 'add' ? n + 1 : n);
    const store = storeOf(
      optimistic(undoable(count, { undo: undoThunk.pending.type, redo: 'redo' }), {
        request: (action) => (isAsyncThunkAction(undoThunk)(action) ? action.meta : undefined),
      }),
    );
    for (const action of [{ type: 'add' }, { type: 'add' }, undoThunk(), undoThunk()]) {
      await settled(() => store.dispatch(action));
    }
    expect(store.getState().current.present).toBe(0);
    await server.accept(0);
    await server.refuse(1);
    expect(store.getState().current.present).toBe(1);
  });
});

describe('serializableCheck and the queue', () => {
  const upload = createAsyncThunk('upload', () => new Promise(() => {}));
  const reducer = optimistic((count = 0, { type }) => (type.startsWith('@@') ? count : count + 1), {
    request: (action) => action.meta,
  });
  const reported = () =>
    complaints.mock.calls
      .splice(0)
      .map(([text]) => /in (.*?): `(.*?)`/.exec(text).slice(1).join(': '));

  test('what is ignored in an action is ignored while it waits', () => {
    const store = storeOf(reducer, { ...serializableCheck, ignoredActions: ['picked'] });
    store.dispatch(upload(new FormData()));
    store.dispatch({ type: 'picked', payload: () => {} });
    expect(store.getState().pending.size).toBe(2);
    expect(reported()).toEqual([]);
  });

  test('a fault in a waiting action is reported once, as an action', () => {
    const store = storeOf(reducer);
    store.dispatch(upload(new FormData()));
    store.dispatch({ type: 'picked', payload: () => {} });
    store.dispatch({ type: 'other' });
    expect(reported()).toEqual(['an action, in the path: payload']);
  });

  test('an action that is kept anywhere else is state', () => {
    const store = storeOf((_, action) => HashMap.from({ last: { action } }));
    store.dispatch(upload(new FormData()));
    expect(reported()).toEqual(['the state, in the path: last.action.meta.arg']);
  });
});
