import { checkIterable } from '../../guards/arguments.js';
import { refuseDraft } from '../../guards/foreign-drafts.js';
import { reportingAs } from '../../guards/limits.js';
import { ABSENT } from '../../kinds/absent.js';
import { MATCHES, traitsOf } from '../../kinds/protocol.js';
import type { Traits } from '../../kinds/protocol.js';
import type { Cursor } from '../../slots/cursor.js';
import type { Slots } from '../../slots/slots.js';
import { sameEntries } from '../../tree/align.js';
import { edit, withValue } from '../../tree/edit.js';
import { concat, slice } from '../../tree/join.js';
import { build, EMPTY_TREE, isLeaf, Parts, sizeOf } from '../../tree/node.js';
import type { Tree } from '../../tree/node.js';
import { slotAt, TreeCursor } from '../../tree/read.js';
import { sortedOffsets } from '../../tree/sort.js';
import { transform } from '../../tree/transform.js';
import { checkedOrder } from '../../value/comparator.js';
import { equals } from '../../value/equals.js';
import { runBatch } from '../common/batch.js';
import { checkCallback, CURSOR, fixedTraits, sealEmpty, TREE } from '../common/collection.js';
import type { Trusted } from '../common/collection.js';
import { refuseString } from '../common/sources.js';
import { boundIn, positionIn, requirePosition } from '../sequence/indexes.js';
import type { ListDraft } from '../types/list.js';
import { ListDraftImpl } from './draft.js';
import { ListReadsBase } from './reads.js';
import type { ItemCallback } from './reads.js';
import { leafOf, Tail } from './tail.js';

const LIST = fixedTraits({ shape: 'list', order: 'index' });

/** A tree, then a linked tail of at most one leaf's worth of items, so that most pushes copy nothing. */
export class ListImpl<T = Trusted> extends ListReadsBase<T> {
  readonly traits: Traits;
  readonly size: number;
  readonly contents: Tree;
  readonly tail: Tail | undefined;

  constructor(tree: Tree, tail?: Tail) {
    super();
    this.traits = LIST;
    this.size = sizeOf(tree, 1) + (tail ? tail.size : 0);
    this.contents = tree;
    this.tail = tail;
  }

  get [Symbol.toStringTag](): 'List' {
    return 'List';
  }

  [MATCHES](other: this): boolean {
    return this.size === other.size && sameItems(treeOf(this), treeFrom('equals', other), equals);
  }

  [CURSOR](from: number, step: number): Cursor {
    return new TreeCursor(treeOf(this), step, from, step > 0 ? this.size - from : from + 1);
  }

  [TREE](): Tree {
    return treeOf(this);
  }

  get<F = undefined>(index: number, fallback?: F): T | F;
  get(index: number, fallback?: unknown): unknown {
    const tree = this.contents;
    const split = sizeOf(tree, 1);
    if (Number.isInteger(index) && index >= 0 && index < split) return slotAt(tree, 1, index, 0);
    const at = positionIn(this.size, index);
    if (at < split) return at < 0 ? fallback : slotAt(tree, 1, at, 0);
    let tail = this.tail!;
    while (split + tail.size > at + 1) tail = tail.rest!;
    return tail.item;
  }

  set(index: number, item: T): ListImpl<T> {
    return withItem(
      this,
      requirePosition('List.set', this.size, index),
      refuseDraft('List.set', item),
    );
  }

  update(index: number, update: (item: T) => T): ListImpl<T> {
    checkCallback(this, 'update', update);
    const at = requirePosition('List.update', this.size, index);
    return withItem(this, at, refuseDraft('List.update', update(this.get(at)!)));
  }

  push(...items: T[]): ListImpl<T> {
    if (items.length !== 1)
      return withSplice(this, this.size, this.size, treeFrom('List.push', items));
    const item = refuseDraft('List.push', items[0]);
    const tail = this.tail;
    if (this.size < Parts.Max) return withEdit(this, this.size, 0, [item]);
    if (tail && tail.size === Parts.Max)
      return new ListImpl(treeOf(this), new Tail(item, undefined));
    return new ListImpl(this.contents, new Tail(item, tail));
  }

