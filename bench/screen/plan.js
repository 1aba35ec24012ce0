/** The rows of the whole screen's benchmark. */
import { rowsOfGroup } from '../harness/plan.js';

export const ENTRANTS = ['hashwood', 'Redux Toolkit:adapter', 'Redux Toolkit:frozen adapter'];

export const WAITS = {
  edit: 'an edit',
  firstKey: 'the first key of a search',
  secondKey: 'the second key',
  clear: 'clearing the search',
  size: 'ticking a size',
  country: 'ticking a country too',
  untick: 'unticking the size',
  untickLast: 'unticking the last facet',
  byName: 'a new sort, by name',
  byCountry: 'a new sort, by country',
  byPopulation: 'a new sort, by population',
  push: 'a push of 5,000 rows',
  reload: 'a reload, from IndexedDB',
};

export const HEAPS = { loaded: 'the heap, after a reload', used: 'the heap, after all turns' };

export const isHeap = ({ operation }) => Object.values(HEAPS).includes(operation);

/** The most that hashwood may take, as a multiple of what the plain version does. */
export function targetOf(row) {
  if (isHeap(row)) return 2;
  return row.operation === WAITS.edit ? 0.1 : 1.2;
}

export const plan = rowsOfGroup({
  name: 'cities',
  sizes: [135_233],
  operations: Object.values({ ...WAITS, ...HEAPS }),
});
