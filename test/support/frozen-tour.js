/** Freezes one collection of each type to its last node, uses what it caches, and prints the results. */
import * as hashwood from 'hashwood';

function freeze(part) {
  if (typeof part !== 'object' || !part) return part;
  for (const name of Reflect.ownKeys(part)) freeze(part[name]);
  return Object.freeze(part);
}

const numbers = Array.from({ length: 3000 }, (_, n) => n);
const pairs = numbers.map((n) => [[n], -n]);
const { BiMap, ChainMap, List, MultiMap } = hashwood;
const results = [
  ...['HashMap', 'OrderedMap', 'SortedMap', 'HashSet', 'OrderedSet', 'SortedSet'].map((name) => {
    const collection = freeze(hashwood[name].from(pairs));
    return [collection.delete([5]).size, collection.at?.(1500), collection.hashCode()];
  }),
  freeze(List.from(numbers).insert(40, 0).insert(900, 0)).get(500),
  freeze(ChainMap.of({ a: 1 }, pairs)).flatten().size,
  freeze(BiMap.from(pairs)).inverse().get(-7),
  freeze(MultiMap.from(pairs)).inverse().get(-7),
];
console.log(JSON.stringify(results));
