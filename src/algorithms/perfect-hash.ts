/**
 * Hash and displace (Belazzougui, Botelho and Dietzfelbinger, 2009). Keys fall into buckets of about
 * two. Largest first, each bucket searches for a seed that sends all its keys to free slots; a bucket
 * of one just names a free slot. The table of seeds is all that is kept beside the keys.
 */
import { HashMap } from '../collections/hash-map.js';
import { HashSet } from '../collections/hash-set.js';
import type { KeyArgument } from '../collections/types/collection.js';
import { checkIterable } from '../guards/arguments.js';
import { reportingAs } from '../guards/limits.js';
import { equals } from '../value/equals.js';
import { hash } from '../value/hash.js';
import { fold, mix } from '../value/mix.js';

/**
 * What {@link perfectHash} gives.
 *
 * @example
 * ```ts
 * const index: PerfectHash<string> = perfectHash(['only']);
 * index.indexOf('only'); // => 0
 * ```
 */
export interface PerfectHash<K> {
  /** The number of distinct keys. */
  readonly size: number;
  /** The key's own index in `0..size - 1`, or -1 for any other value. O(size of the key). */
  indexOf(key: KeyArgument<K>): number;
}

/** A bucket that defeats this many seeds, as one with two equal hashes must, is looked up in a map. */
const SEEDS = 1000;

const reduced = (code: number, count: number): number =>
  Math.floor(((code >>> 0) * count) / 2 ** 32);
const slotOf = (code: number, seed: number, size: number): number =>
  seed < 0 ? ~seed : reduced(mix(fold(code, mix(seed))), size);

/**
 * Builds a minimal perfect hash: each distinct key gets its own index below `size`. It takes O(n) to
 * build, and two bytes a key beside the keys. Indexes may change between releases.
 *
 * @example
 * ```ts
 * const index = perfectHash([[0, 0], [0, 1], [0, 0]]);
 * [index.indexOf([0, 0]) + index.indexOf([0, 1]), index.size, index.indexOf([9, 9])]; // => [1, 2, -1]
 * ```
 */
export function perfectHash<K>(keys: Iterable<K>): PerfectHash<K> {
  checkIterable('perfectHash', keys);
  const distinct = reportingAs('perfectHash', () => [...HashSet.from(keys)]);
  const { seeds, owners, spilled } = assignSlots(distinct.map((key) => hash(key)));
  const bySlot = Array.from(owners, (owner) => distinct[owner]);
  return lookUpIn(bySlot, seeds, HashMap.from(spilled.map((slot) => [bySlot[slot], slot])));
}

// Apart from `perfectHash`, so that the closure holds nothing from the build.
function lookUpIn(
  keys: unknown[],
  seeds: Int32Array,
  spilled: HashMap<unknown, number>,
): PerfectHash<unknown> {
  const size = keys.length;
  const find = (key: unknown): number => {
    const code = hash(key);
    const slot = slotOf(code, seeds[reduced(code, seeds.length)]!, size);
    return size && equals(keys[slot], key) ? slot : spilled.get(key, -1);
  };
  return Object.freeze({
    size,
    indexOf: (key: unknown) => reportingAs('indexOf', () => find(key)),
  });
}

/** Gives each bucket's seed, which key owns each slot, and the slots that no seed leads to. */
function assignSlots(codes: number[]): {
  seeds: Int32Array;
  owners: Int32Array;
  spilled: number[];
} {
  const size = codes.length;
  const seeds = new Int32Array((size >> 1) + 1);
  const owners = new Int32Array(size).fill(-1);
  const buckets = Array.from(seeds, (_, at) => ({ at, keys: [] as number[] }));
  codes.forEach((code, key) => buckets[reduced(code, seeds.length)]!.keys.push(key));

  const tryClaim = (keys: number[], seed: number): boolean => {
    const clash = keys.findIndex((key) => {
      const slot = slotOf(codes[key]!, seed, size);
      if (owners[slot]! >= 0) return true;
      owners[slot] = key;
      return false;
    });
    for (let i = 0; i < clash; i++) owners[slotOf(codes[keys[i]!]!, seed, size)] = -1;
    return clash < 0;
  };
  let free = -1;
  const claimFree = (key: number): number => {
    free = owners.indexOf(-1, free + 1);
    owners[free] = key;
    return free;
  };

  const defeated: number[][] = [];
  for (const { at, keys } of buckets.sort((a, b) => b.keys.length - a.keys.length)) {
    if (keys.length === 1) seeds[at] = ~claimFree(keys[0]!);
    else {
      while (seeds[at]! < SEEDS && !tryClaim(keys, seeds[at]!)) seeds[at]!++;
      if (seeds[at] === SEEDS) defeated.push(keys);
    }
  }
  return { seeds, owners, spilled: defeated.flat().map(claimFree) };
}
