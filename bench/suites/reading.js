/** A flat key is copied when it is first handed out, which the `from` rows alone would not show. */
import { keysOf, range, shuffle } from '../keys.js';
import { hashed } from '../peers/maps.js';
import { bulk } from './map-workloads.js';

const OPERATION = 'load, then the first reading of every key';

export const groups = ['tuple', 'record'].map((kind) => ({
  name: kind,
  sizes: [1000, 100_000],
  operations: [OPERATION],
  libraries: ['hashwood', 'immutable:class', 'hamt_plus:class', 'seedtactics:class'],
}));

export async function prepare({ library, form, group, size, random }) {
  const lib = await hashed[library](form);
  const keyOf = keysOf(group, size, random, lib.form);
  const ids = shuffle(range(size), random);
  const firstOfTuple = form === 'class' ? (key) => key.x : (key) => key[0];
  const read = group === 'tuple' ? firstOfTuple : (key) => key.city.charCodeAt(0);
  function loadAndRead() {
    const map = lib.from(ids.map((id) => [keyOf(id), id]));
    let total = 0;
    for (const key of map.keys()) total += read(key);
    return total;
  }
  const expected = ids.reduce((total, id) => total + read(keyOf(id)), 0);
  return { [OPERATION]: () => bulk(size, expected, loadAndRead) };
}

export const targets = [{ name: 'a load and a first reading of composite keys' }];
