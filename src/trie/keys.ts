/** How a trie hashes, compares and stores its keys. */
import { equals } from '../value/equals.js';
import { hash } from '../value/hash.js';
import type { KeyRule } from '../value/protocol.js';

export interface Layout {
  /** Slots per entry: 2 in a map; 1 in a set, where the member serves as its own value. */
  readonly width: number;
  /** Undefined for `byValue`. */
  readonly equivalence: KeyRule | undefined;
  /** Turns a caller's key into the one to store. */
  readonly keep: (key: unknown) => unknown;
}

export function hashKey({ equivalence }: Layout, key: unknown): number {
  if (equivalence) return equivalence.hash(key) | 0;
  // Integers need no scattering, for they cannot collide, and ids that run in sequence then fill
  // their nodes. Folding the high bits down, reversibly, keeps strided ones shallow as well.
  if (typeof key === 'number' && (key | 0) === key) return key ^ (key >>> 10) ^ (key >>> 20);
  return hash(key);
}

export function sameKey({ equivalence }: Layout, stored: unknown, key: unknown): boolean {
  return stored === key || (equivalence ? equivalence.equals(stored, key) : equals(stored, key));
}
