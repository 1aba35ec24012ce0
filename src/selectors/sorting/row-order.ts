/**
 * Sorting rows a column at a time. A column's distinct values are ranked once, and the rows are dealt by
 * their ranks, so a collator is asked about values and not about rows. Only rows that still tie meet
 * the next column.
 */
import { sortedOffsets } from '../../collections/internals.js';
import { isPrimitive } from '../../kinds/groups.js';
import { isPlainArray, Kind, kindOf } from '../../kinds/kinds.js';
import { compare } from '../../value/compare.js';
import { compareIn, isNull, plainColumn } from './columns.js';
import type { Column } from './columns.js';

/** Indexes into some values, in their order, and whether each ties with the one before it. */
type Ranking = [order: Int32Array, ties: Uint8Array];

/** Under `compare`, sorting a value again costs less than finding it in a larger table. */
const MOST_LOOKED_UP = 2048;

/** A longer tuple is compared whole, for each part would take an array as long as the rows. */
const WIDEST = 8;

const BY_COMPARE = /* @__PURE__ */ plainColumn(compare);

export class RowOrder {
  /** The rows, in their order so far. */
  readonly rows: Int32Array;
  /** The rows that tie with another. */
  #tied: Int32Array;
  /** For each of those, where the run of its equals starts in `rows`. */
  #starts: Int32Array;

  constructor(count: number) {
    this.rows = new Int32Array(count).map((_, row) => row);
    this.#tied = count > 1 ? this.rows.slice() : new Int32Array();
    this.#starts = new Int32Array(this.#tied.length);
  }

  get hasTies(): boolean {
    return this.#tied.length > 0;
  }

  /** Orders the rows that tie by `valueOf` each. */
  refine(column: Column, valueOf: (row: number) => unknown): void {
    if (!this.hasTies) return;
    const tied = this.#tied;
    const starts = this.#starts;
    const values = new Array<unknown>(tied.length);
    for (let at = 0; at < tied.length; at++) values[at] = valueOf(tied[at]!);
    this.#deal(...(rankDistinct(values, column) ?? rankInRuns(values, column, starts)));
  }

  /** As `refine`, by `compare`. Tuples of one length are read as a column for each part. */
  refineByValue(values: readonly unknown[]): void {
    if (!this.hasTies) return;
    const parts = this.#partsOfTied(values) ?? [values];
    for (const part of parts) this.refine(BY_COMPARE, (row) => part[row]);
  }

  /** Each part by row, if the tied rows hold tuples of one length. Going by row follows their order in memory. */
  #partsOfTied(values: readonly unknown[]): unknown[][] | undefined {
    const first = values[this.#tied[0]!];
    if (!isPlainArray(first) || !first.length || first.length > WIDEST) return undefined;
    const isTied = new Uint8Array(values.length);
    for (const row of this.#tied) isTied[row] = 1;
    const parts = Array.from(first, () => new Array<unknown>(values.length));
    for (let row = 0; row < values.length; row++) {
      if (!isTied[row]) continue;
      const value = values[row];
      if (!isPlainArray(value) || value.length !== parts.length) return undefined;
      for (let part = 0; part < parts.length; part++) parts[part]![row] = value[part];
    }
    return parts;
  }

  /** Gives each tied row the next free place in its run, and finds the runs that are left. */
  #deal(order: Int32Array, ties: Uint8Array): void {
    const { rows } = this;
    const tied = this.#tied;
    const starts = this.#starts;
    // By the start of a run: how many places are taken. By place: the rank of the row there.
    const taken = new Int32Array(rows.length);
    const ranks = new Int32Array(rows.length);
    for (let at = 0, rank = 0; at < order.length; at++) {
      const index = order[at]!;
      const start = starts[index]!;
      const place = start + taken[start]!++;
      rank += 1 - ties[at]!;
      rows[place] = tied[index]!;
      ranks[place] = rank;
    }
    let count = 0;
    for (let run = 0; run < rows.length; run++) {
      const runEnd = run + taken[run]!;
      for (let start = run, end = run + 1; start < runEnd; start = end++) {
        while (end < runEnd && ranks[end] === ranks[start]) end++;
        if (end - start < 2) continue;
        for (let place = start; place < end; place++, count++) {
          tied[count] = rows[place]!;
          starts[count] = start;
        }
      }
    }
    this.#tied = tied.subarray(0, count);
    this.#starts = starts.subarray(0, count);
  }
}

/** Ranks a column of primitives, or of Dates. Any two of those have an order. */
function rankDistinct(given: unknown[], column: Column): Ranking | undefined {
  const values = column.ascending === compare ? (timesOf(given) ?? given) : given;
  const ids = new Int32Array(values.length);
  const idOf = new Map<unknown, number>();
  const distinct: unknown[] = [];
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    let id = column.nullSign && isNull(value) ? -1 : idOf.get(value);
    if (id === undefined) {
      if (!isPrimitive(kindOf(value))) return undefined;
      id = distinct.push(value) - 1;
      if (id < MOST_LOOKED_UP || column.ascending !== compare) idOf.set(value, id);
    }
    // The id 0 is that of the nulls.
    ids[at] = id + 1;
  }
  const ranks = ranksOf(distinct, column);
  return sortByRank(
    ids.map((id) => ranks[id]!),
    distinct.length + 2,
  );
}

/** The rank of the nulls, and then of each distinct value, from 0 to their number plus one. */
function ranksOf(distinct: unknown[], { ascending, sign, nullSign }: Column): Int32Array {
  const last = distinct.length + 1;
  const ranks = new Int32Array(last);
  ranks[0] = nullSign > 0 ? last : 0;
  const order = sortedOffsets(distinct, 1, ascending);
  for (let at = 0, rank = 0; at < order.length; at++) {
    if (!at || ascending(distinct[order[at - 1]!], distinct[order[at]!])) rank++;
    ranks[order[at]! + 1] = sign > 0 ? rank : last - rank;
  }
  return ranks;
}

function sortByRank(ranks: Int32Array, limit: number): Ranking {
  const next = new Int32Array(limit + 1);
  for (const rank of ranks) next[rank + 1]!++;
  const ties = new Uint8Array(ranks.length).fill(1);
  for (let rank = 0; rank < limit; rank++) {
    if (next[rank + 1]) ties[next[rank]!] = 0;
    next[rank + 1]! += next[rank]!;
  }
  const order = new Int32Array(ranks.length);
  for (let at = 0; at < ranks.length; at++) order[next[ranks[at]!]!++] = at;
  return [order, ties];
}

/** The times of a column that holds only valid Dates and nulls. */
function timesOf(values: unknown[]): unknown[] | undefined {
  const isTime = (value: unknown): boolean =>
    isNull(value) || (kindOf(value) === Kind.Date && !Number.isNaN((value as Date).getTime()));
  return values.every(isTime) ? values.map((date) => date && (date as Date).getTime()) : undefined;
}

/** Ranks any values. Rows of different runs are not compared, for they may have no order. */
function rankInRuns(values: unknown[], column: Column, starts: Int32Array): Ranking {
  const compareAt = (a: unknown, b: unknown): number =>
    starts[a as number]! - starts[b as number]! ||
    compareIn(column, values[a as number], values[b as number]);
  const order = sortedOffsets(Array.from(values.keys()), 1, compareAt);
  const ties = new Uint8Array(order.length);
  for (let at = 1; at < order.length; at++) ties[at] = +!compareAt(order[at - 1], order[at]);
  return [order, ties];
}
