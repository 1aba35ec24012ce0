/** After an edit each of these looks at one city, not at 135,000. */
import { HashMap, memoize } from 'hashwood';
import { filtered, reduced, sorted } from 'hashwood/selectors';
import { selectCities, type City, type Key, type State } from './store.js';

const regions = new Intl.DisplayNames('en', { type: 'region' });
export const countryName = memoize((code: string) => regions.of(code) ?? code);

const plain = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const plainCountry = memoize((code: string) => plain(countryName(code)));

const bySize = sorted((city: City) => -city.population);
const matching = memoize(
  (query: string) =>
    filtered(
      (city: City, [, [country]]: [number, Key]) =>
        plain(city.name).includes(query) || plainCountry(country).startsWith(query),
    ),
  { maxSize: 8 },
);

export function selectTable(state: State) {
  const table = bySize(selectCities(state));
  const query = plain(state.query.trim());
  return query ? matching(query)(table) : table;
}

type Total = { cities: number; people: number };

const counting =
  (sign: number) =>
  (totals: HashMap<string, Total>, city: City, [country]: Key) => {
    const { cities, people } = totals.get(country, { cities: 0, people: 0 });
    return cities + sign
      ? totals.set(country, { cities: cities + sign, people: people + sign * city.population })
      : totals.delete(country);
  };
const totals = reduced(HashMap.empty<string, Total>(), counting(1), counting(-1));
const byPeople = sorted((total: Total) => -total.people);

export const selectTotals = (state: State) => byPeople(totals(selectCities(state)));
