/** Turns the values of one column into integers in their order, with as few comparisons as their kinds allow. */
import { sortedOffsets } from '../../collections/internals.js';
import { isPrimitive } from '../../kinds/groups.js';
import { isInt32, Kind, kindOf } from '../../kinds/kinds.js';
import { compare } from '../../value/compare.js';
import { compareIn, isNull } from './columns.js';
import type { Column } from './columns.js';

/** For each value, a number from 0 up that is in the column's order, and equal for values that tie. */
type Codes = Int32Array;

/** Under `compare`, sorting a value again costs less than finding it in a larger table. */
const MOST_LOOKED_UP = 2048;

/** The greatest code. */
const LAST = 2 ** 31 - 1;

/** @param runs Values that differ here need no order between them. */
export function codesOf(values: unknown[], column: Column, runs: Int32Array): Codes {
  const codes =
    column.ascending === compare
      ? (codeIntegers(values, column) ?? codeDistinct(timesOf(values) ?? values, column))
      : codeDistinct(values, column);
  return codes ?? codeInRuns(values, column, runs);
}

/** An integer's code is its distance from the first in the order, so none is compared or looked up. */
function codeIntegers(values: unknown[], { sign, nullSign }: Column): Codes | undefined {
  let least = LAST;
  let most = -LAST;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (isInt32(value)) {
      if (value < least) least = value;
      if (value > most) most = value;
    } else if (!nullSign || !isNull(value)) return undefined;
  }
  const last = Math.max(most - least, 0) + 2;
  if (last > LAST) return undefined;
  const first = sign > 0 ? least : most;
  const ofNull = nullSign > 0 ? last : 0;
  const codes = new Int32Array(values.length);
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    codes[at] = typeof value === 'number' ? 1 + Math.abs(value - first) : ofNull;
  }
  return codes;
}

/** For a column of primitives, any two of which have an order. Only its distinct values are sorted. */
function codeDistinct(values: unknown[], column: Column): Codes | undefined {
  const codes = new Int32Array(values.length);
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
    codes[at] = id + 1;
  }
  const ranks = ranksOf(distinct, column);
  for (let at = 0; at < codes.length; at++) codes[at] = ranks[codes[at]!]!;
  return codes;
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

/** The times of a column that holds only valid Dates and nulls. */
function timesOf(values: unknown[]): unknown[] | undefined {
  const isTime = (value: unknown): boolean =>
    isNull(value) || (kindOf(value) === Kind.Date && !Number.isNaN((value as Date).getTime()));
  return values.every(isTime) ? values.map((date) => date && (date as Date).getTime()) : undefined;
}

/** Ranks any values. Those of different runs are not compared, for they may have no order. */
function codeInRuns(values: unknown[], column: Column, runs: Int32Array): Codes {
  const compareAt = (a: unknown, b: unknown): number =>
    runs[a as number]! - runs[b as number]! ||
    compareIn(column, values[a as number], values[b as number]);
  const order = sortedOffsets(Array.from(values.keys()), 1, compareAt);
  const codes = new Int32Array(order.length);
  for (let at = 1, code = 0; at < order.length; at++) {
    if (compareAt(order[at - 1], order[at])) code++;
    codes[order[at]!] = code;
  }
  return codes;
}
