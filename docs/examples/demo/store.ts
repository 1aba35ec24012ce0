/** What the page holds, and every way to change it. */
import {
  combineReducers,
  configureStore,
  createAction,
  createSlice,
  type PayloadAction,
} from '@reduxjs/toolkit';
import { HashMap } from 'hashwood';
import { entityAdapter, produce, undoable } from 'hashwood/reducers';
import { devToolsSerialize, immutableCheck, serializableCheck } from 'hashwood/redux';
import type { SavingStatus } from 'hashwood/storage';
import { view } from './view.js';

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
    loaded: (_atlas, action: PayloadAction<Atlas>) => action.payload,
  },
});

/** It stands beside the atlas, for a status that was saved would ask for another save. */
const saving = createSlice({
  name: 'saving',
  initialState: { status: 'loading' as SavingStatus, fault: '', notice: '' },
  reducers: {
    statusChanged(state, action: PayloadAction<SavingStatus>) {
      // A save that succeeds holds whatever the failed ones did.
      if (action.payload === 'saved') state.fault = '';
      state.status = action.payload;
    },
    faultMet(state, action: PayloadAction<string>) {
      state.fault = action.payload;
    },
    noticeGiven(state, action: PayloadAction<string>) {
      state.notice = action.payload;
    },
  },
});

export const { cityEdited, cityRemoved, countryRenamed, loaded } = atlas.actions;
export const { statusChanged, faultMet, noticeGiven } = saving.actions;
export const undone = createAction('atlas/undone');
export const redone = createAction('atlas/redone');

const reducer = combineReducers({
  // Neither what loads nor another tab's edit is a step.
  atlas: undoable(atlas.reducer, { undo: undone.type, redo: redone.type, ignore: loaded.match }),
  view: view.reducer,
  saving: saving.reducer,
});

export type State = ReturnType<typeof reducer>;

export const store = configureStore({
  reducer,
  middleware: (defaults) => defaults({ serializableCheck, immutableCheck }),
  devTools: { serialize: devToolsSerialize },
});