  pop(): ListImpl<T> {
    const tail = this.tail;
    if (tail) return listOf(this.contents, tail.rest);
    return this.size ? this.delete(-1) : this;
  }

  unshift(...items: T[]): ListImpl<T> {
    return withSplice(this, 0, 0, treeFrom('List.unshift', items));
  }

  shift(): ListImpl<T> {
    return this.size ? this.delete(0) : this;
  }

  insert(index: number, item: T): ListImpl<T> {
    refuseDraft('List.insert', item);
    if (index === this.size) return this.push(item);
    return withEdit(this, requirePosition('List.insert', this.size, index, this.size), 0, [item]);
  }

  delete(index: number): ListImpl<T> {
    return withEdit(this, requirePosition('List.delete', this.size, index), 1, []);
  }

  move(from: number, to: number): ListImpl<T> {
    const source = requirePosition('List.move', this.size, from);
    const target = requirePosition('List.move', this.size, to);
    if (source === target) return this;
    return unlessSame(this, this.delete(source).insert(target, this.get(source)!));
  }

  splice(start: number, ...rest: unknown[]): ListImpl<T> {
    const where = 'List.splice';
    const from = boundIn(where, this.size, start);
    // As on Array, a count that is left out means the rest, and an undefined one, none.
    const count = (rest.length ? (rest.shift() ?? 0) : Infinity) as number;
    const length = count < 0 ? 0 : boundIn(where, this.size - from, count);
    return withSplice(this, from, from + length, treeFrom(where, rest));
  }

  slice(start = 0, end: number = this.size): ListImpl<T> {
    const from = boundIn('List.slice', this.size, start);
    const to = boundIn('List.slice', this.size, end);
    if (to - from === this.size) return this;
    return listOf(slice(to > sizeOf(this.contents, 1) ? treeOf(this) : this.contents, 1, from, to));
  }

  concat(...others: unknown[]): ListImpl<T> {
    return others.reduce<ListImpl<T>>((list, other) => {
      refuseString('List.concat', other);
      const next = listFrom('List.concat', other);
      if (!next.size || !list.size) return next.size ? next : list;
      return listOf(concat(treeOf(list), next.contents, 1), next.tail);
    }, this);
  }

  clear(): ListImpl<T> {
    return this.size ? EMPTY_LIST : this;
  }

  batch(edit: (draft: ListDraft<T>) => unknown): ListImpl<T> {
    const lease = { owner: this, open: true, list: this as ListImpl<T> };
    runBatch(lease, new ListDraftImpl<T>(lease), edit);
    return unlessSame(this, lease.list);
  }

  map<U>(map: ItemCallback<T, U>): ListImpl<U> {
    checkCallback(this, 'map', map);
    return withRevisedItems(this, (item, index) => refuseDraft('List.map', map(item, index)));
  }

  filter(test: ItemCallback<T>): ListImpl<T> {
    checkCallback(this, 'filter', test);
    return withRevisedItems(this, (item, index) => (test(item, index) ? item : ABSENT));
  }

  flatMap<U>(map: ItemCallback<T, U | Iterable<U>>): ListImpl<U> {
    checkCallback(this, 'flatMap', map);
    const items: Slots = [];
    this.forEach((item, index) => {
      const result = map(item, index);
      const many = Array.isArray(result) || traitsOf(result)?.shape === 'list';
      for (const each of many ? (result as Iterable<unknown>) : [result]) items.push(each);
    });
    return unlessSame(this, listFrom('List.flatMap', items));
  }

  reverse(): ListImpl<T> {
    return unlessSame(this, listOf(build([...this].reverse(), 1)));
  }

  sort(comparator?: (a: T, b: T) => number): ListImpl<T> {
    return sortedBy('List.sort', this, (item) => item, comparator);
  }

