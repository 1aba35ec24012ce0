/** What a user does to the screen, and what it must then show, worked out from scratch. */
import { tsImport } from 'tsx/esm/api';
import { shuffle } from '../keys.js';
import { WAITS } from './plan.js';

const { plain, SIZES } = await tsImport('../../docs/examples/demo/rows.ts', import.meta.url);

const ROWS_SHOWN = 18;
const COUNTRIES_SHOWN = 8;

const count = new Intl.NumberFormat('en-US').format;
const collate = new Intl.Collator('en').compare;
const sizeOf = (city) => SIZES.find(({ least }) => city.population >= least).name;
const byCode = (a, b) => (a < b ? -1 : +(a > b));

function firstOf(cities, order) {
  const first = [];
  for (const city of cities) {
    if (first.length === ROWS_SHOWN && order(city, first.at(-1)) > 0) continue;
    first.push(city);
    first.sort(order).splice(ROWS_SHOWN);
  }
  return first;
}

function countsOf(cities, labelOf) {
  const counts = new Map();
  for (const label of cities.map(labelOf)) counts.set(label, (counts.get(label) ?? 0) + 1);
  return counts;
}

export class User {
  query = '';
  column = 'population';
  picks = { country: undefined, size: undefined };

  constructor({ cities, countries }, random) {
    this.cities = cities;
    this.names = new Map(countries.map(({ code, name }) => [code, name]));
    this.random = random;
  }

  /** Yields the steps of one turn, which leaves the search, the facets and the sort as they were. */
  *takeTurn(turn) {
    yield this.edit(turn);
    yield this.search(WAITS.firstKey, 's');
    yield this.search(WAITS.secondKey, 'sa');
    yield this.search(WAITS.clear, '');
    yield this.toggle(WAITS.size, 'size', SIZES[2].name);
    yield this.toggle(WAITS.country, 'country', 'US');
    yield this.toggle(WAITS.untick, 'size', SIZES[2].name);
    yield this.toggle(WAITS.untickLast, 'country', 'US');
    yield this.sort(WAITS.byName, 'name');
    yield this.sort(WAITS.byCountry, 'country');
    yield this.sort(WAITS.byPopulation, 'population');
    yield this.push(turn);
  }

  edit(turn) {
    const changes = { population: 3e7 + 2 * turn };
    const city = Object.assign(this.cities[this.random(this.cities.length)], changes);
    return this.step(WAITS.edit, 'edit', { city, changes });
  }

  push(turn) {
    const changed = shuffle([...this.cities], this.random).slice(0, 5000);
    for (const city of changed) city.population += 1 + this.random(1000);
    changed[0].population = 3e7 + 2 * turn + 1;
    return this.step(WAITS.push, 'push', JSON.stringify(changed));
  }

  search(wait, query) {
    this.query = query;
    return this.step(wait, 'view', { type: 'view/searched', payload: query });
  }

  toggle(wait, facet, value) {
    this.picks[facet] = this.picks[facet] ? undefined : value;
    return this.step(wait, 'view', { type: 'view/toggled', payload: { facet, value } });
  }

  sort(wait, column) {
    this.column = column;
    return this.step(wait, 'view', { type: 'view/sortedBy', payload: column });
  }

  step(wait, probe, argument) {
    const { picks } = this;
    const inCountry = (city) => !picks.country || city.country === picks.country;
    const inSize = (city) => !picks.size || sizeOf(city) === picks.size;
    const found = this.found();
    const cities = found.filter(inCountry).filter(inSize);
    const bySize = countsOf(found.filter(inCountry), sizeOf);
    const fold = (step) =>
      count(cities.map((city) => city.population).reduce((a, b) => step(a, b)));
    const shown = {
      rows: this.rowsOf(cities),
      totals: [count(cities.length), ...[(a, b) => a + b, Math.min, Math.max].map(fold)],
      sizes: SIZES.map(({ name }) => count(bySize.get(name) ?? 0)),
      countries: this.countriesOf(found.filter(inSize)),
    };
    return { wait, probe, argument, shown };
  }

  found() {
    const { cities, names, query } = this;
    if (!query) return cities;
    const startsAWord = (name) =>
      plain(name)
        .split(' ')
        .some((word) => word.startsWith(query));
    const codes = new Set([...names.keys()].filter((code) => startsAWord(names.get(code))));
    return cities.filter((city) => codes.has(city.country) || plain(city.name).includes(query));
  }

  rowsOf(cities) {
    const countryOf = (city) => this.names.get(city.country);
    const largestFirst = (a, b) => b.population - a.population;
    const order = {
      name: (a, b) => collate(a.name, b.name),
      country: (a, b) => collate(countryOf(a), countryOf(b)) || largestFirst(a, b),
      population: largestFirst,
    }[this.column];
    return firstOf(
      cities,
      (a, b) => order(a, b) || byCode(a.country, b.country) || a.id - b.id,
    ).map((city) => [city.name, countryOf(city), count(city.population)]);
  }

  countriesOf(cities) {
    return [...countsOf(cities, (city) => city.country)]
      .sort(([a, inA], [b, inB]) => inB - inA || byCode(a, b))
      .filter(([code], place) => place < COUNTRIES_SHOWN || code === this.picks.country)
      .map(([code, cities]) => [this.names.get(code), count(cities)]);
  }
}
