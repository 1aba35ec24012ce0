/** The demo's store on `createEntityAdapter`. It keeps no undo history. */
import { configureStore, createEntityAdapter, createSlice } from '@reduxjs/toolkit';
import { setAutoFreeze } from 'immer';
import { view } from '../../../docs/examples/demo/view.js';

setAutoFreeze(globalThis.FORM === 'frozen adapter');

/** A city's number is unique by itself, and is quicker as an id than a string with its country. */
export const keyOf = (city) => city.id;

// Without a `sortComparer`, since the user chooses the order.
const adapter = createEntityAdapter();

/** A new state spares Immer from drafting each slot, as `setAll` would. */
function tableOf(cities) {
  const entities = {};
  for (const city of cities) entities[city.id] = city;
  return { ids: cities.map(keyOf), entities };
}

const atlas = createSlice({
  name: 'atlas',
  initialState: { cities: adapter.getInitialState(), countries: {} },
  reducers: {
    cityEdited: (state, { payload }) => void adapter.updateOne(state.cities, payload),
    cityRemoved: (state, { payload }) => void adapter.removeOne(state.cities, payload),
    pushed: (state, { payload }) => void adapter.setMany(state.cities, payload),
    countryRenamed(state, { payload }) {
      state.countries[payload.code].name = payload.name;
    },
    loaded: (_, { payload: { cities, countries } }) => ({
      cities: tableOf(cities),
      countries: Object.fromEntries(countries.map((country) => [country.code, country])),
    }),
  },
});

export const { cityEdited, cityRemoved, countryRenamed, loaded, pushed } = atlas.actions;

export const store = configureStore({ reducer: { atlas: atlas.reducer, view: view.reducer } });
