import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import wordListPath from 'word-list';
import { hash, HashMap, HashSet, MultiMap } from 'hashwood';
import { dice, range } from '../support/random.js';

const compatPath = createRequire(import.meta.url).resolve('@mdn/browser-compat-data');
const grid = (side, make) => range(side).flatMap((x) => range(side).map((y) => make(x, y)));
const bitsOf = (n) => range(15).filter((bit) => (n >> bit) & 1);
const corpora = {
  words: () => readFileSync(wordListPath, 'utf8').split('\n'),
  grid: () => grid(300, (x, y) => [x, y]),
  records: () => grid(200, (x, y) => ({ x, y })),
  'paths of small integers': () =>
    range(40_000).map((n) => [...(n + 1).toString(8).slice(1), (n + 1).toString(8)[0]].map(Number)),
  fractions: () => range(90_000).map((n) => 70 + n / 4),
  'large integers': () => range(50_000).map((n) => n * 2 ** 32),
  bigints: () => range(30_000).map((n) => BigInt(n) << 64n),
  dates: () => range(50_000).map((day) => new Date(day * 864e5)),
  'long URLs': () => range(20_000).map((n) => `https://example.com/${'a'.repeat(200)}/${n}`),
  // From @mdn/browser-compat-data (CC0).
  'real URLs': () => [...new Set(readFileSync(compatPath, 'utf8').match(/https:[^"\\]+/g))],
  'numbered ids': () => grid(300, (x, y) => `issue-${x}-${y}`),
  'padded numbers': () => range(200_000).map((n) => String(n).padStart(12, '0')),
  'ids that read the same backwards': () =>
    range(90_000).map((n) => n + [...String(n)].reverse().join('')),
  'UUIDs that differ only in their time': () =>
    range(90_000).map((n) => `${(0x1e5a0000 + n).toString(16)}-9d3f-11ee-8c90-0242ac120002`),
  flags: () =>
    range(2 ** 14).map((n) =>
      Object.fromEntries(range(14).map((bit) => [`f${bit}`, !!((n >> bit) & 1)])),
    ),
  'nested sets': () =>
    range(2 ** 15).map((n) =>
      HashSet.from(bitsOf(n).map((bit) => new Set([bit >> 2, 9 + (bit & 3)]))),
    ),
  'maps with swapped values': () =>
    grid(120, (x, y) =>
      HashMap.from([
        [1, x],
        [2, y],
      ]),
    ),
  'symmetric pairs': () => grid(120, (x, y) => MultiMap.from([[x, y]])),
  identities: () => range(20_000).map((n) => (n % 2 ? () => n : Symbol())),
};

test.each(Object.keys(corpora))('%s collide and spread as chance has it', (name) => {
  const hashes = corpora[name]().map(hash);
  const expected = hashes.length ** 2 / 2 ** 33;
  expect(hashes.length - new Set(hashes).size).toBeLessThan(expected + 4 * Math.sqrt(expected) + 3);
  for (const shift of [0, 12, 24]) {
    const counts = new Array(256).fill(0);
    for (const h of hashes) counts[(h >>> shift) & 255]++;
    const mean = hashes.length / 256;
    // Chi-squared with 255 degrees of freedom: its mean is 255, and its deviation 22.6.
    expect(counts.reduce((sum, count) => sum + (count - mean) ** 2 / mean, 0)).toBeLessThan(370);
  }
});

test.each([
  ['an integer', 4, (bytes) => new Int32Array(bytes.buffer)[0]],
  ['a double', 8, (bytes) => new Float64Array(bytes.buffer)[0]],
  ['a string', 10, (bytes) => String.fromCharCode(...new Uint16Array(bytes.buffer))],
  ['a tuple', 8, (bytes) => [...new Int32Array(bytes.buffer)]],
  ['a Date', 5, (bytes) => new Date(bytes.reduce((time, byte) => time * 256 + byte))],
])('each bit of %s flips each bit of the hash half the time', (_, length, make) => {
  const roll = dice(1);
  const trials = 600;
  const rates = range(length * 8).flatMap((bit) => {
    const flips = new Array(32).fill(0);
    for (let trial = 0; trial < trials; trial++) {
      const bytes = Uint8Array.from(range(length), () => roll(256));
      const before = hash(make(bytes));
      bytes[bit >> 3] ^= 1 << (bit & 7);
      const changed = before ^ hash(make(bytes));
      for (let out = 0; out < 32; out++) flips[out] += (changed >>> out) & 1;
    }
    return flips.map((count) => count / trials);
  });
  expect(Math.min(...rates)).toBeGreaterThan(0.39);
  expect(Math.max(...rates)).toBeLessThan(0.61);
});

test('each code unit of a string of any length counts, and so does its place', () => {
  const texts = range(40).flatMap((length) =>
    range(length).map((at) => 'a'.repeat(at) + 'b' + 'a'.repeat(length - at - 1)),
  );
  const all = [...texts, ...range(40).map((length) => 'a'.repeat(length))];
  expect(new Set(all.map(hash)).size).toBe(all.length);
});

test('values that differ only in kind or length hash apart', () => {
  const values = [
    undefined,
    null,
    true,
    false,
    'undefined',
    'true',
    0,
    1,
    1n,
    '1',
    '',
    '\0',
    '\0\0',
    NaN,
    Infinity,
    [],
    [[]],
    [0],
    [0, 0],
    {},
    new Map(),
    new Set(),
    HashMap.empty(),
    HashSet.empty(),
    new Date(0),
    Uint8Array.of(0),
    Int8Array.of(0),
    Symbol.for('a'),
    Symbol.for('b'),
  ];
  expect(new Set(values.map(hash)).size).toBe(values.length);
});
