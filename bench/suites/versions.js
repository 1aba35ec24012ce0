/** Work on two versions that are ten edits apart, and a batch of writes. */
import { range, shuffle, words } from '../keys.js';

const ALGEBRA = ['union', 'intersection', 'difference', 'isSubsetOf', 'merge', 'equals', 'changes'];

const methods = {
  intersection: (a, b) => a.intersection(b),
  difference: (a, b) => a.difference(b),
  isSubsetOf: (a, b) => a.isSubsetOf(b),
  merge: (a, b) => a.merge(b),
  equals: (a, b) => a.equals(b),
};

function changedKeys(a, b) {
  const keys = [];
  let common = 0;
  b.forEach((value, key) => {
    const before = a.get(key);
    if (before !== undefined) common++;
    if (before !== value) keys.push(key);
  });
  if (common < a.size) a.forEach((_, key) => void (b.has(key) || keys.push(key)));
  return keys;
}

const libraries = {
  async hashwood() {
    const { HashMap, HashSet } = await import('hashwood');
    return {
      ...methods,
      map: HashMap.from,
      set: HashSet.from,
      changes: (a, b) => a.changes(b).map(({ key }) => key),
      setAll: (map, pairs) => map.batch((draft) => pairs.forEach(([k, v]) => draft.set(k, v))),
    };
  },
  async immutable() {
    const { Map, Set } = await import('immutable');
    return {
      ...methods,
      map: Map,
      set: Set,
      intersection: (a, b) => a.intersect(b),
      difference: (a, b) => a.subtract(b),
      isSubsetOf: (a, b) => a.isSubset(b),
      changes: changedKeys,
      setAll: (map, pairs) =>
        map.withMutations((draft) => pairs.forEach(([k, v]) => draft.set(k, v))),
    };
  },
  /** Its algebra walks two tries node by node, with no hashing. */
  async seedtactics() {
    const { HashMap, HashSet } = await import('@seedtactics/immutable-collections');
    function changes(a, b) {
      const keys = [];
      const noting = (before, after, key) => (before !== after && keys.push(key), before);
      if (a.intersection(b, noting).size < Math.max(a.size, b.size))
        keys.push(...a.symmetricDifference(b).keys());
      return keys;
    }
    return {
      ...methods,
      map: (entries) => HashMap.from(entries),
      set: (members) => HashSet.from(members),
      merge: (a, b) => a.union(b, (_, after) => after),
      equals: (a, b) => a.size === b.size && changes(a, b).length === 0,
      changes,
      setAll: (map, pairs) => map.append(pairs),
    };
  },
};

export const groups = Object.entries({ 'ten edits apart': ALGEBRA, '1,000 writes': ['batch'] }).map(
  ([name, operations]) => ({
    name,
    sizes: [100_000],
    operations,
    libraries: Object.keys(libraries),
  }),
);

export async function prepare({ library, size, random }) {
  const lib = await libraries[library]();
  const keys = words(size + 500, random);
  const fresh = keys.splice(size);
  const set = lib.set(keys);
  const entries = keys.map((key, i) => [key, i]);
  const map = lib.map(entries);
  const edited = range(5).reduce((next, i) => next.delete(keys[i]).add(fresh[i]), set);
  const smaller = range(10).reduce((next, i) => next.delete(keys[i]), set);
  const updates = keys.slice(0, 10).map((key) => [key, -1]);
  const updated = updates.reduce((next, [key, value]) => next.set(key, value), map);
  const writes = shuffle([...keys.slice(0, 500), ...fresh], random).map((key) => [key, -1]);

  const answering = (expected, run, verify) => () => ({ calls: 1, expected, run, verify });
  // A result is counted by listing it: seedtactics gives the right members, but for some keys a wrong `size`.
  const giving = (work, holds, size) =>
    answering(
      true,
      () => work().size > 0,
      () => [...work()].length === size && [...work()].every(holds),
    );
  function givingSet(members, work) {
    const model = new Set(members);
    return giving(work, (member) => model.has(member), model.size);
  }
  function givingMap(written, work) {
    const model = new Map([...entries, ...written]);
    return giving(work, ([key, value]) => model.get(key) === value, model.size);
  }

  return {
    union: givingSet([...keys, ...fresh.slice(0, 5)], () => set.union(edited)),
    intersection: givingSet(keys.slice(5), () => lib.intersection(set, edited)),
    difference: givingSet(keys.slice(0, 5), () => lib.difference(set, edited)),
    isSubsetOf: answering(
      true,
      () => lib.isSubsetOf(smaller, set),
      () => !lib.isSubsetOf(edited, set),
    ),
    merge: givingMap(updates, () => lib.merge(map, updated)),
    equals: answering(
      false,
      () => lib.equals(map, updated),
      () => lib.equals(map, lib.setAll(updated, entries.slice(0, 10))),
    ),
    changes: answering(
      updates.length,
      () => lib.changes(map, updated).length,
      () => updates.every(([key]) => lib.changes(map, updated).includes(key)),
    ),
    batch: givingMap(writes, () => lib.setAll(map, writes)),
  };
}

export const targets = [
  {
    name: 'versions ten edits apart',
    rows: (row) => row.operation !== 'batch',
    worst: true,
    atLeast: 500,
  },
  { name: '1,000 writes in a batch', rows: (row) => row.operation === 'batch', atLeast: 1.5 },
];
