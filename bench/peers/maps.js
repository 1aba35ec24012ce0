/** One adapter for each map. Each loads its library only when asked, so a process holds just one. */
import { classes, json, plain } from './key-forms.js';

/** The ways to add up a map's values. A library is timed on the fastest that it has. */
function byIterator(map) {
  let total = 0;
  for (const entry of map) total += entry[1];
  return total;
}

function byForEach(map) {
  let total = 0;
  map.forEach((value) => void (total += value));
  return total;
}

function byForEachPair(map) {
  let total = 0;
  map.forEachPair((_, value) => void (total += value));
  return total;
}

function byKeyFirst(map) {
  let total = 0;
  map.forEach((_, value) => void (total += value));
  return total;
}

const methods = {
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  delete: (map, key) => map.delete(key),
  size: (map) => map.size,
  sums: [byIterator, byForEach],
};

const byFoldl = (map) => map.foldl((total, _, value) => total + value, 0);

const seedtactics = () => import('@seedtactics/immutable-collections');

export const hashed = {
  async hashwood() {
    const { HashMap, equals } = await import('hashwood');
    return { ...methods, from: (entries) => HashMap.from(entries), equals, form: plain };
  },
  async immutable(form) {
    const { Map, List, Record, is } = await import('immutable');
    const Address = Record({ city: '', street: '' });
    const own = {
      tuple: (x, y) => List([x, y]),
      record: (city, street) => Address({ city, street }),
    };
    return {
      ...methods,
      from: (entries) => Map(entries),
      equals: is,
      form: { own, json, class: classes() }[form],
    };
  },
  async hamt_plus(form) {
    const { default: hamt } = await import('hamt_plus');
    const config =
      form === 'class'
        ? { hash: (key) => key.hashCode(), keyEq: (a, b) => a.equals(b) }
        : undefined;
    return {
      ...methods,
      sums: [byIterator, (map) => map.fold((total, value) => total + value, 0)],
      from: (entries) =>
        hamt.make(config).mutate((map) => {
          for (const [key, value] of entries) map.set(key, value);
        }),
      equals: (a, b) =>
        a.size === b.size && a.fold((same, value, key) => same && b.get(key) === value, true),
      form: { json, class: classes() }[form],
    };
  },
  async effect(form) {
    const [Equal, Hash, HashMap] = await Promise.all([
      import('effect/Equal'),
      import('effect/Hash'),
      import('effect/HashMap'),
    ]);
    return {
      sums: [byIterator, (map) => HashMap.reduce(map, 0, (total, value) => total + value)],
      get: (map, key) => HashMap.get(map, key).value,
      set: HashMap.set,
      delete: HashMap.remove,
      size: HashMap.size,
      // `fromIterable` copies a path for each entry, where `mutate` edits in place.
      from: (entries) =>
        HashMap.mutate(HashMap.empty(), (map) => void HashMap.setMany(map, entries)),
      // `Equal.equals` remembers its answer for a pair, so repeating it would time a cache.
      equals: (a, b) => a[Equal.symbol](b),
      form: { plain, json, class: classes({ hash: Hash.symbol, equals: Equal.symbol }) }[form],
    };
  },
  async seedtactics(form) {
    const { HashMap } = await seedtactics();
    return {
      ...methods,
      from: (entries) => HashMap.from(entries),
      // It has no equality; this walks the two tries node by node, where a loop of look-ups would rehash.
      equals(a, b) {
        let same = a.size === b.size;
        const noting = (ours, theirs) => ((same &&= ours === theirs), ours);
        return a.intersection(b, noting).size === a.size && same;
      },
      sums: [byIterator, byForEach, (map) => map.fold((total, _, value) => total + value, 0)],
      form: { json, class: classes({ hash: 'hash' }) }[form],
    };
  },
  async mori(form) {
    const { default: mori } = await import('mori');
    const { thaw, assoc, freeze } = mori.mutable;
    return {
      get: mori.get.f2,
      set: mori.assoc.f3,
      delete: mori.dissoc.f2,
      size: mori.count,
      sums: [(map) => mori.reduceKV((total, _, value) => total + value, 0, map)],
      from: (entries) =>
        freeze(entries.reduce((map, [key, value]) => assoc(map, key, value), thaw(mori.hashMap()))),
      equals: mori.equals,
      form: {
        json,
        own: {
          tuple: (x, y) => mori.vector(x, y),
          record: (city, street) => mori.vector(city, street),
        },
      }[form],
    };
  },
  native: async () => ({ ...methods, from: (entries) => new Map(entries), form: json }),
};

export const lean = {
  async hashwood() {
    const { LeanMap } = await import('hashwood/lean');
    return { ...methods, from: (entries) => LeanMap.from(entries), sums: [byIterator] };
  },
  HashMap: async () => ({ ...(await hashed.hashwood()), sums: [byIterator] }),
};

export const ordered = {
  async hashwood() {
    const { OrderedMap } = await import('hashwood');
    return { ...methods, from: (entries) => OrderedMap.from(entries) };
  },
  async immutable() {
    const { OrderedMap } = await import('immutable');
    return { ...methods, from: (entries) => OrderedMap(entries) };
  },
};

const byCodeUnit = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

export const sorted = {
  async hashwood() {
    const { SortedMap } = await import('hashwood');
    return { ...methods, from: (entries) => SortedMap.from(entries) };
  },
  async 'sorted-btree'() {
    const module = await import('sorted-btree');
    const BTree = module.default.default ?? module.default;
    return {
      ...methods,
      set: (map, key, value) => map.with(key, value),
      delete: (map, key) => map.without(key),
      from: (entries) => new BTree(entries, byCodeUnit),
      sums: [byIterator, byForEachPair],
    };
  },
  async 'red-black-tree'() {
    const { default: createTree } = await import('functional-red-black-tree');
    return {
      get: methods.get,
      set: (tree, key, value) => tree.insert(key, value),
      delete: (tree, key) => tree.remove(key),
      size: (tree) => tree.length,
      from: (entries) =>
        entries.reduce((tree, [key, value]) => tree.insert(key, value), createTree()),
      sums: [byKeyFirst],
    };
  },
  async seedtactics() {
    const { OrderedMap } = await seedtactics();
    return {
      ...methods,
      from: (entries) => OrderedMap.from(entries),
      sums: [byIterator, byForEach, byFoldl],
    };
  },
};
