/** How a trie hashes, compares and stores its keys. */
import { isPlainArray } from '../kinds/kinds.js';
import type { KeyRule } from '../kinds/protocol.js';
import { equals } from '../value/equals.js';
import { hash } from '../value/hash.js';

export interface Layout {
  /** Slots per entry: 2 in a map; 1 in a set, where the member serves as its own value. */
  readonly width: number;
  /** Undefined for `byValue`. */
  readonly equivalence: KeyRule | undefined;
  /** Turns a caller's key into the one to store. */
  readonly keyToStore: (key: unknown) => unknown;
}

export function hashKey({ equivalence }: Layout, key: unknown): number {
  if (equivalence) return equivalence.hash(key) | 0;
  // Integers need no scattering, for they cannot collide, and ids that run in sequence then fill
  // their nodes. Folding the high bits down, reversibly, keeps strided ones shallow as well.
  if (typeof key === 'number' && (key | 0) === key) return key ^ (key >>> 10) ^ (key >>> 20);
  return hash(key);
}

export function sameKey({ equivalence }: Layout, stored: unknown, key: unknown): boolean {
  if (stored === key) return true;
  if (equivalence) return equivalence.equals(stored, key);
  if (typeof key !== 'object') return key !== key && stored !== stored;
  // A flat tuple is settled here, without the bookkeeping that `equals` needs for depth and cycles.
  if (isPlainArray(key) && isPlainArray(stored)) {
    const length = key.length;
    if (length !== stored.length) return false;
    let i = 0;
    while (i < length && key[i] === stored[i]) i++;
    if (i === length) return true;
    if (typeof key[i] !== 'object' && key[i] === key[i]) return false;
  }
  return equals(stored, key);
}
