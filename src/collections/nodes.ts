/** A collection as a graph of nodes, for a walk that skips what it saw in an earlier version. */
import type { Fields } from '../kinds/fields.js';
import { holdsPairs, layersOf, TRAITS } from '../kinds/protocol.js';
import type { AnyCollection, Pair } from '../kinds/protocol.js';
import { asStored } from '../slots/slots.js';
import type { BareKey } from '../slots/slots.js';
import { isLeaf } from '../tree/node.js';
import type { Tree } from '../tree/node.js';
import { unbox } from '../trie/keys/box.js';
import { ValueKeys } from '../trie/keys/by-value.js';
import { entriesEnd, isBucket, Trie } from '../trie/node.js';
import type { Node } from '../trie/node.js';
import { CollectionBase, TREE } from './common/collection.js';
import type { Engine } from './engines/engine.js';
import type { Ordering } from './engines/ordered.js';
import type { ListImpl } from './list/implementation.js';

/** An entry takes `width` slots, of which the first `skipped` are left out. */
interface Entries {
  readonly width: number;
  readonly skipped: number;
}

/** Stands for a node, which could otherwise not be told from an array that a user stored. */
export class NodeView {
  /** @param node The same object in every version that shares these contents. */
  constructor(
    readonly node: object,
    private readonly read: (node: never, entries: Entries) => unknown[],
    private readonly entries: Entries,
  ) {}

  /** The keys and values in the node, and a view of each child. */
  parts(): unknown[] {
    return this.read(this.node as never, this.entries);
  }
}

/**
 * What a collection is made of: views of nodes, inner collections, or keys and values. Following
 * these to the end reaches every value and, if `withKeys`, every key. A set's members are values.
 */
export function partsOfCollection(collection: AnyCollection, withKeys: boolean): unknown[] {
  if (!(collection instanceof CollectionBase)) return partsByIteration(collection, withKeys);
  const { shape, order, width } = collection[TRAITS] as Engine;
  const { contents, front, parent } = collection as unknown as Fields;
  if (shape === 'chain') return [front, parent];
  if (shape === 'bimap' || shape === 'multimap') return [contents];
  if (shape === 'list') {
    return [new NodeView((collection as ListImpl)[TREE](), partsOfTree, { width: 1, skipped: 0 })];
  }
  const skipped = withKeys ? 0 : width - 1;
  if (order === 'insertion') {
    const afterRank = { width: width + 1, skipped: skipped + 1 };
    return [new NodeView((contents as Ordering).sequence, partsOfTree, afterRank)];
  }
  return [new NodeView(contents as object, order ? partsOfTree : partsOfTrie, { width, skipped })];
}

/** Another copy of the package may lay its nodes out differently. */
function partsByIteration(collection: AnyCollection, withKeys: boolean): unknown[] {
  const traits = collection[TRAITS];
  if (traits.shape === 'chain') return [...layersOf(collection)];
  if (!holdsPairs(traits)) return [...collection];
  const pairs = [...collection] as Pair[];
  return withKeys ? pairs.flat() : pairs.map(([, value]) => value);
}

function partsOfTree(tree: Tree, entries: Entries): unknown[] {
  if (isLeaf(tree)) return slotsBetween(tree, 0, tree.length, entries);
  return tree.children.map((child) => new NodeView(child, partsOfTree, entries));
}

/** It flattens the buckets of any layout, whatever their width. */
const FLATTENER = /* @__PURE__ */ new ValueKeys(2);

function partsOfTrie(stored: Node, entries: Entries): unknown[] {
  const node = isBucket(stored) ? FLATTENER.flatten(stored) : stored;
  const firstChild = entriesEnd(node);
  const parts = slotsBetween(node, Trie.Head, firstChild, entries);
  for (let at = firstChild; at < node.length; at++) {
    parts.push(new NodeView(node[at] as Node, partsOfTrie, entries));
  }
  return parts;
}

function slotsBetween(node: unknown[], start: number, end: number, entries: Entries): BareKey[] {
  const { width, skipped } = entries;
  const slots = node.slice(start, end);
  const wanted = skipped ? slots.filter((_, at) => at % width >= skipped) : slots;
  return wanted.map((slot) => unbox(asStored(slot)));
}
