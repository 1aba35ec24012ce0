/** Work on two versions that are ten edits apart, and a batch of writes. */
import { range, shuffle, words } from '../keys.js';

const ALGEBRA = ['union', 'intersection', 'difference', 'isSubsetOf', 'merge', 'equals', 'changes'];

export const groups = [
  {
    name: 'ten edits apart',
    sizes: [100_000],
    operations: ALGEBRA,
    libraries: ['hashwood', 'immutable'],
  },
  {
    name: '1,000 writes',
    sizes: [100_000],
    operations: ['batch'],
    libraries: ['hashwood', 'immutable'],
  },
];

const libraries = {
  async hashwood() {
    const { HashMap, HashSet } = await import('hashwood');
    return {
      map: HashMap.from,
      set: HashSet.from,
      intersection: (a, b) => a.intersection(b),
      difference: (a, b) => a.difference(b),
      isSubsetOf: (a, b) => a.isSubsetOf(b),
      changes: (a, b) => a.changes(b).length,
      batch: (map, edit) => map.batch(edit),
    };
  },
  async immutable() {
    const { Map, Set } = await import('immutable');
    return {
      map: Map,
      set: Set,
      intersection: (a, b) => a.intersect(b),
      difference: (a, b) => a.subtract(b),
      isSubsetOf: (a, b) => a.isSubset(b),
      changes(a, b) {
        let count = 0;
        let common = 0;
        b.forEach((value, key) => {
          const before = a.get(key);
          if (before !== undefined) common++;
          if (before !== value) count++;
        });
        return count + a.size - common;
      },
      batch: (map, edit) => map.withMutations(edit),
    };
  },
};

export async function prepare({ library, size, random }) {
  const lib = await libraries[library]();
  const keys = words(size + 500, random);
  const fresh = keys.splice(size);
  const set = lib.set(keys);
  const map = lib.map(keys.map((key, i) => [key, i]));
  const edited = range(5).reduce((next, i) => next.delete(keys[i]).add(fresh[i]), set);
  const smaller = range(10).reduce((next, i) => next.delete(keys[i]), set);
  const updated = range(10).reduce((next, i) => next.set(keys[i], -1), map);
  const writes = shuffle([...keys.slice(0, 500), ...fresh], random);
  const once = (expected, run) => () => ({ calls: 1, expected, run });
  return {
    union: once(size + 5, () => set.union(edited).size),
    intersection: once(size - 5, () => lib.intersection(set, edited).size),
    difference: once(5, () => lib.difference(set, edited).size),
    isSubsetOf: once(true, () => lib.isSubsetOf(smaller, set)),
    merge: once(-1, () => map.merge(updated).get(keys[9])),
    equals: once(false, () => map.equals(updated)),
    changes: once(10, () => lib.changes(map, updated)),
    batch: once(
      size + 500,
      () => lib.batch(map, (draft) => writes.forEach((key) => draft.set(key, -1))).size,
    ),
  };
}

export const targets = [
  {
    name: 'versions ten edits apart, the worst row, over Immutable.js',
    rows: (row) => row.operation !== 'batch',
    worst: true,
    atLeast: 500,
  },
  {
    name: '1,000 writes in a batch, over withMutations',
    rows: (row) => row.operation === 'batch',
    atLeast: 1.5,
  },
];
