import { HashMap, HashSet } from 'hashwood';
import { autosave } from 'hashwood/storage';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { computed } from 'vue';
import { createStore } from 'zustand/vanilla';
import { savingRecipe, textStorage } from './recipes-support.js';

let storage;
let complaints;
beforeEach(() => {
  storage = textStorage();
  complaints = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn')];
});
afterEach(() => {
  const calls = complaints.flatMap((spy) => spy.mock.calls);
  vi.restoreAllMocks();
  // Redux Toolkit also warns when its checks are slow, as on a busy machine.
  expect(calls.filter(([text]) => !/InvariantMiddleware took/.test(text))).toEqual([]);
});

const issue = (id, title = `issue ${id}`) => ({ id, title });
const ids = (issues) => [...issues.keys()].sort();
const tableOf = (...rows) => HashMap.from(rows.map((row) => [row.id, row]));

/** Another visit, which edits what is stored and gives the result. */
async function visit(change = (state) => state) {
  let state;
  const store = {
    getState: () => state,
    setState: (next) => (state = next),
    subscribe: () => () => {},
  };
  const saving = autosave('tracker', store, { storage });
  await saving.loaded;
  state = change(state);
  await saving.close();
  return state;
}

const HOSTS = {
  'Redux Toolkit': ({ store, put }) => ({ put, issues: () => store.getState().tracker.issues }),
  Zustand: ({ store }) => ({
    put: (row) => store.getState().put(row),
    issues: () => store.getState().issues,
  }),
  Vue({ state, put }) {
    const issues = computed(() => state.value.issues);
    return { put, issues: () => issues.value };
  },
};

describe.each(Object.keys(HOSTS))('%s', (host) => {
  async function start() {
    const opened = (await savingRecipe(host)).open({ storage });
    return { ...HOSTS[host](opened), saving: opened.saving };
  }

  test('an edit is saved unasked, with the data alone', async () => {
    const { put, saving } = await start();
    await saving.loaded;
    put(issue(1));
    expect(saving.status).toBe('saving');
    await vi.waitFor(() => expect(saving.status).toBe('saved'));
    expect(await visit()).toEqual({ issues: tableOf(issue(1)) });
    await saving.close();
  });

  test('an edit made while loading is merged over what loads', async () => {
    await visit(() => ({ issues: tableOf(issue(1), issue(2)) }));
    const { put, issues, saving } = await start();
    put(issue(3));
    expect([saving.status, ids(issues())]).toEqual(['loading', [3]]);
    await saving.loaded;
    expect(ids(issues())).toEqual([1, 2, 3]);
    put(issue(1, 'renamed'));
    await saving.close();
    expect(await visit()).toEqual({ issues: tableOf(issue(1, 'renamed'), issue(2), issue(3)) });
  });
});

test("Vue's status follows the saving", async () => {
  const { status, saving, put } = (await savingRecipe('Vue')).open({ storage });
  const seen = [status.value];
  await saving.loaded;
  put(issue(1));
  seen.push(status.value);
  await saving.flush();
  expect([...seen, status.value]).toEqual(['loading', 'saving', 'saved']);
  await saving.close();
});

test('with undo, neither loading nor an edit from elsewhere is a step, and an undo is saved', async () => {
  await visit(() => tableOf(issue(1)));
  const { open, put } = await savingRecipe('With undo');
  const { store, saving } = open({ storage });
  await saving.loaded;
  expect([ids(store.getState().present), store.getState().past.size]).toEqual([[1], 0]);
  store.dispatch(put(issue(2)));
  await saving.flush();
  await visit((issues) => issues.set(3, issue(3)));
  store.dispatch(put(issue(4)));
  await saving.flush();
  expect([ids(store.getState().present), store.getState().past.size]).toEqual([[1, 2, 3, 4], 2]);
  store.dispatch({ type: 'undo' });
  store.dispatch({ type: 'undo' });
  await saving.close();
  expect(await visit()).toEqual(tableOf(issue(1), issue(3)));
});

