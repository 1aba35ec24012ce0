/** After an edit each of these looks at the cities that it touched, not at all 135,000. */
import { memoize } from 'hashwood';
import { filtered, grouped, joined, mapped, perGroup, reduced, sorted } from 'hashwood/selectors';
import type { City, Country, State } from './store.js';

/** Without capitals or accents, so that "sao" finds São Paulo. */
const plain = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

// The table: sort, join, and search last. A keystroke then repeats only the last step, which keeps
// the order and reads text that was prepared once. Rows that are made after the sort lie in memory
// in the order of the search, which reads them three times as fast; and a new name sorts nothing.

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
