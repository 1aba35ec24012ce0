// @vitest-environment happy-dom
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { HashMap, List } from 'hashwood';
import { produce } from 'hashwood/reducers';
import { immutableCheck, serializableCheck } from 'hashwood/redux';
import { act, createElement, StrictMode, useReducer } from 'react';
import { createRoot } from 'react-dom/client';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { recipe } from '../docs/examples.js';

const rows = () => [
  { id: 1, title: 'Crash' },
  { id: 2, title: 'Typo' },
];
const issues = () => HashMap.from(rows().map((row) => [row.id, row]));
const titlesOf = (map) => [1, 2].map((id) => map.get(id).title);

const storeOf = (reducer, ...more) =>
  configureStore({
    reducer,
    middleware: (defaults) => defaults({ immutableCheck, serializableCheck }).concat(more),
  });

// The hosts report what their checks find on the console.
let complaints;
beforeEach(() => void (complaints = vi.spyOn(console, 'error')));
afterEach(() => {
  const { calls } = complaints.mock;
  complaints.mockRestore();
  vi.unstubAllGlobals();
  expect(calls).toEqual([]);
});

describe('createSlice', () => {
  function open() {
    const { reducer, actions } = createSlice({
      name: 'tracker',
      initialState: { issues: issues(), form: { id: 3, tags: ['new'] }, view: { page: 1 } },
      reducers: {
        renamed: produce((draft, { payload }) => {
          draft.issues.get(payload.id).title = payload.title;
        }),
        added: produce((draft, { payload }) => {
          draft.issues.set(payload.id, payload).get(payload.id).title += '!';
        }),
        submitted: produce((draft) => {
          draft.issues.set(draft.form.id, draft.form);
          draft.form.tags.push('sent');
          draft.form = { id: 4, tags: [] };
        }),
        archived: (state) => produce(state, (draft) => void (draft.old = List.of(draft.view))),
      },
    });
    const store = storeOf(reducer);
    return { store, actions, before: store.getState() };
  }

  test('a case reducer edits one row, and keeps the rest', () => {
    const { store, actions, before } = open();
    store.dispatch(actions.renamed({ id: 1, title: 'Hang' }));
    const after = store.getState();
    expect([before, after].map((state) => state.issues.get(1).title)).toEqual(['Crash', 'Hang']);
    expect(after.issues.get(2)).toBe(before.issues.get(2));
    expect(after.view).toBe(before.view);
  });

  test('an edit that changes nothing keeps the state', () => {
    const { store, actions, before } = open();
    store.dispatch(actions.renamed({ id: 1, title: 'Crash' }));
    expect(store.getState()).toBe(before);
  });

  test('editing what was put in leaves the action alone', () => {
    const { store, actions } = open();
    const { payload } = store.dispatch(actions.added({ id: 3, title: 'Slow' }));
    expect([payload.title, store.getState().issues.get(3).title]).toEqual(['Slow', 'Slow!']);
  });

  test('a plain part of the state moves into a collection', () => {
    const { store, actions, before } = open();
    store.dispatch(actions.submitted());
    store.dispatch(actions.archived());
    expect(store.getState().issues.get(3)).toEqual({ id: 3, tags: ['new', 'sent'] });
    expect(store.getState().old.get(0)).toBe(before.view);
    expect(before.form.tags).toEqual(['new']);
  });

  test('the state may itself be a collection', () => {
    const { reducer, actions } = createSlice({
      name: 'issues',
      initialState: issues(),
      reducers: { removed: produce((draft, { payload }) => draft.delete(payload)) },
    });
    const store = storeOf({ issues: reducer });
    store.dispatch(actions.removed(1));
    expect([...store.getState().issues.keys()]).toEqual([2]);
  });
});

describe("the manual's RTK Query recipe", () => {
  async function open() {
    const server = { rows: rows() };
    const { apiOf } = await recipe('RTK Query');
    const api = apiOf(() => ({ data: structuredClone(server.rows) }));
    const store = storeOf({ api: api.reducer }, api.middleware);
    const fetch = () =>
      store.dispatch(api.endpoints.issues.initiate(undefined, { forceRefetch: true }));
    const cached = () => api.endpoints.issues.select()(store.getState()).data.byId;
    await fetch();
    return { server, api, store, fetch, cached };
  }

  test('updateQueryData takes a reducer from produce', async () => {
    const { api, store, cached } = await open();
    const before = cached();
    const rename = produce((draft) => void (draft.byId.get(1).title = 'Hang'));
    const { undo } = store.dispatch(api.util.updateQueryData('issues', undefined, rename));
    expect(titlesOf(cached())).toEqual(['Hang', 'Typo']);
    expect(cached().get(2)).toBe(before.get(2));
    undo();
    expect(cached()).toBe(before);
  });

  test('a result that is itself a collection can be read, but Immer refuses to update it', async () => {
    const { api, store } = await open();
    const { endpoints, util } = api.injectEndpoints({
      endpoints: (build) => ({ bare: build.query({ queryFn: () => ({ data: issues() }) }) }),
    });
    const { data } = await store.dispatch(endpoints.bare.initiate());
    expect(titlesOf(data)).toEqual(['Crash', 'Typo']);
    const update = util.updateQueryData('bare', undefined, (map) => map.delete(1));
    expect(() => store.dispatch(update)).toThrow('[Immer]');
  });

  test('a refetch keeps what did not change', async () => {
    const { server, fetch, cached } = await open();
    const before = cached();
    await fetch();
    expect(cached()).toBe(before);
    server.rows[0].title = 'Hang';
    await fetch();
    expect(titlesOf(cached())).toEqual(['Hang', 'Typo']);
    expect(cached().get(2)).toBe(before.get(2));
  });
});

test("Zustand's set keeps the actions, and tells nobody of an edit that changes nothing", () => {
  const store = createStore((set) => ({
    issues: issues(),
    rename: (id, title) => set(produce((draft) => void (draft.issues.get(id).title = title))),
  }));
  const listener = vi.fn();
  store.subscribe(listener);
  store.getState().rename(1, 'Hang');
  store.getState().rename(1, 'Hang');
  expect(titlesOf(store.getState().issues)).toEqual(['Hang', 'Typo']);
  expect(listener).toHaveBeenCalledTimes(1);
});

test('useReducer applies an edit once, though StrictMode runs the reducer twice', () => {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  const reducer = produce((draft, id) => void (draft.get(id).title += '!'));
  function Titles() {
    const [state, dispatch] = useReducer(reducer, undefined, issues);
    return createElement('button', { onClick: () => dispatch(2) }, titlesOf(state).join());
  }
  const page = document.createElement('div');
  const root = createRoot(page);
  act(() => root.render(createElement(StrictMode, null, createElement(Titles))));
  act(() => page.querySelector('button').click());
  expect(page.textContent).toBe('Crash,Typo!');
  act(() => root.unmount());
});
