import { cycle, range, shuffle } from '../keys.js';
import { sameData } from './entities.js';
import { bulk } from './map-workloads.js';

export const groups = [
  {
    name: 'List',
    sizes: [1000, 100_000],
    operations: ['get', 'set', 'push', 'insert', 'concat', 'slice', 'from', 'iterate'],
    libraries: ['hashwood', 'immutable', 'list'],
  },
];

const methods = {
  size: (list) => list.size,
  get: (list, index) => list.get(index),
  set: (list, index, item) => list.set(index, item),
  push: (list, item) => list.push(item),
  insert: (list, index, item) => list.insert(index, item),
  concat: (a, b) => a.concat(b),
  slice: (list, start, end) => list.slice(start, end),
  reduce: (list, step, initial) => list.reduce(step, initial),
};

const libraries = {
  hashwood: async () => ({ ...methods, from: (await import('hashwood')).List.from }),
  immutable: async () => ({ ...methods, from: (await import('immutable')).List }),
  async list() {
    const { nth, update, append, insert, concat, slice, from, foldl } = await import('list');
    return {
      size: (list) => list.length,
      get: (list, index) => nth(index, list),
      set: (list, index, item) => update(index, item, list),
      push: (list, item) => append(item, list),
      insert: (list, index, item) => insert(index, item, list),
      concat,
      slice: (list, start, end) => slice(start, end, list),
      from,
      reduce: (list, step, initial) => foldl(step, initial, list),
    };
  },
};

/** The timed loops read one item or a size, so each operation's whole result is checked here. */
function checkResults(lib, items, at) {
  const base = lib.from(items);
  const cases = {
    set: [lib.set(base, at, -1), items.with(at, -1)],
    push: [lib.push(base, -1), [...items, -1]],
    insert: [lib.insert(base, at, -1), items.toSpliced(at, 0, -1)],
    concat: [lib.concat(lib.slice(base, 0, at), base), [...items.slice(0, at), ...items]],
    slice: [lib.slice(base, at >> 1, at), items.slice(at >> 1, at)],
    from: [base, items],
  };
  for (const [name, [list, expected]] of Object.entries(cases))
    if (!sameData([...list], expected)) throw new Error(`The result of ${name} is wrong`);
}

export async function prepare({ library, size, random }) {
  const lib = await libraries[library]();
  const items = range(size);
  const base = lib.from(items);
  const index = cycle(shuffle(range(size), random));
  const half = size / 2;
  const parts = range(8).map((i) => lib.from(items.slice(0, half + 37 * i)));
  const repeat = (calls, run) => () => ({ calls, expected: calls, run: () => run(calls) });
  checkResults(lib, items, index());
  return {
    get: repeat(1000, (calls) => {
      let right = 0;
      for (let i = 0; i < calls; i++) {
        const at = index();
        if (lib.get(base, at) === at) right++;
      }
      return right;
    }),
    set: repeat(1000, (calls) => {
      let list = base;
      let at;
      for (let i = 1; i <= calls; i++) list = lib.set(list, (at = index()), -i);
      return -lib.get(list, at);
    }),
    push: repeat(1000, (calls) => {
      let list = base;
      for (let i = 0; i < calls; i++) list = lib.push(list, i);
      return lib.size(list) - size;
    }),
    insert: repeat(16, (calls) => {
      let added = 0;
      for (let i = 0; i < calls; i++) added += lib.size(lib.insert(base, index(), -1)) - size;
      return added;
    }),
    concat: repeat(16, (calls) => {
      let right = 0;
      for (let i = 0; i < calls; i++) {
        const left = parts[i & 7];
        if (lib.get(lib.concat(left, parts[(i >> 1) & 7]), lib.size(left) + 1) === 1) right++;
      }
      return right;
    }),
    slice: repeat(200, (calls) => {
      let right = 0;
      for (let i = 0; i < calls; i++) {
        const start = index() >> 1;
        if (lib.get(lib.slice(base, start, start + half), 0) === start) right++;
      }
      return right;
    }),
    from: () => bulk(size, size, () => lib.size(lib.from(items))),
    iterate: () =>
      [
        () => {
          let total = 0;
          for (const item of base) total += item;
          return total;
        },
        () => lib.reduce(base, (total, item) => total + item, 0),
      ].map((sum) => bulk(size, (size * (size - 1)) / 2, sum)),
  };
}

export const targets = [{ name: 'List', worst: true, atLeast: 0.7 }];
