/**
 * Sorting rows a column at a time. A column's distinct values are ranked once, and the rows are dealt by
 * their ranks, so a collator is asked about values and not about rows. Only rows that still tie meet
 * the next column.
 */
import { isPlainArray } from '../../kinds/kinds.js';
import { compare } from '../../value/compare.js';
import { plainColumn } from './columns.js';
import type { Column } from './columns.js';
import { codesOf } from './ranking.js';
import { RunSorter } from './sort-run.js';

/** A longer tuple is compared whole, for each part would take an array as long as the rows. */
const WIDEST = 8;

const BY_COMPARE = /* @__PURE__ */ plainColumn(compare);

export class RowOrder {
  /** The rows, in their order so far. */
  readonly rows: Int32Array;
  /** The rows that tie with another, in that order. */
  #tied: Int32Array;
  /** For each of those, where the run of its equals starts in `rows`. */
  #starts: Int32Array;

  constructor(count: number) {
    this.rows = new Int32Array(count);
    for (let row = 0; row < count; row++) this.rows[row] = row;
    this.#tied = count > 1 ? this.rows.slice() : new Int32Array();
    this.#starts = new Int32Array(this.#tied.length);
  }

  get hasTies(): boolean {
    return this.#tied.length > 0;
  }

  /** Orders the rows that tie by their values in `byRow`. */
  refine(column: Column, byRow: readonly unknown[]): void {
    if (!this.hasTies) return;
    const codes = codesOf(itemsAt(byRow, this.#tied), column, this.#starts);
    this.#sortRuns(codes);
    this.#splitRuns(codes);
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

  #sortRuns(codes: Int32Array): void {
    const starts = this.#starts;
    const sorter = new RunSorter(codes, this.#tied);
    for (let from = 0; from < starts.length;) {
      const to = endOfRun(starts, from, starts.length);
      sorter.sort(from, to);
      from = to;
    }
  }

  /** Puts the sorted rows in their places, and keeps as tied those whose codes are equal. */
  #splitRuns(codes: Int32Array): void {
    const { rows } = this;
    const tied = this.#tied;
    const starts = this.#starts;
    let count = 0;
    for (let from = 0; from < tied.length;) {
      const runEnd = endOfRun(starts, from, tied.length);
      const offset = starts[from]! - from;
      while (from < runEnd) {
        const to = endOfRun(codes, from, runEnd);
        const start = offset + from;
        const isTie = to - from > 1;
        for (; from < to; from++) {
          rows[offset + from] = tied[from]!;
          if (!isTie) continue;
          tied[count] = tied[from]!;
          starts[count++] = start;
        }
      }
    }
    this.#tied = tied.subarray(0, count);
    this.#starts = starts.subarray(0, count);
  }
}

/** The first index after `from` that holds another number, or `limit`. */
function endOfRun(numbers: Int32Array, from: number, limit: number): number {
  let to = from + 1;
  while (to < limit && numbers[to] === numbers[from]) to++;
  return to;
}

function itemsAt(items: readonly unknown[], indexes: Int32Array): unknown[] {
  const found = new Array<unknown>(indexes.length);
  for (let at = 0; at < indexes.length; at++) found[at] = items[indexes[at]!];
  return found;
}
