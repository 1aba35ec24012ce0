/** A row of the table: a city with all that the search and the facets ask of it, worked out once. */
import type { City, Country } from './store.js';
import type { Picks } from './view.js';

export type Searchable = Country & { text: string };
/** A pass reads the row and its country, and not the city, which lies elsewhere in memory. */
export type Row = {
  city: City;
  country: Searchable;
  text: string;
  population: number;
  size: string;
};

export const SIZES = [
  { name: 'A million or more', least: 1_000_000 },
  { name: '100,000 to 999,999', least: 100_000 },
  { name: '10,000 to 99,999', least: 10_000 },
  { name: 'Under 10,000', least: 0 },
];

/** The letters that Unicode does not split into a plain letter and a mark. */
const SPELLINGS: Record<string, string> = {
  ...{ æ: 'ae', œ: 'oe', ß: 'ss', þ: 'th' },
  ...{ ð: 'd', đ: 'd', ə: 'e', ħ: 'h', ı: 'i', ł: 'l', ø: 'o' },
};

/** Without capitals, accents or apostrophes, so that "sao" finds São Paulo and "xi'an" Xi’an. */
export function plain(text: string) {
  const lower = text.toLowerCase();
  if (/^[a-z ]*$/.test(lower)) return lower;
  return lower
    .normalize('NFD')
    .replace(/[\p{M}'`‘’ʻʼ]/gu, '')
    .replace(/[^a-z ]/g, (letter) => SPELLINGS[letter] ?? (letter === '-' ? ' ' : letter));
}

/** The text has a space before each word, the first too. */
export const searchable = ({ code, name }: Country): Searchable => ({
  code,
  name,
  text: ` ${plain(name)}`,
});

export const rowOf = (city: City, country: Searchable | undefined): Row => ({
  city,
  country: country!,
  text: plain(city.name),
  population: city.population,
  size: SIZES.find((size) => city.population >= size.least)!.name,
});

/** Finds the text anywhere in a city's name, or at the start of a word in its country's. */
export function hasText(text: string) {
  const word = ` ${text}`;
  return (row: Row) => row.text.includes(text) || row.country.text.includes(word);
}

/** With nothing ticked, a facet lets every value through. */
export function allowing(picked: string[]): (value: string) => boolean {
  const values = new Set(picked);
  return picked.length ? (value) => values.has(value) : () => true;
}

export function isPicked(picks: Picks) {
  const [hasSize, hasCountry] = [allowing(picks.size), allowing(picks.country)];
  return (row: Row) => hasSize(row.size) && hasCountry(row.country.code);
}

export const hasPicks = (picks: Picks) => picks.size.length + picks.country.length > 0;
