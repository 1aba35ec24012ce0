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

export const targets = [
  {
    name: 'OrderedMap, over Immutable.js',
    rows: (row) => row.group === 'OrderedMap',
    atLeast: 1.5,
  },
  {
    name: 'SortedMap, over the fastest peer',
    rows: (row) => row.group === 'SortedMap',
    atLeast: 1.2,
  },
  { name: 'OrderedMap and SortedMap, the worst row', worst: true, atLeast: 0.5 },
];
