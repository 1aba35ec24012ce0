/** Keys that all share one hash, beside ordinary keys of the same form. */
import { collidingPair } from '../colliding-keys.js';
import { range } from '../keys.js';
import { hashed } from '../peers/maps.js';
import { mapWorkloads } from './map-workloads.js';

export const groups = [
  {
    name: 'one hash',
    sizes: [32_768],
    operations: ['get', 'insert', 'delete'],
    libraries: ['hashwood', 'ordinary keys'],
    againstItself: true,
  },
];

export async function prepare({ library, size, random }) {
  const { hash } = await import('hashwood');
  const seconds = range(2 * size + 600).map(
    (x) => collidingPair(hash, x)[1] ^ (library === 'hashwood' ? 0 : x),
  );
  const side = Math.ceil(Math.sqrt(2 * size));
  const tuple = (x, y) => [x + y * side, seconds[x + y * side]];
  if (library === 'hashwood' && hash(tuple(1, 2)) !== hash(tuple(3, 4)))
    throw new Error('The keys do not collide');
  return mapWorkloads({ ...(await hashed.hashwood()), form: { tuple } }, 'tuple', size, random);
}

export const targets = [
  { name: '32,768 colliding keys, over ordinary keys', worst: true, atLeast: 0.1 },
];
