/**
 * The facets and the totals, from one summary for each country and size. There are under a thousand
 * such cells, so ticking a facet reads no row to count.
 */
import { allowing, SIZES } from './rows.js';
import type { Picks } from './view.js';

export type Summary = {
  count: number;
  people: number;
  least: number | undefined;
  most: number | undefined;
};
export type Cell = readonly [label: readonly [country: string, size: string], summary: Summary];
export type Choice = { value: string; name: string; count: number; isPicked: boolean };

/** How many countries are offered, beside those that are ticked. A search finds the others. */
const OFFERED = 8;

/** Each facet counts the rows that the search and the other facet leave. */
export function tally(cells: Iterable<Cell>, picks: Picks, nameOf: (code: string) => string) {
  const byCountry = new Map(picks.country.map((code) => [code, 0]));
  const bySize = new Map(SIZES.map(({ name }) => [name, 0]));
  const totals: Summary = { count: 0, people: 0, least: undefined, most: undefined };
  const [hasCountry, hasSize] = [allowing(picks.country), allowing(picks.size)];
  for (const [label, cell] of cells) {
    const [country, size] = label;
    const inCountry = hasCountry(country);
    const inSize = hasSize(size);
    if (inSize) byCountry.set(country, (byCountry.get(country) ?? 0) + cell.count);
    if (inCountry) bySize.set(size, bySize.get(size)! + cell.count);
    if (inSize && inCountry) addTo(totals, cell);
  }
  const countries = choicesOf(byCountry, picks.country, nameOf)
    .sort((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1))
    .filter((choice, place) => place < OFFERED || choice.isPicked);
  return { totals, country: countries, size: choicesOf(bySize, picks.size, (name) => name) };
}

function addTo(totals: Summary, cell: Summary) {
  totals.count += cell.count;
  totals.people += cell.people;
  totals.least = Math.min(totals.least ?? Infinity, cell.least!);
  totals.most = Math.max(totals.most ?? -Infinity, cell.most!);
}

function choicesOf(counts: Map<string, number>, picked: string[], nameOf: (key: string) => string) {
  return Array.from(counts, ([value, count]): Choice => {
    return { value, name: nameOf(value), count, isPicked: picked.includes(value) };
  });
}
