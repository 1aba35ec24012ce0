import { ordered, sorted } from '../peers/maps.js';
import { mapWorkloads } from './map-workloads.js';

const peers = { OrderedMap: ordered, SortedMap: sorted };

export const groups = Object.entries(peers).map(([name, libraries]) => ({
  name,
  sizes: [1000, 100_000],
  operations: ['get', 'insert', 'delete', 'from', 'iterate'],
  libraries: Object.keys(libraries),
}));

export async function prepare({ library, group, size, random }) {
  return mapWorkloads(await peers[group][library](), 'word', size, random);
}

const isSorted = (row) => row.group === 'SortedMap';

export const targets = [
  { name: 'OrderedMap', rows: (row) => !isSorted(row) },
  { name: 'SortedMap', rows: isSorted, worst: true, atLeast: 0.7 },
];
