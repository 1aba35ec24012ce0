import {
  derivedEdits,
  oldIfSame,
  pairOrderFor,
  sortedMapOf,
  viewOfRows,
  withPlacements,
  withSortedEntry,
} from '../collections/internals.js';
import type { Derive, KeyEdit, OwnMap, View } from '../collections/internals.js';
import { SortedMap } from '../collections/sorted-map.js';
import type { SortOptions } from '../collections/types/collection.js';
import type { PersistentMap } from '../collections/types/map.js';
import { checkFunction, expected, optionsOf } from '../guards/arguments.js';
import { ABSENT } from '../kinds/absent.js';
import { hasCustomRule } from '../kinds/protocol.js';
import type { Pair } from '../kinds/protocol.js';
import { checkedOrder } from '../value/comparator.js';
import { compare } from '../value/compare.js';
import { copyKey } from '../value/copy-key.js';
import { equals } from '../value/equals.js';
import { editBudget, incremental } from './incremental.js';
import type { Known, Steps } from './incremental.js';
import { checkWidth, columnsOf, plainColumn } from './sorting/columns.js';
import type { Columns, Order, SortColumn } from './sorting/columns.js';
import { mergeRows, tieError } from './sorting/merge-rows.js';
import { RowOrder } from './sorting/row-order.js';
import type { KeyOf, ValueOf } from './types.js';

interface SortedOptions<S> extends SortOptions<S> {
  /** How to order each part of the sort key, or a key that is no array. Not with `compare`. */
  readonly columns?: readonly SortColumn[] | undefined;
}

interface Sorting {
  /** For each key of the input, the very pair under which the result holds it. */
  readonly pairs: View;
  readonly result: OwnMap;
}

const WHERE = 'sorted';

/** Moving one row costs about as much as passing over this many. */
const MOVE_COST = 100;

/**
 * Makes a selector for the entries in the order of what `by` gives, keyed by `[sortKey, key]`, so ties
 * go by key. The first call is O(n log n); each later one is O(log n) for each entry that changed.
 *
 * @example
 * ```ts
 * const byScore = sorted((score: number) => score, { columns: [{ descending: true }] });
 * byScore(HashMap.from({ ada: 3, bo: 5 })).first(); // => [[5, 'bo'], 5]
 * ```
 */
export function sorted<V, S, K = unknown>(
  by: (value: V, key: K) => S,
  options?: SortedOptions<NoInfer<S>>,
): <M extends PersistentMap<K, V>>(
  input: M,
) => SortedMap<[sortedBy: S, originalKey: KeyOf<M>], ValueOf<M>>;
export function sorted(by: Derive, options?: SortedOptions<unknown>): unknown {
  checkFunction(WHERE, by);
  const { compare: given, columns, ...others } = optionsOf(WHERE, options);
  for (const name of Object.keys(others)) {
    // Beside `compare`, other fields have always been passed over.
    const isMisplaced = given === undefined && ['descending', 'locale', 'nulls'].includes(name);
    if (columns === undefined && !isMisplaced) continue;
    throw expected(WHERE, '`columns: [{ descending, locale, nulls }]` as the only option', name);
  }
  if (columns !== undefined && given !== undefined) {
    throw new TypeError(`${WHERE}: give either \`columns\` or \`compare\`, not both`);
  }
  return incremental(
    WHERE,
    new Sorter(by, given, columns === undefined ? columns : columnsOf(columns)),
  );
}

/** The entries of a result, before they are sorted, as a column for each part. */
class Entries {
  readonly pairs: unknown[];
  readonly labels: unknown[];
  readonly keys: unknown[];
  readonly values: unknown[];
  private count = 0;

  constructor(size: number) {
    this.pairs = new Array<unknown>(size);
    this.labels = new Array<unknown>(size);
    this.keys = new Array<unknown>(size);
    this.values = new Array<unknown>(size);
  }

  add(pair: unknown, label: unknown, key: unknown, value: unknown): void {
    const at = this.count++;
    this.pairs[at] = pair;
    this.labels[at] = label;
    this.keys[at] = key;
    this.values[at] = value;
  }
}

class Sorter implements Steps<Sorting> {
  private readonly labelOrder: Order;
  private readonly pairOrder: Order;
  private readonly empty: OwnMap;

  constructor(
    private readonly by: Derive,
    given: Order | undefined,
    private readonly columns: Columns | undefined,
  ) {
    this.labelOrder = checkedOrder(WHERE, given);
    this.pairOrder = pairOrderFor(columns?.order ?? given) as Order;
    this.empty = SortedMap.empty({ compare: this.pairOrder }) as unknown as OwnMap;
  }

