/** Time for each item of input. If it holds level from one size to the next, the cost is linear. */
import { range, shuffle } from '../keys.js';
import { sameData, sameItems } from './entities.js';

const itself = (item) => item;
const rowOf = ([x]) => x;

/** The items are the cells `[x, y]` of a grid of ten columns, shuffled. */
const work = {
  groupBy: (lib, items) => lib.groupBy(items, ([x]) => [x]),
  countBy: (lib, items) => lib.countBy(items, itself),
  indexBy: (lib, items) => lib.indexBy(items, itself),
  unique: (lib, items) => lib.unique(items),
  duplicates: (lib, items) => lib.duplicates(items, rowOf),
  intersectAll: (lib, items) => lib.intersectAll(items, items),
  joinBy: (lib, items) => lib.joinBy(items, items, itself, itself),
  mergeOverlapping: (lib, items) => lib.mergeOverlapping(items.map((item) => [item, rowOf(item)])),
  cartesianProduct: (lib, items) => [...lib.cartesianProduct(items, [0])],
  topologicalSort: (lib, items) =>
    lib.topologicalSort(items.map(([x, y]) => [[x, y], [[x - 1, y]]])),
  perfectHash: (lib, items) => lib.perfectHash(items),
};

/** The cells of each row, in the order that the rows first occur. */
function rowsOf(items) {
  const rows = new Map(items.map(([x]) => [x, []]));
  for (const item of items) rows.get(rowOf(item)).push(item);
  return [...rows.values()];
}

const pairs = (result, items, second) =>
  sameData(
    [...result],
    items.map((item) => [item, second(item)]),
  );

const isRight = {
  groupBy: (result, items) =>
    sameData(
      result.toArray(([, group]) => [...group]),
      rowsOf(items),
    ),
  countBy: (result, items) => pairs(result, items, () => 1),
  indexBy: (result, items) => pairs(result, items, itself),
  unique: sameData,
  duplicates: (result, items) =>
    sameItems(
      result,
      rowsOf(items).map(([first]) => first),
    ),
  intersectAll: sameItems,
  joinBy: (result, items) => pairs(result, items, itself),
  mergeOverlapping: (result, items) =>
    result.length === items.length / 10 &&
    rowsOf(items).every((cells, i) => sameItems(result[i], [...cells, rowOf(cells[0])])),
  cartesianProduct: (result, items) => pairs(result, items, () => 0),
  topologicalSort(result, items) {
    const places = new Map(result.map((cell, place) => [String(cell), place]));
    return items.every(([x, y]) => places.get(`${x - 1},${y}`) < places.get(`${x},${y}`));
  },
  perfectHash: (result, items) =>
    sameItems(
      items.map((item) => result.indexOf(item)),
      range(items.length),
    ),
};

export const groups = [
  {
    name: 'tuples',
    sizes: [10_000, 100_000],
    operations: Object.keys(work),
    libraries: ['hashwood'],
  },
  { name: 'word-list', sizes: [1], operations: ['perfectHash'], libraries: ['hashwood'] },
];

export async function prepare({ group, size, random }) {
  const lib = await import('hashwood/algorithms');
  const items =
    group === 'tuples'
      ? shuffle(range(size), random).map((id) => [Math.floor(id / 10), id % 10])
      : (await import('node:fs'))
          .readFileSync((await import('word-list')).default, 'utf8')
          .split('\n');
  function workload(name) {
    let result;
    return {
      calls: size,
      expected: true,
      run: () => (result = work[name](lib, items)) !== undefined,
      verify: () => isRight[name](result, items),
    };
  }
  return Object.fromEntries(Object.keys(work).map((name) => [name, () => workload(name)]));
}

export const targets = [];
