/**
 * The demo's chain in plain loops, each step memoized. A city that did not change keeps its row, and
 * after an edit the rows start from their last order, so that sorting them is nearly one pass.
 */
import { createSelectorCreator, lruMemoize } from '@reduxjs/toolkit';
import * as shared from '../../../docs/examples/demo/rows.js';
import { tally } from '../../../docs/examples/demo/tally.js';

const { hasPicks, hasText, isPicked, plain, rowOf, searchable } = shared;

// The default cache would keep the rows of every search text and sort.
const createSelector = createSelectorCreator(lruMemoize);

const selectCountries = (state) => state.atlas.countries;
const selectPicks = (state) => state.view.picks;
const selectText = (state) => plain(state.view.query).trim();

const collate = new Intl.Collator('en').compare;

/** Each country has its ranks by name and by code, so that rows compare numbers. */
const selectSearchable = createSelector([selectCountries], (countries) => {
  const codes = Object.keys(countries).sort();
  const byName = codes.toSorted((a, b) => collate(countries[a].name, countries[b].name));
  const entryOf = (code, byCode) => {
    const { name, text } = searchable(countries[code]);
    return [code, { code, name, text, byCode, byName: byName.indexOf(code) }];
  };
  return new Map(codes.map(entryOf));
});

let last = { ids: undefined, rows: [] };

const selectJoined = createSelector(
  [(state) => state.atlas.cities, selectSearchable],
  ({ ids, entities }, countries) => {
    const newRow = (city) => rowOf(city, countries.get(city.country));
    const renewed = (row) => {
      const city = entities[row.city.id];
      return city === row.city ? row : newRow(city);
    };
    const isKnown = ids === last.ids && countries === last.countries;
    const rows = isKnown ? last.rows.map(renewed) : ids.map((id) => newRow(entities[id]));
    last = { ids, countries, rows };
    return rows;
  },
);

const byKey = (a, b) => a.country.byCode - b.country.byCode || a.city.id - b.city.id;

const ORDERS = {
  name: (sign) => (a, b) => sign * collate(a.city.name, b.city.name) || byKey(a, b),
  population: (sign) => (a, b) => sign * (a.population - b.population) || byKey(a, b),
  country: (sign) => (a, b) =>
    sign * (a.country.byName - b.country.byName) || b.population - a.population || byKey(a, b),
};

const selectSorted = createSelector(
  [selectJoined, (state) => state.view.sort],
  (rows, { column, descending }) =>
    (last.rows = rows.toSorted(ORDERS[column](descending ? -1 : 1))),
);

const selectFound = createSelector([selectSorted, selectText], (rows, text) =>
  text ? rows.filter(hasText(text)) : rows,
);

export const selectRows = createSelector([selectFound, selectPicks], (found, picks) => {
  const rows = hasPicks(picks) ? found.filter(isPicked(picks)) : found;
  return { size: rows.length, slice: (start, end) => rows.slice(start, end) };
});

function cellsOf(rows) {
  const cells = [];
  const byCountry = new Map();
  for (const { country, population, size } of rows) {
    let bySize = byCountry.get(country);
    if (!bySize) byCountry.set(country, (bySize = new Map()));
    let cell = bySize.get(size);
    if (!cell) {
      bySize.set(size, (cell = { count: 0, people: 0, least: population, most: population }));
      cells.push([[country.code, size], cell]);
    }
    cell.count++;
    cell.people += population;
    if (population < cell.least) cell.least = population;
    if (population > cell.most) cell.most = population;
  }
  return cells;
}

// Apart, so that clearing a search finds the counts of all rows as they were.
const selectAllCells = createSelector([selectJoined], cellsOf);
const selectFoundCells = createSelector([selectFound], cellsOf);
const selectCells = (state) => (selectText(state) ? selectFoundCells : selectAllCells)(state);

export const selectTally = createSelector(
  [selectCells, selectPicks, selectCountries],
  (cells, picks, countries) => tally(cells, picks, (code) => countries[code].name),
);
