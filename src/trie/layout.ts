/** What a trie is told about its keys. It imports none of this, so a bundle holds only the kind that it uses. */
import type { Slots } from '../slots/slots.js';
import type { Node } from './node.js';

export interface Layout {
  /** Slots per entry: 2 in a map; 1 in a set, where the member serves as its own value. */
  readonly width: number;
  hash(key: unknown): number;
  /** Asked only about keys that are not `===`. */
  same(stored: unknown, key: unknown): boolean;
  /** Turns a key that is not in the trie yet into the one to store. */
  keyToStore(key: unknown): unknown;

  // A bucket holds keys whose hashes agree in all 32 bits. It starts as a node does, with empty
  // bitmaps and its size. A bucket of one has its entry next, so a parent inlines it like any child.

  /** The stored key and the value for `key`, as an entry's slots. */
  findInBucket(bucket: Node, key: unknown): Slots | undefined;
  /** Stores `value` under `key`, or removes the key if the value is ABSENT. */
  writeInBucket(bucket: Node, key: unknown, value: unknown): Node;
  /** A node that holds all the bucket's entries in its slots. */
  flatten(bucket: Node): Node;
}

export function sameKey(layout: Layout, stored: unknown, key: unknown): boolean {
  return stored === key || layout.same(stored, key);
}
