/** What the page holds, and every way to change it. */
import {
  combineReducers,
  configureStore,
  createAction,
  createSlice,
  type PayloadAction,
} from '@reduxjs/toolkit';
import { HashMap } from 'hashwood';
import { entityAdapter, historyOf, produce, record, undoable } from 'hashwood/reducers';
import { devToolsSerialize, immutableCheck, serializableCheck } from 'hashwood/redux';

export type CityKey = readonly [country: string, id: number];
export type City = { country: string; id: number; name: string; population: number };
export type Country = { code: string; name: string };
export type Atlas = { cities: HashMap<CityKey, City>; countries: HashMap<string, Country> };

export const keyOf = (city: City): CityKey => [city.country, city.id];

const cities = entityAdapter(keyOf);
const countries = entityAdapter((country: Country) => country.code);

const empty: Atlas = { cities: HashMap.empty(), countries: HashMap.empty() };

export const atlasOf = (data: { cities: City[]; countries: Country[] }): Atlas => ({
  cities: cities.setAll(empty.cities, data.cities),
  countries: countries.setAll(empty.countries, data.countries),
});

const atlas = createSlice({
  name: 'atlas',
  initialState: empty,
  reducers: {
    cityEdited: produce((draft, action: PayloadAction<{ id: CityKey; changes: Partial<City> }>) => {
      cities.updateOne(draft.cities, action.payload);
    }),
    cityRemoved: produce((draft, action: PayloadAction<CityKey>) => {
      cities.removeOne(draft.cities, action.payload);
    }),
    countryRenamed: produce((draft, { payload }: PayloadAction<Country>) => {
      draft.countries.get(payload.code)!.name = payload.name;
    }),
  },
});

const query = createSlice({
  name: 'query',
  initialState: '',
  reducers: { searched: (_query, action: PayloadAction<string>) => action.payload },
});

export const { cityEdited, cityRemoved, countryRenamed } = atlas.actions;
export const { searched } = query.actions;
export const undone = createAction('atlas/undone');
export const redone = createAction('atlas/redone');

const reducer = combineReducers({
  atlas: undoable(atlas.reducer, { undo: undone.type, redo: redone.type }),
  query: query.reducer,
});

export type State = ReturnType<typeof reducer>;

/** Edits from an earlier visit come as one step, which can be undone. */
export const storeFor = (original: Atlas, restored: Atlas) =>
  configureStore({
    reducer,
    preloadedState: { atlas: record(historyOf(original), restored) },
    middleware: (defaults) => defaults({ serializableCheck, immutableCheck }),
    devTools: { serialize: devToolsSerialize },
  });
