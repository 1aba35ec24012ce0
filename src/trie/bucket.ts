/**
 * A bucket holds keys whose hashes agree in all 32 bits:
 *
 *   [ 0, 0, size, key, value, tree, sorted ]
 *
 * The hash is public, so keys can be made to collide. A bucket therefore keeps its entries in a tree
 * in `compare` order, and falls back to a scan only for keys that have no order. `key` and `value`
 * repeat the first entry, so that a parent inlines a bucket of one as it does any other node.
 */
import { ABSENT } from '../kinds/absent.js';
import { scan } from '../slots/cursor.js';
import type { Cursor } from '../slots/cursor.js';
import { edit } from '../tree/edit.js';
import { EMPTY_TREE, firstOf, sizeOf } from '../tree/node.js';
import type { Tree } from '../tree/node.js';
import { slotAt, TreeCursor } from '../tree/read.js';
import { search } from '../tree/search.js';
import { compare } from '../value/compare.js';
import { sameKey } from './keys.js';
import type { Layout } from './keys.js';
import { childBits, countOf, EMPTY_NODE, entryBits } from './node.js';
import type { Node } from './node.js';

const enum BucketSlot {
  Entries = 5,
  Sorted = 6,
}

/** The empty node counts as a bucket, whose tree is empty. */
export function isBucket(node: Node): boolean {
  return (entryBits(node) | childBits(node)) === 0;
}

export function bucketTree(bucket: Node): Tree {
  return (bucket[BucketSlot.Entries] as Tree | undefined) ?? EMPTY_TREE;
}

function isSorted(bucket: Node): boolean {
  return bucket[BucketSlot.Sorted] !== false;
}

export function bucketCursor(bucket: Node, width: number): Cursor {
  return new TreeCursor(bucketTree(bucket), width, 0, countOf(bucket));
}

function bucketOf(tree: Tree, width: number, sorted: boolean): Node {
  return [
    0,
    0,
    sizeOf(tree, width),
    firstOf(tree),
    slotAt(tree, width, 0, width - 1),
    tree,
    sorted,
  ];
}

/** The index of `key`; else the complement of its place in order, or NaN if it has no such place. */
function locate(layout: Layout, bucket: Node, key: unknown): number {
  if (!layout.equivalence && isSorted(bucket)) {
    try {
      return search(bucketTree(bucket), layout.width, key, compare);
    } catch {
      // The keys have no order. If the fault is in their `equals`, the scan meets it again.
    }
  }
  let index = -1;
  const found = scan(bucketCursor(bucket, layout.width), 0, (stored) => {
    index++;
    // A user's `equals` may give any truthy value, and `scan` stops only at true.
    return Boolean(sameKey(layout, stored, key));
  });
  return found ? index : NaN;
}

/** The stored value of `key` (with `offset` 0, the stored key), or `fallback`. */
export function bucketGet(
  layout: Layout,
  bucket: Node,
  key: unknown,
  fallback: unknown,
  offset = layout.width - 1,
): unknown {
  const index = locate(layout, bucket, key);
  return index >= 0 ? slotAt(bucketTree(bucket), layout.width, index, offset) : fallback;
}

/** Stores `value` under `key`, or removes the key if the value is ABSENT. */
export function bucketWrite(
  layout: Layout,
  bucket: Node,
  key: unknown,
  value: unknown,
  keyToStore?: Layout['keyToStore'],
): Node {
  const { width } = layout;
  const index = locate(layout, bucket, key);
  let tree = bucketTree(bucket);
  let sorted = isSorted(bucket);
  const found = index >= 0;
  if (!found) {
    if (value === ABSENT) return bucket;
    sorted = index < 0;
    const entry = [keyToStore ? keyToStore(key) : key, value].slice(0, width);
    tree = edit(tree, width, sorted ? ~index : countOf(bucket), 0, entry);
  } else if (value !== ABSENT) {
    if (width === 1 || Object.is(slotAt(tree, width, index, 1), value)) return bucket;
    tree = edit(tree, width, index, 1, [slotAt(tree, width, index, 0), value]);
  } else {
    if (countOf(bucket) === 1) return EMPTY_NODE;
    tree = edit(tree, width, index, 1, []);
    if (!sorted && !layout.equivalence)
      return withOrderRestored(layout, bucketOf(tree, width, false));
  }
  return bucketOf(tree, width, sorted);
}

/** Restores the canonical order, if the last key without an order has just left. */
function withOrderRestored(layout: Layout, bucket: Node): Node {
  let result = EMPTY_NODE;
  const unordered = scan(bucketCursor(bucket, layout.width), layout.width - 1, (key, value) => {
    result = bucketWrite(layout, result, key, value);
    return !isSorted(result);
  });
  return unordered ? bucket : result;
}
