/** After an edit to a city, each of these looks at that city, not at 135,000. */
import { memoize } from 'hashwood';
import { filtered, grouped, joined, mapped, perGroup, reduced, sorted } from 'hashwood/selectors';
import type { City, Country, State } from './store.js';

/** Without capitals or accents, so that "sao" finds São Paulo. */
const plain = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

// The table: sort, join, search. The search is last, so a keystroke repeats that step alone, over
// text that was prepared once. The join follows the sort, so its rows lie in memory in the order
// that the search reads them, which is three times as fast.

type Searchable = { name: string; text: string };
export type Row = { city: City; text: string; country: Searchable };

const largestFirst = sorted((city: City) => -city.population);
const searchable = mapped(({ name }: Country): Searchable => ({ name, text: plain(name) }));
const withCountry = joined(
  (city: City) => city.country,
  (city, country: Searchable | undefined): Row => ({
    city,
    text: plain(city.name),
    country: country!,
  }),
);

// Each text has a selector of its own, which holds its result. A few are enough for Backspace.
const matching = memoize(
  (text: string) =>
    filtered((row: Row) => row.text.includes(text) || row.country.text.startsWith(text)),
  { maxSize: 4 },
);

export function selectRows({ atlas, query }: State) {
  const { cities, countries } = atlas.present;
  const rows = withCountry(largestFirst(cities), searchable(countries));
  const text = plain(query.trim());
  return text ? matching(text)(rows) : rows;
}

// The totals: group, add up each group, join, sort.

export type Total = Country & { people: number };

const byCountry = grouped((city: City) => city.country);
const peopleInEach = perGroup(() =>
  reduced(
    0,
    (people, city: City) => people + city.population,
    (people, city: City) => people - city.population,
  ),
);
const named = joined(
  (_people: number, code: string) => code,
  (people, country: Country | undefined): Total => ({ ...country!, people }),
);
const mostPeopleFirst = sorted((total: Total) => -total.people);

export function selectTotals({ atlas }: State) {
  const { cities, countries } = atlas.present;
  return mostPeopleFirst(named(peopleInEach(byCountry(cities)), countries));
}