  /** Even if every row has changed, the order may hold. Past this, the result cannot be the old one. */
  readonly budget = (input: OwnMap): number => Math.max(input.size, editBudget(input));

  private readonly keep = (sortKey: unknown): unknown => {
    if (this.columns) checkWidth(this.columns, sortKey);
    return copyKey(sortKey);
  };

  start(input: OwnMap): Sorting {
    const { by } = this;
    const isRuled = hasCustomRule(input);
    const entries = new Entries(input.size);
    const pairs = viewOfRows(input, true, (value, key) => {
      const label = this.keep(by(value, key));
      const pair = pairOf(label, key, isRuled);
      entries.add(pair, label, key, value);
      return pair;
    });
    return { pairs, result: sortedMapOf(this.empty, this.slotsInOrder(entries)) };
  }

  advance({ memory }: Known<Sorting>, edits: readonly KeyEdit[], input: OwnMap): Sorting {
    const isRuled = hasCustomRule(input);
    const pairFor: Derive = (value, key) => pairOf(this.keep(this.by(value, key)), key, isRuled);
    const moves = derivedEdits(WHERE, memory.pairs, edits, pairFor).map((move) =>
      isSamePair(move.before, move.after) ? { ...move, after: move.before } : move,
    );
    const pairs = withPlacements(memory.pairs, moves, input);
    const values = edits.map((edit) => edit.after);
    const isFew = edits.length <= editBudget(input, MOVE_COST);
    const result = (isFew ? this.moveEach : this.moveAll).call(this, memory.result, moves, values);
    if (result.size !== input.size) throw tieError();
    return { pairs, result };
  }

  private moveEach(old: OwnMap, moves: KeyEdit[], values: unknown[]): OwnMap {
    let result = old;
    for (const { before, after } of moves) {
      if (before !== ABSENT && before !== after) result = withSortedEntry(result, before, ABSENT);
    }
    moves.forEach(({ after }, at) => {
      if (after !== ABSENT) result = withSortedEntry(result, after, values[at]);
    });
    return result;
  }

  /** Makes one pass over the old result, which compares nothing, and sorts only the rows that have moved. */
  private moveAll(old: OwnMap, moves: KeyEdit[], values: unknown[]): OwnMap {
    const changed = new Map<unknown, unknown>();
    const hasMoved = ({ before, after }: KeyEdit): boolean => after !== before && after !== ABSENT;
    const entries = new Entries(moves.filter(hasMoved).length);
    moves.forEach((move, at) => {
      const { before, after } = move;
      if (before !== ABSENT) changed.set(before, before === after ? values[at] : ABSENT);
      if (hasMoved(move)) entries.add(after, ...(after as Pair), values[at]);
    });
    const settled: unknown[] = [];
    old.forEach((value, pair) => {
      const next = changed.has(pair) ? changed.get(pair) : value;
      if (next !== ABSENT) settled.push(pair, next);
    });
    const newcomers = this.slotsInOrder(entries);
    const result = sortedMapOf(old, mergeRows(settled, newcomers, this.pairOrder));
    return newcomers.length ? result : oldIfSame(result, old);
  }

  private slotsInOrder({ labels, keys, pairs, values }: Entries): unknown[] {
    const { columns, labelOrder } = this;
    const order = new RowOrder(pairs.length);
    if (columns) {
      columns.columns.forEach((column, part) => order.refine(column, partsAt(labels, part)));
    } else if (labelOrder === compare) order.refineByValue(labels);
    else order.refine(plainColumn(labelOrder), labels);
    order.refineByValue(keys);
    if (order.hasTies) throw tieError();
    const slots = new Array<unknown>(2 * pairs.length);
    const { rows } = order;
    for (let at = 0; at < rows.length; at++) {
      slots[2 * at] = pairs[rows[at]!];
      slots[2 * at + 1] = values[rows[at]!];
    }
    return slots;
  }
}

/** Reading every label in turn follows their order in memory, which is quicker than reading only the tied ones. */
function partsAt(labels: unknown[], part: number): unknown[] {
  const parts = new Array<unknown>(labels.length);
  for (let row = 0; row < labels.length; row++) {
    const label = labels[row];
    parts[row] = Array.isArray(label) ? label[part] : label;
  }
  return parts;
}

/** Only under a custom rule can a key be the caller's own object. */
function pairOf(label: unknown, key: unknown, isRuled: boolean): unknown {
  return Object.freeze([label, isRuled ? copyKey(key) : key]);
}

function isSamePair(a: unknown, b: unknown): boolean {
  return a !== ABSENT && b !== ABSENT && equals((a as Pair)[0], (b as Pair)[0]);
}
