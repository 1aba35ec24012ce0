import { configureStore, createEntityAdapter, createSelector, createSlice } from '@reduxjs/toolkit';
import { SHOWN, showTable } from './table.jsx';

// Without a `sortComparer`, which would sort in the reducer after every edit.
const adapter = createEntityAdapter();

const { reducer, actions } = createSlice({
  name: 'issues',
  initialState: adapter.getInitialState(),
  reducers: { loaded: adapter.setAll, edited: adapter.updateOne },
});

const precedes = (a, b) =>
  a.profile.score === b.profile.score ? a.id < b.id : a.profile.score > b.profile.score;

/** One pass that keeps the best so far, which is quicker than `selectAll`, `filter` and `sort`. */
const selectTop = createSelector(
  [(state) => state.ids, (state) => state.entities],
  (ids, entities) => {
    const top = [];
    for (const id of ids) {
      const issue = entities[id];
      if (issue.done || (top.length === SHOWN && !precedes(issue, top[SHOWN - 1]))) continue;
      top.splice(top.findLastIndex((other) => precedes(other, issue)) + 1, 0, issue);
      if (top.length > SHOWN) top.pop();
    }
    return top;
  },
);

showTable({ store: configureStore({ reducer }), ...actions, selectTop });
