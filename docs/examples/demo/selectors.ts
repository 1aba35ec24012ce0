/**
 * After an edit to a city, each step looks at that city, not at 135,000. What changes most often
 * comes last, so a new sort repeats no join, a key no sort, and a tick no search:
 *
 *   cities → join → sort → search → facets → the table
 *                             └→ a summary for each country and size → counts and totals
 */
import { createSelector } from '@reduxjs/toolkit';
import { memoize } from 'hashwood';
import { filtered, joined, mapped, sorted, summarized } from 'hashwood/selectors';
import { hasPicks, hasText, isPicked, plain, rowOf, searchable, type Row } from './rows.js';
import type { City, State } from './store.js';
import { tally } from './tally.js';
import type { Picks, Sort } from './view.js';

const searchableCountries = mapped(searchable);
const withCountry = joined((city: City) => city.country, rowOf);

const population = (row: Row) => row.population;

function sorterFor({ column, descending }: Sort) {
  const asWords = { locale: 'en', descending };
  const by = (key: (row: Row) => unknown, ...columns: { descending: boolean }[]) =>
    sorted(key, { columns });
  if (column === 'name') return by((row) => row.city.name, asWords);
  if (column === 'population') return by(population, { descending });
  return by((row) => [row.country.name, population(row)], asWords, { descending: true });
}

const newCounter = () =>
  summarized(
    { people: { sum: population }, least: { min: population }, most: { max: population } },
    { by: (row: Row) => [row.country.code, row.size] as const },
  );

// Each value of a parameter needs a selector of its own, which holds rows. So only the last is kept,
// and the steps after the sort go when it does.
const LAST = { maxSize: 1 };
const chainFor = memoize(
  (sort: Sort) => ({
    order: sorterFor(sort),
    searchFor: memoize(
      (text: string) => ({ find: filtered(hasText(text)), count: newCounter() }),
      LAST,
    ),
    narrowTo: memoize((picks: Picks) => filtered(isPicked(picks)), LAST),
  }),
  LAST,
);

// It stands apart from the searches, so clearing one finds these counts as they were.
const countAll = newCounter();

const selectCountries = (state: State) => state.atlas.present.countries;
const selectPicks = (state: State) => state.view.picks;
const selectText = (state: State) => plain(state.view.query).trim();
const selectChain = (state: State) => chainFor(state.view.sort);

const selectJoined = (state: State) =>
  withCountry(state.atlas.present.cities, searchableCountries(selectCountries(state)));

function selectFound(state: State) {
  const { order, searchFor } = selectChain(state);
  const rows = order(selectJoined(state));
  const text = selectText(state);
  return text ? searchFor(text).find(rows) : rows;
}

export function selectRows(state: State) {
  const found = selectFound(state);
  const picks = selectPicks(state);
  return hasPicks(picks) ? selectChain(state).narrowTo(picks)(found) : found;
}

function selectCells(state: State) {
  const text = selectText(state);
  if (!text) return countAll(selectJoined(state));
  return selectChain(state).searchFor(text).count(selectFound(state));
}

export const selectTally = createSelector(
  [selectCells, selectPicks, selectCountries],
  (cells, picks, countries) => tally(cells, picks, (code) => countries.get(code)!.name),
);
