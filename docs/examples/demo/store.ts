import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { diff, HashMap, List, mergeDeep, type Patch } from 'hashwood';
import { devToolsSerialize, immutableCheck, serializableCheck } from 'hashwood/redux';

export type Key = [country: string, id: number];
export type City = { name: string; population: number };
export type Cities = HashMap<Key, City>;

/** Every version is kept whole, for each costs only the nodes that its edit copied. */
export type State = { versions: List<Cities>; at: number; lastPatch: Patch; query: string };

export const selectCities = ({ versions, at }: Pick<State, 'versions' | 'at'>) => versions.get(at)!;

function visiting(state: State, versions: List<Cities>, at: number): State {
  if (at < 0 || at >= versions.size) return state;
  return {
    ...state,
    versions,
    at,
    lastPatch: diff(selectCities(state), selectCities({ versions, at })),
  };
}

function recording(state: State, cities: Cities): State {
  if (cities === selectCities(state)) return state;
  return visiting(state, state.versions.slice(0, state.at + 1).push(cities), state.at + 1);
}

const initialState: State = { versions: List.of(HashMap.empty()), at: 0, lastPatch: [], query: '' };

const slice = createSlice({
  name: 'cities',
  initialState,
  reducers: {
    edited: (state, { payload }: PayloadAction<[Key, Partial<City>]>) =>
      recording(state, mergeDeep(selectCities(state), new Map([payload]))),
    removed: (state, { payload }: PayloadAction<Key>) =>
      recording(state, selectCities(state).delete(payload)),
    undone: (state) => visiting(state, state.versions, state.at - 1),
    redone: (state) => visiting(state, state.versions, state.at + 1),
    searched: (state, { payload }: PayloadAction<string>) => ({ ...state, query: payload }),
  },
});

export const { edited, removed, undone, redone, searched } = slice.actions;

/** Edits from an earlier visit come as one step, which can be undone. */
export function storeFor(original: Cities, restored: Cities) {
  return configureStore({
    reducer: slice.reducer,
    preloadedState: recording({ ...initialState, versions: List.of(original) }, restored),
    middleware: (defaults) => defaults({ serializableCheck, immutableCheck }),
    devTools: { serialize: devToolsSerialize },
  });
}
