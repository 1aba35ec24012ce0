/** One process that uses every kind of key, as an application does. */
import { hashed } from '../peers/maps.js';
import { mapWorkloads } from './map-workloads.js';

const operations = ['get', 'insert', 'update', 'delete', 'from', 'iterate', 'equals'];

export const groups = [
  {
    name: 'all five kinds',
    sizes: [1000, 100_000],
    operations,
    libraries: [
      'hashwood',
      'immutable:class',
      'hamt_plus:class',
      'effect:plain',
      'effect:class',
      'seedtactics:class',
      'mori:own',
    ],
  },
];

function combined(parts) {
  const sum = (of) => parts.reduce((total, part) => total + of(part), 0);
  return {
    calls: sum((part) => part.calls),
    expected: sum((part) => part.expected),
    run: () => sum((part) => part.run()),
    verify: () => parts.every((part) => part.verify?.() ?? true),
  };
}

export async function prepare({ library, form, size, random }) {
  const [simple, composite] = [await hashed[library](), await hashed[library](form)];
  const all = [
    ...['integer', 'word', 'uuid'].map((kind) => mapWorkloads(simple, kind, size, random)),
    ...['tuple', 'record'].map((kind) => mapWorkloads(composite, kind, size, random)),
  ];
  const together = (operation) => () => {
    const ways = all.map((workloads) => [workloads[operation]()].flat());
    return ways[0].map((_, way) => combined(ways.map((ofKind) => ofKind[way])));
  };
  return Object.fromEntries(operations.map((operation) => [operation, together(operation)]));
}

export const targets = [{ name: 'mixed keys in one process', atLeast: 1 }];
