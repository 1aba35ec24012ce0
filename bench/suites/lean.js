/** LeanMap, with HashMap as its peer. */
import { lean } from '../peers/maps.js';
import { mapWorkloads } from './map-workloads.js';

const KINDS = ['integer', 'word'];

export const groups = KINDS.map((kind) => ({
  name: kind,
  sizes: [1000, 100_000],
  operations: ['get', 'insert', 'update', 'delete', 'from', 'iterate'],
  libraries: Object.keys(lean),
  againstItself: true,
}));

export async function prepare({ library, group, size, random }) {
  return mapWorkloads(await lean[library](), group, size, random);
}

export const targets = KINDS.map((kind) => ({
  name: `LeanMap on ${kind} keys, over HashMap`,
  rows: (row) => row.group === kind,
  atLeast: 1,
}));
