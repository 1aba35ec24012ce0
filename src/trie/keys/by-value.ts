import { isInt32, isObject } from '../../kinds/kinds.js';
import { asStored, slotsOf } from '../../slots/slots.js';
import type { Slots } from '../../slots/slots.js';
import { hashPrimitive } from '../../value/mix.js';
import { countOf, EMPTY_NODE, Trie } from '../node.js';
import type { Node } from '../node.js';
import { boxOf, compareKeys, sameBoxes } from './box.js';
import type { Box } from './box.js';
import { hashInteger, ScannedKeys } from './scanning.js';
import { appendEntries, findEntry, putEntry } from './search-tree.js';
import type { Fork, SearchTree, SideFinder } from './search-tree.js';

/**
 * Keys under `byValue`: primitives as they are, and objects in boxes.
 *
 * The hash is public, so keys can be made to collide. A bucket therefore keeps its entries in
 * `compare` order, and one that is not tiny in a tree. Only keys that have no order are always scanned.
 *
 *   [ 0, 0, size, tree ]
 */
export class ValueKeys extends ScannedKeys {
  hash(key: unknown): number {
    if (isInt32(key)) return hashInteger(key);
    return isObject(key) ? (key as Box).hash : hashPrimitive(key);
  }

  same(stored: unknown, key: unknown): boolean {
    if (isObject(stored) && isObject(key)) return sameBoxes(stored as Box, key as Box);
    return stored !== stored && key !== key;
  }

  override keyToStore(key: unknown): unknown {
    return isObject(key) ? (key as Box).detach() : key;
  }

  override flatten(bucket: Node): Node {
    const tree = treeIn(bucket);
    return tree ? appendEntries(tree, slotsOf(0, 0, countOf(bucket))) : bucket;
  }

  override findInBucket(bucket: Node, key: unknown): Slots | undefined {
    const tree = treeIn(bucket);
    try {
      if (tree) return findEntry(tree, sideFor(key));
    } catch {
      // The key has no place in the order. If the fault is in its `equals`, the scan meets it again.
    }
    return super.findInBucket(this.flatten(bucket), key);
  }

  override writeInBucket(bucket: Node, key: unknown, value: unknown): Node {
    const tree = treeIn(bucket);
    try {
      if (tree) {
        // Writes as in a bucket of the key's entry alone, and puts what is left of that into the tree.
        const sideOf = sideFor(key);
        const old = findEntry(tree, sideOf);
        const before = old ? slotsOf(0, 0, 1, ...old) : EMPTY_NODE;
        const after = super.writeInBucket(before, key, value);
        if (after === before) return bucket;
        const entry = countOf(after) ? after.slice(Trie.Head) : undefined;
        const size = countOf(bucket) + countOf(after) - countOf(before);
        return bucketOf(putEntry(tree, sideOf, entry), size);
      }
    } catch {
      // As above.
    }
    const flat = this.flatten(bucket);
    const next = super.writeInBucket(flat, key, value);
    return next === flat ? bucket : inOrder(next, this.width);
  }
}

/** A scanned bucket in its canonical form, or as it is if its keys have no order. */
function inOrder(bucket: Node, width: number): Node {
  let tree: SearchTree;
  try {
    for (let at: number = Trie.Head; at < bucket.length; at += width) {
      tree = putEntry(tree, sideFor(bucket[at]), bucket.slice(at, at + width));
    }
  } catch {
    return bucket;
  }
  return bucketOf(tree, countOf(bucket));
}

function sideFor(probe: unknown): SideFinder {
  return (stored) => compareKeys(asStored(probe), stored);
}

function treeIn(bucket: Node): SearchTree {
  // Only a tree holds more entries than its bucket has slots.
  const isTree = countOf(bucket) > bucket.length;
  return isTree ? (bucket[Trie.Head] as Fork) : undefined;
}

function bucketOf(tree: SearchTree, size: number): Node {
  return size > Trie.Tiny ? slotsOf(0, 0, size, tree) : appendEntries(tree, slotsOf(0, 0, size));
}

/** A caller's key as `ValueKeys` takes it. */
export function probeFor(key: unknown): unknown {
  return isObject(key) ? boxOf(key) : key;
}
