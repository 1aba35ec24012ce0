import { hashed } from '../peers/maps.js';
import { mapWorkloads } from './map-workloads.js';

const POINT = ['get', 'insert', 'update', 'delete'];
const BULK = ['from', 'iterate', 'equals'];
const PEERS = ['immutable', 'hamt_plus', 'effect', 'seedtactics', 'mori'];
const FORMS = {
  immutable: ['own', 'class', 'json'],
  effect: ['plain', 'class', 'json'],
  mori: ['own', 'json'],
};
const KINDS = ['integer', 'word', 'uuid', 'tuple', 'record'];

export const groups = KINDS.map((kind) => ({
  name: kind,
  sizes: [8, 1000, 100_000, 1_000_000],
  operations: [...POINT, 'miss', ...BULK],
  libraries: [
    'hashwood',
    ...PEERS.flatMap((peer) =>
      kind === 'tuple' || kind === 'record'
        ? (FORMS[peer] ?? ['class', 'json']).map((form) => `${peer}:${form}`)
        : peer,
    ),
    'native',
  ],
}));

export async function prepare({ library, form, group, size, random }) {
  const workloads = mapWorkloads(await hashed[library](form), group, size, random);
  return library === 'native'
    ? { get: workloads.get, miss: workloads.miss, iterate: workloads.iterate }
    : workloads;
}

const counted = (operations) => (row) =>
  (row.size === 1000 || row.size === 100_000) && operations.includes(row.operation);

export const inChromium = counted([...POINT, ...BULK]);

export const targets = [
  {
    name: 'point operations',
    rows: counted(POINT),
    atLeast: 1.25,
    inChromium: 1.1,
  },
  { name: 'bulk operations', rows: counted(BULK), atLeast: 2.5 },
  {
    name: 'all counted rows, over Immutable.js',
    rows: counted([...POINT, ...BULK]),
    over: ['immutable'],
  },
  {
    name: 'all counted rows',
    rows: counted([...POINT, ...BULK]),
    worst: true,
    atLeast: 0.5,
  },
  {
    name: 'at 8 entries, point operations',
    rows: (row) => row.size === 8 && POINT.includes(row.operation),
    atLeast: 0.9,
  },
  {
    name: 'iterating 8 entries',
    rows: (row) => row.size === 8 && row.operation === 'iterate',
    atLeast: 0.4,
  },
];
