/**
 * Sorting rows a column at a time. A column's distinct values are ranked once, and the rows are dealt by
 * their ranks, so a collator is asked about values and not about rows. Only rows that still tie meet
 * the next column.
 */
import { isPlainArray } from '../../kinds/kinds.js';
import { compare } from '../../value/compare.js';
import { plainColumn } from './columns.js';
import type { Column } from './columns.js';
import { indexesUpTo, rank } from './ranking.js';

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
    this.rows = indexesUpTo(count);
    this.#tied = count > 1 ? this.rows.slice() : new Int32Array();
    this.#starts = new Int32Array(this.#tied.length);
  }

  get hasTies(): boolean {
    return this.#tied.length > 0;
  }

  /** Orders the rows that tie by their values in `byRow`. */
  refine(column: Column, byRow: readonly unknown[]): void {
    if (!this.hasTies) return;
    const tied = this.#tied;
    const starts = this.#starts;
    const values = new Array<unknown>(tied.length);
    for (let at = 0; at < tied.length; at++) values[at] = byRow[tied[at]!];
    this.#deal(...rank(values, column, starts));
  }

  /** As `refine`, by `compare`. Tuples of one length are read as a column for each part. */
  refineByValue(values: readonly unknown[]): void {
    if (!this.hasTies) return;
    const parts = this.#partsOfTied(values) ?? [values];
    for (const part of parts) this.refine(BY_COMPARE, part);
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
    for (let at = 0, level = 0; at < order.length; at++) {
      const index = order[at]!;
      const start = starts[index]!;
      const place = start + taken[start]!++;
      level += 1 - ties[at]!;
      rows[place] = tied[index]!;
      ranks[place] = level;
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
