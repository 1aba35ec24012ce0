/** Every way to make a map and its set, with keys that steer the trie into each of its corners. */
import {
  compare,
  hash,
  HashMap,
  HashSet,
  OrderedMap,
  OrderedSet,
  SortedMap,
  SortedSet,
} from 'hashwood';
import { collidingPair } from '../../bench/colliding-keys.js';
import { RankedToken, Token } from '../support/values.js';

const hashedBy = (code) => ({
  equivalence: { hash: ([id]) => code(id), equals: ([a], [b]) => a === b },
});
const tuple = { key: (id) => [id], id: (key) => key[0] };
const token = (Type, code) => ({ key: (id) => new Type(id, code(id)), id: (key) => key.id });
const mixed = {
  key: (id) => [id, `k${id}`, [id, 'x'], { id }, id + 0.5][id % 5],
  id: (key) =>
    typeof key === 'string'
      ? +key.slice(1)
      : typeof key === 'number'
        ? Math.floor(key)
        : (key.id ?? key[0]),
};
const colliding = { key: (id) => collidingPair(hash, id), id: (key) => key[0] };
const hashed = { Map: HashMap, Set: HashSet };
const ordered = { Map: OrderedMap, Set: OrderedSet, order: 'insertion' };
const sorted = { Map: SortedMap, Set: SortedSet, order: 'sorted' };

/** `ids` bounds the keys of a model run: few where every key is in one scanned bucket. */
export const families = [
  { name: 'hashed', ...hashed, ...mixed, ids: 2500, canonical: true },
  {
    name: 'hashed, integers',
    ...hashed,
    key: (id) => id * 48,
    id: (key) => key / 48,
    ids: 2500,
    canonical: true,
  },
  { name: 'hashed, constant hash', ...hashed, ...tuple, options: hashedBy(() => 7), ids: 50 },
  {
    name: 'hashed, few hash bits',
    ...hashed,
    ...tuple,
    options: hashedBy((id) => id & 0x423),
    ids: 100,
  },
  {
    name: 'hashed, top hash bits',
    ...hashed,
    ...tuple,
    options: hashedBy((id) => id << 27),
    ids: 80,
  },
  { name: 'hashed, colliding data', ...hashed, ...colliding, ids: 70, canonical: true },
  { name: 'hashed, colliding instances', ...hashed, ...token(Token, (id) => id % 3), ids: 40 },
  {
    name: 'hashed, colliding ranked instances',
    ...hashed,
    ...token(RankedToken, () => 0),
    ids: 40,
    canonical: true,
  },
  { name: 'ordered', ...ordered, ...mixed, ids: 2500 },
  { name: 'ordered, constant hash', ...ordered, ...tuple, options: hashedBy(() => 7), ids: 40 },
  { name: 'sorted', ...sorted, ...mixed, ids: 2500, canonical: true },
  {
    name: 'sorted, words',
    ...sorted,
    key: (id) => `${id}`,
    id: Number,
    ids: 2500,
    canonical: true,
  },
  {
    name: 'sorted, descending',
    ...sorted,
    ...tuple,
    options: { compare: (a, b) => compare(b, a) },
    ids: 300,
    canonical: true,
  },
];

/** The ids of a model (a native Map or Set), in the order that the family promises, if any. */
export function idsInOrder(family, model) {
  const ids = [...model.keys()];
  if (family.order !== 'sorted') return ids;
  const order = family.options?.compare ?? compare;
  return ids.map(family.key).sort(order).map(family.id);
}
