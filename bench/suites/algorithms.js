/** Time for each item of input. If it holds level from one size to the next, the cost is linear. */
import { range, shuffle } from '../keys.js';

const work = {
  groupBy: (lib, items) => lib.groupBy(items, ([x]) => [x]).size > 1,
  countBy: (lib, items) => lib.countBy(items, (item) => item).size === items.length,
  indexBy: (lib, items) => lib.indexBy(items, (item) => item).size === items.length,
  unique: (lib, items) => lib.unique(items).length === items.length,
  duplicates: (lib, items) => lib.duplicates(items, ([x]) => x).length === items.length / 10,
  intersectAll: (lib, items) => lib.intersectAll(items, items).size === items.length,
  joinBy: (lib, items) =>
    lib.joinBy(
      items,
      items,
      (l) => l,
      (r) => r,
    ).length === items.length,
  mergeOverlapping: (lib, items) =>
    lib.mergeOverlapping(items.map((item) => [item, item[0]])).length === items.length / 10,
  cartesianProduct: (lib, items) => [...lib.cartesianProduct(items, [0])].length === items.length,
  topologicalSort: (lib, items) =>
    lib.topologicalSort(items.map(([x, y]) => [[x, y], [[x - 1, y]]])).length === items.length + 10,
  perfectHash: (lib, items) => lib.perfectHash(items).size === items.length,
};

export const groups = [
  {
    name: 'tuples',
    sizes: [10_000, 100_000],
    operations: Object.keys(work),
    libraries: ['hashwood'],
    nodeOnly: true,
  },
  {
    name: 'word-list',
    sizes: [1],
    operations: ['perfectHash'],
    libraries: ['hashwood'],
    nodeOnly: true,
  },
];

export async function prepare({ group, size, random }) {
  const lib = await import('hashwood/algorithms');
  const items =
    group === 'tuples'
      ? shuffle(range(size), random).map((id) => [Math.floor(id / 10), id % 10])
      : (await import('node:fs'))
          .readFileSync((await import('word-list')).default, 'utf8')
          .split('\n');
  return Object.fromEntries(
    Object.entries(work).map(([name, run]) => [
      name,
      () => ({ calls: size, expected: true, run: () => run(lib, items) }),
    ]),
  );
}

export const targets = [];
