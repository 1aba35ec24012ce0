/**
 * All that the layers above may know of how collections are stored. Each function costs only what
 * two versions do not share. The import check refuses any other way in.
 */
import { ABSENT } from '../kinds/absent.js';
import { holdsPairs, layersOf, sameTypeAndRule, TRAITS } from '../kinds/protocol.js';
import type { AnyCollection } from '../kinds/protocol.js';
import type { Same } from '../slots/slots.js';
import { align, Move } from '../tree/align.js';
import type { Judge } from '../tree/align.js';
import type { Tree } from '../tree/node.js';
import { CollectionBase, TREE } from './common/collection.js';
import { keyEditsBetween, Listing } from './keyed/edits.js';
import type { KeyEdit } from './keyed/edits.js';
import type { OwnKeyed } from './keyed/keyed.js';
import { MapBase } from './keyed/map.js';

export { ItemTree } from '../tree/item-tree.js';
export { sortedOffsets } from '../tree/sort.js';
export { NodeView, partsOfCollection } from './nodes.js';
export { maySeeKey } from './common/callbacks.js';
export { refuseString } from './common/sources.js';
export { Listing } from './keyed/edits.js';
export type { KeyEdit } from './keyed/edits.js';
export {
  derivedEdits,
  emptyView,
  freshView,
  oldIfSame,
  sortedMapOf,
  withPlacements,
  withSortedEntry,
} from './keyed/views.js';
export {
  forEachRow,
  pickRow,
  viewOf,
  viewOfPassing,
  viewOfPicked,
  viewOfRows,
  viewWith,
} from './keyed/rows.js';
export type { Derive, Placement, View } from './keyed/views.js';
export { pairOrderFor, pairOrders } from './sequence/pair-order.js';

/** A HashMap, OrderedMap or SortedMap from this copy of the package. */
export type OwnMap = MapBase;

/** Whether `value` is a collection from this copy of the package, whose nodes can be read. */
export function isOwnCollection(value: unknown): boolean {
  return value instanceof CollectionBase;
}

export function isOwnMap(value: unknown): value is OwnMap {
  return value instanceof MapBase;
}

/** Whether two of this copy's maps or sets have one type and the very same options. */
export function haveOneEngine(a: AnyCollection, b: AnyCollection): boolean {
  return a[TRAITS] === b[TRAITS];
}

/**
 * How two maps or sets of this copy differ, key by key. For MultiMaps, a key's value is its set.
 * In an insertion-ordered type the keys of `b` come in its order.
 */
export function keyEdits(a: AnyCollection, b: AnyCollection, listing: Listing): KeyEdit[] {
  return keyEditsBetween(keyedPartOf(a), keyedPartOf(b), listing);
}

const TOO_MANY = /* @__PURE__ */ new Error();

/** As `keyEdits`, but gives up, with undefined, as soon as it has found more than `most`. */
export function keyEditsUpTo(
  a: AnyCollection,
  b: AnyCollection,
  listing: Listing,
  most: number,
): KeyEdit[] | undefined {
  let found = 0;
  try {
    return keyEditsBetween(keyedPartOf(a), keyedPartOf(b), listing, () => {
      if (++found > most) throw TOO_MANY;
    });
  } catch (error) {
    if (error === TOO_MANY) return undefined;
    throw error;
  }
}

/**
 * The keys at which two ChainMaps may show different values, once for each layer in which they differ.
 * Gives undefined if that is more than `most`, or if two layers are not versions of one map.
 */
export function keysChangedInLayers(
  a: AnyCollection,
  b: AnyCollection,
  most = Infinity,
): unknown[] | undefined {
  const [mine, theirs] = [layersOf(a), layersOf(b)] as [OwnMap[], OwnMap[]];
  const keys: unknown[] = [];
  // From the back, where a chain and its child agree.
  for (let back = Math.max(mine.length, theirs.length); back > 0; back--) {
    const before = mine.at(-back) ?? theirs.at(-back)!.clear();
    const after = theirs.at(-back) ?? before.clear();
    if (before === after) continue;
    const areVersions = isOwnMap(before) && isOwnMap(after) && sameTypeAndRule(before, after);
    const edits = areVersions && keyEditsUpTo(before, after, Listing.Contents, most - keys.length);
    if (!edits) return undefined;
    for (const { key } of edits) keys.push(key);
  }
  return keys;
}

/** The key that `map` holds for `key`, which it has. */
export function heldKeyOf(map: OwnMap, key: unknown): unknown {
  const alone = map.clear().set(key, undefined);
  return map.intersection(alone).keys().next().value;
}

function keyedPartOf(collection: AnyCollection): OwnKeyed {
  const { shape } = collection[TRAITS];
  const keyed = collection as OwnKeyed;
  return shape === 'bimap' || shape === 'multimap' ? (keyed.contents as OwnKeyed) : keyed;
}

/** Counts how many items agree from index `i` of one sequence and `j` of the other, up to about `most`. */
export type RunCounter = (i: number, j: number, most: number) => number;

/** The counter for two sequences, each an array or a List of this copy. It skips shared nodes unread. */
export function runCounterFor(
  a: unknown,
  b: unknown,
  same: (x: unknown, y: unknown) => boolean,
): RunCounter {
  const [left, right] = [treeOfItems(a), treeOfItems(b)];
  return (i, j, most) => {
    let compared = 0;
    const judge: Judge = (p, x, q, y) =>
      compared++ < most && same(p[x], q[y]) ? Move.Both : Move.Stop;
    const [reached] = align(left, i, right, j, 1, judge);
    return reached - i;
  };
}

/** An array is read as a tree of one leaf. */
function treeOfItems(items: unknown): Tree {
  return Array.isArray(items) ? items : (items as { [TREE](): Tree })[TREE]();
}

/** Whether two collections have one type and rule, and `same` accepts their keys and values in turn. */
export function haveSameParts(a: AnyCollection, b: AnyCollection, same: Same): boolean {
  if (a === b) return true;
  if (!sameTypeAndRule(a, b)) return false;
  const { shape } = a[TRAITS];
  if (shape === 'chain') {
    const [mine, theirs] = [layersOf(a), layersOf(b)];
    if (mine.length !== theirs.length) return false;
    for (let i = 0; i < mine.length; i++) {
      if (!haveSameParts(mine[i]!, theirs[i]!, same)) return false;
    }
    return true;
  }
  if (a.size !== b.size) return false;
  if (!isOwnCollection(a) || !isOwnCollection(b)) return sameInTurn(a, b, same);
  if (shape === 'list') return runCounterFor(a, b, same)(0, 0, a.size) === a.size;
  const [left, right] = [keyedPartOf(a), keyedPartOf(b)];
  if (shape !== 'multimap') return left[TRAITS].same(left.contents, right.contents, same);
  const sameGroup = ({ before, after }: KeyEdit): boolean =>
    before !== ABSENT &&
    after !== ABSENT &&
    haveSameParts(before as AnyCollection, after as AnyCollection, same);
  return keyEditsBetween(left, right, Listing.Contents).every(sameGroup);
}

function sameInTurn(a: AnyCollection, b: AnyCollection, same: Same): boolean {
  const partsOf = (collection: AnyCollection): unknown[] =>
    holdsPairs(collection[TRAITS]) ? [...collection].flat() : [...collection];
  const theirs = partsOf(b);
  return partsOf(a).every((part, i) => same(part, theirs[i]));
}
