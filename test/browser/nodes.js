/** Runs in the page: makes collections in each way that builds nodes, and lists their arrays. */
import { HashMap, HashSet, List, OrderedMap, OrderedSet, SortedMap, SortedSet } from 'hashwood';

const KEYS = {
  integers: (n) => n,
  fractions: (n) => n + 0.5,
  words: (n) => `key ${n}`,
};

const common = (loaded, keys) => ({
  loaded,
  filtered: loaded.filter((value) => value !== keys[0]),
});

const maps = (type, keys, loaded = type.from(keys.map((key) => [key, key]))) => ({
  ...common(loaded, keys),
  grown: keys.reduce((map, key) => map.set(key, undefined), type.empty()),
  shrunk: keys.slice(9).reduce((map, key) => map.delete(key), loaded),
  batched: type.empty().batch((draft) => keys.forEach((key) => draft.set(key, key))),
  mapped: loaded.mapValues(() => 0.5),
  merged: loaded.delete(keys[0]).merge(loaded.delete(keys[1])),
});

const sets = (type, keys, loaded = type.from(keys)) => ({
  ...common(loaded, keys),
  grown: keys.reduce((set, key) => set.add(key), type.empty()),
  shrunk: keys.slice(9).reduce((set, key) => set.delete(key), loaded),
  united: loaded.delete(keys[0]).union(loaded.delete(keys[1])),
});

const lists = (type, keys, loaded = type.from(keys)) => ({
  ...common(loaded, keys),
  pushed: keys.reduce((list, key) => list.push(key), type.empty()),
  inserted: keys.reduce((list, key) => list.insert(list.size >> 1, key), type.empty()),
  mapped: loaded.map(() => 0.5),
  joined: loaded.slice(5).concat(loaded.slice(0, -5)),
});

const TYPES = [
  [maps, { HashMap, OrderedMap, SortedMap }],
  [sets, { HashSet, OrderedSet, SortedSet }],
  [lists, { List }],
];

function* arraysIn(part) {
  if (typeof part !== 'object' || !part) return;
  if (Array.isArray(part) && part.length) yield part;
  for (const key of Reflect.ownKeys(part)) yield* arraysIn(part[key]);
}

/** Yields each collection's description and its arrays. The later ones come from optimised code. */
export function* samples() {
  for (const [kind, keyFor] of Object.entries(KEYS)) {
    const keys = Array.from({ length: 3000 }, (_, n) => keyFor(n));
    for (const [versions, types] of TYPES) {
      for (const [name, type] of Object.entries(types)) {
        for (const [way, collection] of Object.entries(versions(type, keys))) {
          yield [`${name} of ${kind}, ${way}`, [...arraysIn(collection)]];
        }
      }
    }
  }
}