  sortBy<S>(by: ItemCallback<T, S>, comparator?: (a: S, b: S) => number): ListImpl<T> {
    checkCallback(this, 'sortBy', by);
    // As the callback of `map` or `mapValues`, this method gets an index or a key here.
    const order = typeof comparator === 'function' ? comparator : undefined;
    return sortedBy('List.sortBy', this, by, order);
  }
}

export const EMPTY_LIST: ListImpl = sealEmpty(new ListImpl(EMPTY_TREE));

/**
 * A List that fits in a leaf is just that leaf. So small ones, such as those in a query's key, look
 * alike to other libraries whenever they are equal.
 */
function listOf(tree: Tree, tail?: Tail): ListImpl {
  const list = new ListImpl(tree, tail);
  if (!list.size) return EMPTY_LIST;
  const isOneLeaf = isLeaf(tree) && !tail;
  return list.size > Parts.Max || isOneLeaf ? list : new ListImpl(build([...list], 1));
}

/** All the items in one tree. O(log n). */
function treeOf(list: ListImpl): Tree {
  return list.tail ? concat(list.contents, leafOf(list.tail), 1) : list.contents;
}

function treeFrom(where: string, source: unknown): Tree {
  if (source instanceof ListImpl) return treeOf(source);
  checkIterable(where, source);
  // A plain array is only read, and cut into leaves, so it needs no copy of its own.
  const items =
    Object.getPrototypeOf(source) === Array.prototype
      ? (source as Slots)
      : [...(source as Iterable<unknown>)];
  for (let i = 0; i < items.length; i++) refuseDraft(where, items[i]);
  return build(items, 1);
}

export function listFrom(where: string, source: unknown): ListImpl {
  return source instanceof ListImpl ? source : listOf(treeFrom(where, source));
}

function sameItems(a: Tree, b: Tree, same: (a: unknown, b: unknown) => boolean): boolean {
  return sameEntries(a, b, 1, (left, i, right, j) => same(left[i], right[j]));
}

/** `next`, unless it holds the very items of `list`. */
function unlessSame(list: ListImpl, next: ListImpl): ListImpl {
  return list.size === next.size && sameItems(treeOf(list), treeOf(next), Object.is) ? list : next;
}

function withEdit(list: ListImpl, at: number, removed: number, added: Slots): ListImpl {
  return at < sizeOf(list.contents, 1)
    ? listOf(edit(list.contents, 1, at, removed, added), list.tail)
    : listOf(edit(treeOf(list), 1, at, removed, added));
}

function withItem(list: ListImpl, at: number, item: unknown): ListImpl {
  const inTree = at < sizeOf(list.contents, 1);
  const tree = inTree ? list.contents : treeOf(list);
  const next = withValue(tree, 1, at, item);
  return next === tree ? list : new ListImpl(next, inTree ? list.tail : undefined);
}

function withSplice(list: ListImpl, from: number, to: number, added: Tree): ListImpl {
  const tree = treeOf(list);
  if (to - from === sizeOf(added, 1) && sameItems(slice(tree, 1, from, to), added, Object.is))
    return list;
  const front = concat(slice(tree, 1, 0, from), added, 1);
  return listOf(concat(front, slice(tree, 1, to, list.size), 1));
}

function withRevisedItems(list: ListImpl, revise: ItemCallback<Trusted>): ListImpl {
  const tree = treeOf(list);
  let index = 0;
  const next = transform(tree, 1, (slots, at) => revise(slots[at], index++));
  return next === tree ? list : listOf(next);
}

function sortedBy(
  where: string,
  list: ListImpl,
  by: ItemCallback<Trusted>,
  comparator?: (a: Trusted, b: Trusted) => number,
): ListImpl {
  const order = checkedOrder(where, comparator);
  const items = [...list];
  const keys = items.map((item, index) => by(item, index));
  const indexes = reportingAs(where, () => sortedOffsets(keys, 1, order));
  const sorted = Array.from(indexes, (index) => items[index]);
  return unlessSame(list, listOf(build(sorted, 1)));
}