describe('with optimistic edits', () => {
  async function start() {
    const requests = new Map();
    const put = (row) =>
      new Promise((resolve, reject) => requests.set(row.id, { resolve, reject }));
    const { store, saving, save } = (await savingRecipe('With optimistic edits')).open(put, {
      storage,
    });
    function send(row) {
      const answered = store.dispatch(save(row));
      const answer = (settle) => async () => {
        await vi.waitUntil(() => requests.has(row.id));
        settle(requests.get(row.id));
        await answered;
      };
      return {
        accept: answer(({ resolve }) => resolve(row)),
        refuse: answer(({ reject }) => reject(new Error('Forbidden'))),
      };
    }
    return { store, saving, send };
  }

  test('what loads goes under an edit that waits, which is never saved if it is refused', async () => {
    await visit(() => tableOf(issue(1), issue(2)));
    const { store, saving, send } = await start();
    const request = send(issue(1, 'guess'));
    await saving.flush();
    expect(store.getState().current).toEqual(tableOf(issue(1, 'guess'), issue(2)));
    expect(await visit()).toEqual(tableOf(issue(1), issue(2)));
    await request.refuse();
    await saving.close();
    expect(store.getState().current).toEqual(tableOf(issue(1), issue(2)));
    expect(await visit()).toEqual(tableOf(issue(1), issue(2)));
  });

  test('what loads is confirmed at once, even with an answer in the queue', async () => {
    await visit(() => tableOf(issue(1)));
    let letLoad;
    const mayLoad = new Promise((resolve) => (letLoad = resolve));
    const { getItem } = storage;
    storage.getItem = (key) => mayLoad.then(() => getItem(key));
    const { store, saving, send } = await start();
    const slow = send(issue(2));
    await send(issue(3)).accept();
    letLoad();
    await saving.loaded;
    const { confirmed, current } = store.getState();
    expect([ids(confirmed), ids(current)]).toEqual([[1], [1, 2, 3]]);
    await slow.refuse();
    await saving.close();
    expect(await visit()).toEqual(tableOf(issue(1), issue(3)));
  });
});

test('with both, the steps outlast a load, and only what was confirmed is saved', async () => {
  await visit(() => tableOf(issue(1)));
  const { store, saving, dispatch } = (await savingRecipe('With both')).open({ storage });
  const meta = (requestId, requestStatus) => ({ requestId, requestStatus });
  dispatch({ type: 'put', issue: issue(2), meta: meta('a', 'pending') });
  dispatch({ type: 'answered', meta: meta('a', 'fulfilled') });
  dispatch({ type: 'put', issue: issue(3), meta: meta('b', 'pending') });
  await saving.flush();
  const { present, past } = store.getState().current;
  expect([ids(present), past.size, ids(await visit())]).toEqual([[1, 2, 3], 2, [1, 2]]);
  dispatch({ type: 'answered', meta: meta('b', 'rejected') });
  dispatch({ type: 'undo' });
  await saving.close();
  expect([await visit(), store.getState().current.past.size]).toEqual([tableOf(issue(1)), 0]);
});

test('a migration converts an older version, and a new field keeps its initial value', async () => {
  await visit(() => ({ labels: ['bug'] }));
  const { store, saving } = (await savingRecipe('Versions')).open({ storage });
  await saving.loaded;
  await saving.close();
  expect(store.getState()).toEqual({ tags: HashSet.of('bug'), theme: 'light' });
});

test('the initial state is stored with the first edit', async () => {
  const store = createStore(() => ({ kept: 1, edited: 1 }));
  const saving = autosave('tracker', store, { storage });
  await saving.loaded;
  expect(await visit()).toBeUndefined();
  store.setState({ edited: 2 });
  await saving.close();
  expect(await visit()).toEqual({ kept: 1, edited: 2 });
});
