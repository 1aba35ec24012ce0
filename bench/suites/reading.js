/** A flat key is copied when it is first handed out, which the `from` rows alone would not show. */
import { keysOf, range, shuffle } from '../keys.js';
import { plain } from '../peers/key-forms.js';
import { bulk } from './map-workloads.js';

const OPERATION = 'load, then the first reading of every key';
const firstPartOf = { tuple: (key) => key[0], record: (key) => key.city };

export const groups = Object.keys(firstPartOf).map((kind) => ({
  name: kind,
  sizes: [1000, 100_000],
  operations: [OPERATION],
  libraries: ['hashwood', 'released'],
  nodeOnly: true,
}));

export async function prepare({ library, group, size, random, released }) {
  const { HashMap } = await import(library === 'released' ? released : 'hashwood');
  const keyOf = keysOf(group, size, random, plain);
  const ids = shuffle(range(size), random);
  const firstPart = firstPartOf[group];
  function loadAndRead() {
    const map = HashMap.from(ids.map((id) => [keyOf(id), id]));
    let read = 0;
    for (const key of map.keys()) if (firstPart(key) !== undefined) read++;
    return read;
  }
  return { [OPERATION]: () => bulk(size, size, loadAndRead) };
}

export const targets = [
  {
    name: 'a load and a first reading, the worst row, over the released build',
    rows: (row) => row.times.released,
    worst: true,
    atLeast: 1,
  },
];
