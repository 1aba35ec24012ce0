/** Hashes and orders that must be the same in every engine. */
import { hash, HashMap, HashSet, List, MultiMap, SortedSet } from 'hashwood';

export const keys = [
  ...[
    undefined,
    null,
    true,
    NaN,
    -0,
    Infinity,
    0.1,
    2 ** 53,
    -(2n ** 80n),
    '',
    'é😀\ud800',
    'x'.repeat(999),
  ],
  ...[new Date(0), new Date(NaN), /a/giu, Float32Array.of(0.1), new DataView(new ArrayBuffer(2))],
  ...[
    new Map([[[1], {}]]),
    new Set('ab'),
    List.of(1),
    SortedSet.from('äaZ'),
    MultiMap.from({ a: 1 }),
  ],
  ...Array.from({ length: 2000 }, (_, n) => [n * 1021, n / 7, `key ${n}`, [n, 'x'], { n }][n % 5]),
];

export const byKey = HashMap.from(keys.map((key, i) => [key, i]));

export const fingerprint = () =>
  JSON.stringify([keys.map(hash), [...byKey.values()], HashSet.from(keys).toArray(hash)]);
