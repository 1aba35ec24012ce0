import { checkIterable } from '../guards/arguments.js';
import { refuseDraft } from '../guards/foreign-drafts.js';
import { reportingAs } from '../guards/limits.js';
import { show } from '../guards/show.js';
import { ABSENT } from '../kinds/absent.js';
import { MATCHES, traitsOf } from '../kinds/protocol.js';
import type { Traits } from '../kinds/protocol.js';
import type { Cursor } from '../slots/cursor.js';
import { blankSlots } from '../slots/slots.js';
import type { Slots } from '../slots/slots.js';
import { sameEntries } from '../tree/align.js';
import { edit, withValue } from '../tree/edit.js';
import { concat, slice } from '../tree/join.js';
import { build, EMPTY_TREE, Parts, sizeOf } from '../tree/node.js';
import type { Tree } from '../tree/node.js';
import { slotAt, TreeCursor } from '../tree/read.js';
import type { Comparator } from '../tree/search.js';
import { sortedOffsets } from '../tree/sort.js';
import { transform } from '../tree/transform.js';
import { checkedOrder } from '../value/comparator.js';
import { equals } from '../value/equals.js';
import { runBatch } from './common/batch.js';
import { checkCallback, CURSOR, sealEmpty, TREE } from './common/collection.js';
import { refuseString } from './common/sources.js';
import { plainStatics } from './common/statics.js';
import { fixedTraits } from './common/traits.js';
import { ListDraftImpl } from './list/draft.js';
import { ListReadsBase } from './list/reads.js';
import type { ItemCallback } from './list/reads.js';
import { boundIn, positionIn } from './sequence/indexes.js';
import type { ListDraft, ListReads } from './types/list.js';

/**
 * A persistent sequence without holes. Reading, writing, inserting, deleting, slicing and joining
 * are all O(log n), anywhere in the List. Every write gives the new List, or this very List if
 * nothing changed.
 *
 * A negative index counts from the end. Where a read gives undefined, because the index is
 * fractional or out of range, a write throws a RangeError.
 *
 * @example
 * ```ts
 * const steps = List.of('mix', 'bake');
 * steps.insert(1, 'rest').push('cool').toArray(); // => ['mix', 'rest', 'bake', 'cool']
 * steps.get(-1); // => 'bake'
 * ```
 */
export interface List<out T> extends ListReads<T> {
  readonly [Symbol.toStringTag]: 'List';
  /** Replaces the item at `index`. O(log n). */
  set(index: number, item: T): List<T>;
  /** Replaces the item at `index` with what `update` makes of it. O(log n). */
  update(index: number, update: (item: T) => T): List<T>;
  /** Adds items at the end. O(log n) plus the items, and mostly O(1). */
  push(...items: T[]): List<T>;
  /** Removes the last item, if any. O(log n). */
  pop(): List<T>;
  /** Adds items at the start. O(log n) plus the items. */
  unshift(...items: T[]): List<T>;
  /** Removes the first item, if any. O(log n). */
  shift(): List<T>;
  /** Puts `item` before the one at `index`; at index `size`, at the end. O(log n). */
  insert(index: number, item: T): List<T>;
  /** Removes the item at `index`, and closes the gap. O(log n). */
  delete(index: number): List<T>;
  /** Replaces `count` items from `start` on, as Array's `toSpliced` does. O(log n) plus the items added. */
  splice(start: number, count?: number, ...items: T[]): List<T>;
  /** Keeps the items from `start` up to `end`, counted as Array's `slice` does. O(log n). */
  slice(start?: number, end?: number): List<T>;
  /** Adds the items of each operand at the end. O(log n) for a List, plus the items of anything else. */
  concat(...others: (Iterable<T> & object)[]): List<T>;
  /** The empty List. O(1). */
  clear(): List<T>;
  /** Applies the writes that `edit` makes to a draft, or none if it throws. O(m log n). */
  batch(edit: (draft: ListDraft<T>) => unknown): List<T>;
  /** Replaces each item with what `map` makes of it. O(n). */
  map<U>(map: (item: T, index: number) => U): List<U>;
  /** As `map`, but an array or a List that `map` returns is spliced in. O(n + the result). */
  flatMap<U>(map: (item: T, index: number) => U | readonly U[] | List<U>): List<U>;
  /** Keeps the items that pass the type guard. O(n). */
  filter<U extends T>(test: (item: T, index: number) => item is U): List<U>;
  /** Keeps the items that pass `test`. O(n). */
  filter(test: (item: T, index: number) => unknown): List<T>;
  /** The items from last to first. O(n). */
  reverse(): List<T>;
  /** Sorts stably, by {@link compare} unless a comparator is given. O(n log n). */
  sort(comparator?: (a: T, b: T) => number): List<T>;
  /** As `sort`, on what `by` makes of each item, calling it once each. O(n log n). */
  sortBy<S = unknown>(
    by: (item: T, index: number) => S,
    comparator?: (a: S, b: S) => number,
  ): List<T>;
}

