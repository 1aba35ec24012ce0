import { configureStore, createSelector, createSlice } from '@reduxjs/toolkit';
import { HashMap } from 'hashwood';
import { entityAdapter } from 'hashwood/reducers';
import { filtered, sorted } from 'hashwood/selectors';
import { SHOWN, showTable } from './table.jsx';

const adapter = entityAdapter();

const { reducer, actions } = createSlice({
  name: 'issues',
  initialState: HashMap.empty(),
  reducers: {
    loaded: (issues, { payload }) => adapter.setAll(issues, payload),
    edited: (issues, { payload }) => adapter.updateOne(issues, payload),
  },
});

const open = filtered((issue) => !issue.done);
const byScore = sorted((issue) => -issue.profile.score);
const selectTop = createSelector([(issues) => byScore(open(issues))], (ranked) => [
  ...ranked.slice(0, SHOWN).values(),
]);

showTable({ store: configureStore({ reducer }), ...actions, selectTop });
