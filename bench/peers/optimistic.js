/**
 * A table of issues with optimistic edits, in each library. A change is `{ id, priority }`. A client has:
 *
 * - `edit(change)`, which shows at once, and gives a function that refuses it
 * - `push(change)`, the server's own change
 * - `top()`, the first rows by priority, and `get(id)`, one row
 * - `takeVisits()`, if its view is incremental and takes a callback: the ids that it was called with
 */
import { TOP, topInOnePass } from './top-rows.js';

/** hashwood's state, its reducer with and without `optimistic`, and its view. */
export async function hashwoodParts(rows) {
  const { HashMap } = await import('hashwood');
  const { optimistic, optimisticOf } = await import('hashwood/reducers');
  const { sorted } = await import('hashwood/selectors');
  const issues = HashMap.from(rows.map((row) => [row.id, row]));
  function bare(state, { type, payload }) {
    if (type !== 'edited' && type !== 'pushed') return state;
    return state.update(payload.id, (issue) => ({ ...issue, priority: payload.priority }));
  }
  const visits = [];
  const ranked = sorted((issue) => {
    visits.push(issue.id);
    return issue.priority;
  });
  return {
    issues,
    settled: optimisticOf(issues),
    bare,
    reducer: optimistic(bare, {
      request: (action) => action.meta,
      remote: (action) => action.type === 'pushed',
    }),
    topOf: (state) => firstOf(ranked(state.current).values()),
    takeVisits: () => visits.splice(0),
  };
}

export const actions = {
  edited: (payload, requestId) => ({
    type: 'edited',
    payload,
    meta: { requestId, requestStatus: 'pending' },
  }),
  refused: (requestId) => ({ type: 'refused', meta: { requestId, requestStatus: 'rejected' } }),
  pushed: (payload) => ({ type: 'pushed', payload }),
};

function firstOf(rows) {
  const top = [];
  for (const row of rows) if (top.push(row) === TOP) break;
  return top;
}

export const clients = {
  /** In a Redux Toolkit store, as RTK Query is. */
  async hashwood(rows) {
    const { configureStore } = await import('@reduxjs/toolkit');
    const { settled, reducer, topOf, takeVisits } = await hashwoodParts(rows);
    const { dispatch, getState } = configureStore({
      reducer,
      preloadedState: settled,
      middleware: (defaults) => defaults({ immutableCheck: false, serializableCheck: false }),
    });
    let requests = 0;
    return {
      edit(change) {
        const requestId = ++requests;
        dispatch(actions.edited(change, requestId));
        return () => dispatch(actions.refused(requestId));
      },
      push: (change) => dispatch(actions.pushed(change)),
      top: () => topOf(getState()),
      get: (id) => getState().current.get(id),
      takeVisits,
    };
  },

  /**
   * A transaction is left open, not committed: that spares it the promises of a request, and one that
   * is persisting would hold back every push until it settled.
   */
  async '@tanstack/db'(rows, form) {
    const db = await import('@tanstack/db');
    const { load } = await import('./tanstack.js');
    const isLimited = form === 'limit';
    const [issues, setIssue] = load(rows, isLimited ? { priority: db.BTreeIndex } : {});
    const ordered = (q) => q.from({ issue: issues }).orderBy(({ issue }) => issue.priority);
    const query = isLimited ? (q) => ordered(q).limit(TOP) : ordered;
    const live = db.createLiveQueryCollection({ query, startSync: true, gcTime: 0 });
    await live.preload();
    const mutationFn = async () => {};
    return {
      edit({ id, priority }) {
        const transaction = db.createTransaction({ autoCommit: false, mutationFn });
        transaction.mutate(() => issues.update(id, (issue) => void (issue.priority = priority)));
        return () => transaction.rollback();
      },
      push: ({ id, priority }) => setIssue({ ...rows[id], priority }),
      top: () => firstOf(live.values()),
      get: (id) => issues.get(id),
    };
  },

  /** The cache holds an array in which an id is its row's position, so no edit has to search. */
  async 'RTK Query'(rows, form) {
    (await import('immer')).setAutoFreeze(form === 'frozen');
    const { configureStore } = await import('@reduxjs/toolkit');
    const { createApi } = await import('@reduxjs/toolkit/query');
    const api = createApi({
      baseQuery: () => ({ data: [...rows] }),
      endpoints: (build) => ({ issues: build.query({ query: () => 'issues' }) }),
    });
    const { dispatch, getState } = configureStore({
      reducer: { [api.reducerPath]: api.reducer },
      middleware: (defaults) => defaults().concat(api.middleware),
    });
    await dispatch(api.endpoints.issues.initiate());
    const select = api.endpoints.issues.select();
    function update({ id, priority }) {
      const recipe = (issues) => void (issues[id].priority = priority);
      // The endpoint has no tags to work out again.
      return dispatch(api.util.updateQueryData('issues', undefined, recipe, false));
    }
    return {
      edit: (change) => update(change).undo,
      push: update,
      top: () => topInOnePass(select(getState()).data, () => true),
      get: (id) => select(getState()).data[id],
    };
  },
};
