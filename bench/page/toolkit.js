import { createSelector, createSlice } from '@reduxjs/toolkit';
import { tableOf } from '../peers/toolkit.js';
import { SHOWN } from './issues.js';
import { showTable } from './table.jsx';

const table = tableOf(globalThis.FORM);

const slice = createSlice({
  name: 'issues',
  initialState: table.empty,
  reducers: {
    loaded: (issues, { payload }) => table.setAll(issues, payload),
    edited: (issues, { payload }) => void table.updateOne(issues, payload),
    pushed: (issues, { payload }) => void table.setMany(issues, payload),
  },
});

const precedes = (a, b) =>
  a.profile.score === b.profile.score ? a.id < b.id : a.profile.score > b.profile.score;

/** One pass that keeps the best so far, which is quicker than `selectAll`, `filter` and `sort`. */
const selectTop = createSelector(
  [(state) => state.issues, (state) => state.query],
  (issues, query) => {
    const top = [];
    table.forEach(issues, (issue) => {
      if (issue.done || (top.length === SHOWN && !precedes(issue, top[SHOWN - 1]))) return;
      if (query && !issue.title.includes(query)) return;
      top.splice(top.findLastIndex((other) => precedes(other, issue)) + 1, 0, issue);
      if (top.length > SHOWN) top.pop();
    });
    return top;
  },
);

showTable({ slice, selectTop, format: JSON });
