import { createSelector, createSlice } from '@reduxjs/toolkit';
import { HashMap, memoize } from 'hashwood';
import { parse, stringify } from 'hashwood/json';
import { entityAdapter } from 'hashwood/reducers';
import { filtered, sorted } from 'hashwood/selectors';
import { SHOWN } from './issues.js';
import { showTable } from './table.jsx';

const adapter = entityAdapter();

const slice = createSlice({
  name: 'issues',
  initialState: HashMap.empty(),
  reducers: {
    loaded: (issues, { payload }) => adapter.setAll(issues, payload),
    edited: (issues, { payload }) => adapter.updateOne(issues, payload),
    pushed: (issues, { payload }) => adapter.setMany(issues, payload),
  },
});

// The chain is in the order that the manual advises, with the search last.
const open = filtered((issue) => !issue.done);
const byScore = sorted((issue) => -issue.profile.score);
const matching = memoize((query) => filtered((issue) => issue.title.includes(query)), {
  maxSize: 1,
});

function selectRanked({ issues, query }) {
  const ranked = byScore(open(issues));
  return query ? matching(query)(ranked) : ranked;
}

const selectTop = createSelector([selectRanked], (ranked) => [...ranked.slice(0, SHOWN).values()]);

showTable({ slice, selectTop, format: { parse, stringify } });