const LIST = fixedTraits({ shape: 'list', order: 'index' });

/** The most recently pushed item, and those before it. */
class Tail {
  declare readonly item: unknown;
  declare readonly rest: Tail | undefined;
  declare readonly size: number;

  constructor(item: unknown, rest: Tail | undefined) {
    this.item = item;
    this.rest = rest;
    this.size = rest ? rest.size + 1 : 1;
  }
}

/** A tree, then a linked tail of at most one leaf's worth of items, so that most pushes copy nothing. */
export class ListImpl extends ListReadsBase {
  declare readonly traits: Traits;
  declare readonly size: number;
  declare readonly contents: Tree;
  declare readonly tail: Tail | undefined;

  constructor(tree: Tree, tail?: Tail) {
    super();
    this.traits = LIST;
    this.size = sizeOf(tree, 1) + (tail ? tail.size : 0);
    this.contents = tree;
    this.tail = tail;
  }

  get [Symbol.toStringTag](): string {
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

  set(index: number, item: unknown): ListImpl {
    return replaced(this, positionFor('List.set', this.size, index), refuseDraft('List.set', item));
  }

  update(index: number, update: (item: unknown) => unknown): ListImpl {
    checkCallback(this, 'update', update);
    const at = positionFor('List.update', this.size, index);
    return replaced(this, at, refuseDraft('List.update', update(this.get(at))));
  }

  push(...items: unknown[]): ListImpl {
    if (items.length !== 1)
      return spliced(this, this.size, this.size, treeFrom('List.push', items));
    const item = refuseDraft('List.push', items[0]);
    const tail = this.tail;
    if (tail?.size === Parts.Max) return new ListImpl(treeOf(this), new Tail(item, undefined));
    return new ListImpl(this.contents, new Tail(item, tail));
  }

  pop(): ListImpl {
    const tail = this.tail;
    return tail ? new ListImpl(this.contents, tail.rest) : this.size ? this.delete(-1) : this;
  }

  unshift(...items: unknown[]): ListImpl {
    return spliced(this, 0, 0, treeFrom('List.unshift', items));
  }

  shift(): ListImpl {
    return this.size ? this.delete(0) : this;
  }

  insert(index: number, item: unknown): ListImpl {
    refuseDraft('List.insert', item);
    if (index === this.size) return this.push(item);
    return edited(this, positionFor('List.insert', this.size, index, this.size), 0, [item]);
  }

  delete(index: number): ListImpl {
    return edited(this, positionFor('List.delete', this.size, index), 1, []);
  }

  splice(start: number, ...rest: unknown[]): ListImpl {
    const where = 'List.splice';
    const from = boundIn(where, this.size, start);
    // As on Array, a count that is left out means the rest, and an undefined one, none.
    const count = (rest.length ? (rest.shift() ?? 0) : Infinity) as number;
    const length = count < 0 ? 0 : boundIn(where, this.size - from, count);
    return spliced(this, from, from + length, treeFrom(where, rest));
  }

  slice(start = 0, end: number = this.size): ListImpl {
    const from = boundIn('List.slice', this.size, start);
    const to = boundIn('List.slice', this.size, end);
    if (to - from === this.size) return this;
    return listOf(slice(to > sizeOf(this.contents, 1) ? treeOf(this) : this.contents, 1, from, to));
  }

  concat(...others: unknown[]): ListImpl {
    return others.reduce<ListImpl>((list, other) => {
      refuseString('List.concat', other);
      const next = listFrom('List.concat', other);
      if (!next.size || !list.size) return next.size ? next : list;
      return new ListImpl(concat(treeOf(list), next.contents, 1), next.tail);
    }, this);
  }

  clear(): ListImpl {
    return this.size ? EMPTY : this;
  }

  batch(edit: (draft: ListDraftImpl) => unknown): ListImpl {
    const lease = { owner: this, open: true, list: this as ListImpl };
    runBatch(lease, new ListDraftImpl(lease), edit);
    return unlessSame(this, lease.list);
  }

  map(map: ItemCallback): ListImpl {
    checkCallback(this, 'map', map);
    return revised(this, (item, index) => refuseDraft('List.map', map(item, index)));
  }

  filter(test: ItemCallback): ListImpl {
    checkCallback(this, 'filter', test);
    return revised(this, (item, index) => (test(item, index) ? item : ABSENT));
  }

  flatMap(map: ItemCallback): ListImpl {
    checkCallback(this, 'flatMap', map);
    const items: Slots = [];
    this.forEach((item, index) => {
      const result = map(item, index);
      const many = Array.isArray(result) || traitsOf(result)?.shape === 'list';
      for (const each of many ? (result as Iterable<unknown>) : [result]) items.push(each);
    });
    return unlessSame(this, listFrom('List.flatMap', items));
  }

  reverse(): ListImpl {
    return unlessSame(this, listOf(build([...this].reverse(), 1)));
  }

  sort(comparator?: (a: unknown, b: unknown) => number): ListImpl {
    return sortedBy('List.sort', this, (item) => item, comparator);
  }

  sortBy(by: ItemCallback, comparator?: Comparator): ListImpl {
    checkCallback(this, 'sortBy', by);
    return sortedBy('List.sortBy', this, by, comparator);
  }
}

const EMPTY = sealEmpty(new ListImpl(EMPTY_TREE));

function listOf(tree: Tree): ListImpl {
  return sizeOf(tree, 1) ? new ListImpl(tree) : EMPTY;
}

/** All the items in one tree. O(log n). */
export function treeOf(list: ListImpl): Tree {
  if (!list.tail) return list.contents;
  const leaf = blankSlots(list.tail.size);
  for (let tail: Tail | undefined = list.tail; tail; tail = tail.rest)
    leaf[tail.size - 1] = tail.item;
  return concat(list.contents, leaf, 1);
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

function listFrom(where: string, source: unknown): ListImpl {
  return source instanceof ListImpl ? source : listOf(treeFrom(where, source));
}

function sameItems(a: Tree, b: Tree, same: (a: unknown, b: unknown) => boolean): boolean {
  return sameEntries(a, b, 1, (left, i, right, j) => same(left[i], right[j]));
}

/** `next`, unless it holds the very items of `list`. */
function unlessSame(list: ListImpl, next: ListImpl): ListImpl {
  return list.size === next.size && sameItems(treeOf(list), treeOf(next), Object.is) ? list : next;
}

function positionFor(where: string, size: number, index: number, last = size - 1): number {
  const at = positionIn(size, index);
  if (at >= 0) return at;
  const fault = !Number.isInteger(index)
    ? 'not an integer'
    : last < 0
      ? 'outside an empty List'
      : `outside 0..${last}`;
  const hint = where === 'List.set' ? '; use push or insert to add an item' : '';
  throw new RangeError(`${where}: index ${show(index)} is ${fault}${hint}`);
}

function edited(list: ListImpl, at: number, removed: number, added: Slots): ListImpl {
  return at < sizeOf(list.contents, 1)
    ? new ListImpl(edit(list.contents, 1, at, removed, added), list.tail)
    : new ListImpl(edit(treeOf(list), 1, at, removed, added));
}

function replaced(list: ListImpl, at: number, item: unknown): ListImpl {
  const inTree = at < sizeOf(list.contents, 1);
  const tree = inTree ? list.contents : treeOf(list);
  const next = withValue(tree, 1, at, item);
  return next === tree ? list : new ListImpl(next, inTree ? list.tail : undefined);
}

function spliced(list: ListImpl, from: number, to: number, added: Tree): ListImpl {
  const tree = treeOf(list);
  if (to - from === sizeOf(added, 1) && sameItems(slice(tree, 1, from, to), added, Object.is))
    return list;
  return listOf(
    concat(concat(slice(tree, 1, 0, from), added, 1), slice(tree, 1, to, list.size), 1),
  );
}

function revised(list: ListImpl, revise: ItemCallback): ListImpl {
  const tree = treeOf(list);
  let index = 0;
  const next = transform(tree, 1, (slots, at) => revise(slots[at], index++));
  return next === tree ? list : listOf(next);
}

function sortedBy(
  where: string,
  list: ListImpl,
  by: ItemCallback,
  comparator?: (a: unknown, b: unknown) => number,
): ListImpl {
  const order = checkedOrder(where, comparator);
  const items = [...list];
  const keys = items.map((item, index) => by(item, index));
  const indexes = reportingAs(where, () => sortedOffsets(keys, 1, order));
  return unlessSame(
    list,
    listOf(
      build(
        Array.from(indexes, (index) => items[index]),
        1,
      ),
    ),
  );
}

/**
 * Makes Lists. `from` and `of` are O(n); `from` returns a List as it is.
 *
 * @example
 * ```ts
 * List.from(new Set([1, 2])).equals(List.of(1, 2)); // => true
 * ```
 */
export const List = {
  ...plainStatics(EMPTY, listFrom),
  of: (...items: unknown[]): unknown => listFrom('List.of', items),
} as unknown as {
  /** The empty List. O(1). */
  empty<T>(): List<T>;
  /** A List of the items. O(n). */
  from<T>(source: Iterable<T>): List<T>;
  /** A List of the arguments. O(n). */
  of<T>(...items: T[]): List<T>;
  /** Whether `value` is a List. O(1). */
  is(value: unknown): value is List<unknown>;
};
