/** The manual's recipe for optimistic mutations, over HTTP. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { configureStore, isAnyOf } from '@reduxjs/toolkit';
import { HashMap } from 'hashwood';
import { optimistic, undoable } from 'hashwood/reducers';
import { immutableCheck, serializableCheck } from 'hashwood/redux';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { recipe } from '../docs/examples.js';

let complaints;
beforeEach(() => void (complaints = vi.spyOn(console, 'error')));
afterEach(() => {
  const { calls } = complaints.mock;
  complaints.mockRestore();
  expect(calls).toEqual([]);
});

const titlesOf = (rows) => Object.fromEntries([...rows.values()].map((row) => [row.id, row.title]));

/** Holds each request until the test answers it. A list is read when it is asked for. */
async function startServer() {
  const rows = new Map([1, 2].map((id) => [id, { id, title: id === 1 ? 'A' : 'X' }]));
  const server = createServer(async (request, response) => {
    const listed = [...rows.values()];
    const sent = request.method === 'PUT' && (await json(request));
    server.emit('held', (status) => {
      if (sent && status === 200) rows.set(sent.id, { ...sent, title: sent.title.trim() });
      const body = status !== 200 ? { error: 'Forbidden' } : sent ? rows.get(sent.id) : listed;
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { server, rows, url: `http://127.0.0.1:${server.address().port}` };
}

async function open(otherStore) {
  const { server, rows, url } = await startServer();
  const tracker = (await recipe('Optimistic mutations')).trackerOf(url);
  const { api } = tracker;
  const store = otherStore?.(api) ?? tracker.store;

  /** Resolves once the server holds the request. */
  async function start(thunk) {
    const held = once(server, 'held');
    const done = store.dispatch(thunk);
    const [answer] = await held;
    const answering = (status) => () => (answer(status), done);
    return { accept: answering(200), refuse: answering(403) };
  }
  const poll = () => start(api.endpoints.list.initiate(undefined, { forceRefetch: true }));
  const save = (id, title) => start(api.endpoints.save.initiate({ id, title }));
  await (await poll()).accept();
  const state = () => store.getState().issues;
  return { rows, store, poll, save, state, shown: () => titlesOf(state().current) };
}

test('two refused edits of one title leave the first title', async () => {
  const { save, state, shown } = await open();
  const [first, second] = [await save(1, 'B'), await save(1, 'C')];
  await first.refuse();
  expect([shown()[1], state().confirmed.get(1).title]).toEqual(['C', 'A']);
  await second.refuse();
  expect(shown()).toEqual({ 1: 'A', 2: 'X' });
  expect(state().current).toBe(state().confirmed);
});

test('a row that was added and edited goes once both are refused', async () => {
  const { save, shown } = await open();
  const [added, edited] = [await save(3, 'New'), await save(3, 'Newer')];
  expect(shown()[3]).toBe('Newer');
  await added.refuse();
  await edited.refuse();
  expect(shown()).toEqual({ 1: 'A', 2: 'X' });
});

test('a poll that began before an edit goes under it', async () => {
  const { rows, poll, save, shown } = await open();
  rows.set(2, { id: 2, title: 'Y' });
  const [polled, saved] = [await poll(), await save(1, ' B ')];
  await polled.accept();
  expect(shown()).toEqual({ 1: ' B ', 2: 'Y' });
  await saved.accept();
  expect(shown()).toEqual({ 1: 'B', 2: 'Y' });
  expect(shown()).toEqual(titlesOf(rows));
});

test('an answer waits in the queue with its Response, and no check complains', async () => {
  const { rows, save, state, shown } = await open();
  const [first, second] = [await save(1, 'B'), await save(2, ' Y ')];
  await second.accept();
  expect(state().pending.last().action.meta.baseQueryMeta.response).toBeInstanceOf(Response);
  expect(shown()).toEqual({ 1: 'B', 2: 'Y' });
  const accepted = state().current.get(2);
  await first.refuse();
  expect(shown()).toEqual(titlesOf(rows));
  expect(state().current.get(2)).toBe(accepted);
});

test('around undoable, neither undo nor redo brings a refused value back', async () => {
  const { store, save, state } = await open((api) => {
    const { list, save } = api.endpoints;
    const isSave = isAnyOf(save.matchPending, save.matchFulfilled, save.matchRejected);
    function edit(rows = HashMap.empty(), action) {
      if (list.matchFulfilled(action))
        return HashMap.from(action.payload.map((row) => [row.id, row]));
      if (!isSave(action) || save.matchRejected(action)) return rows;
      const row = action.payload ?? action.meta.arg.originalArgs;
      return rows.set(row.id, row);
    }
    const ignore = (action) => !save.matchPending(action);
    const issues = optimistic(undoable(edit, { undo: 'undo', redo: 'redo', ignore }), {
      request: (action) => (isSave(action) ? action.meta : undefined),
      remote: list.matchFulfilled,
    });
    return configureStore({
      reducer: { issues, api: api.reducer },
      middleware: (defaults) =>
        defaults({ serializableCheck, immutableCheck }).concat(api.middleware),
    });
  });
  const [first, second] = [await save(1, 'B'), await save(1, 'C')];
  await first.refuse();
  await second.accept();
  const seen = ['undo', 'undo', 'redo', 'redo'].map((type) => {
    store.dispatch({ type });
    return state().current.present.get(1).title;
  });
  expect(seen).toEqual(['A', 'A', 'C', 'C']);
});
