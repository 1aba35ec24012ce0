/** How the cities are shown. None of it is saved, and none of it is a step to undo. */
import { createSlice, type PayloadAction } from '@reduxjs/toolkit';

export type Column = 'name' | 'country' | 'population';
export type Sort = { column: Column; descending: boolean };
/** The ticked values of each facet. With none ticked, a facet lets every row through. */
export type Picks = { country: string[]; size: string[] };
export type Facet = keyof Picks;

const initialState = {
  query: '',
  sort: { column: 'population', descending: true } as Sort,
  picks: { country: [], size: [] } as Picks,
};

export const view = createSlice({
  name: 'view',
  initialState,
  reducers: {
    searched(state, action: PayloadAction<string>) {
      state.query = action.payload;
    },
    sortedBy(state, { payload: column }: PayloadAction<Column>) {
      const isAgain = column === state.sort.column;
      const descending = isAgain ? !state.sort.descending : column === 'population';
      state.sort = { column, descending };
    },
    toggled({ picks }, { payload }: PayloadAction<{ facet: Facet; value: string }>) {
      const picked = picks[payload.facet];
      const at = picked.indexOf(payload.value);
      if (at < 0) picked.push(payload.value);
      else picked.splice(at, 1);
    },
  },
});

export const { searched, sortedBy, toggled } = view.actions;
