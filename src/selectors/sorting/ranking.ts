/** Puts the values of one column in order, with as few comparisons as their kinds allow. */
import { sortedOffsets } from '../../collections/internals.js';
import { isPrimitive } from '../../kinds/groups.js';
import { isInt32, Kind, kindOf } from '../../kinds/kinds.js';
import { compare } from '../../value/compare.js';
import { compareIn, isNull } from './columns.js';
import type { Column } from './columns.js';

/** Indexes into some values, in their order, and whether each ties with the one before it. */
type Ranking = [order: Int32Array, ties: Uint8Array];

/** For each value, a number from 0 to `last` that is in the column's order, and equal for values that tie. */
type Codes = [codes: Int32Array, last: number];

/** Under `compare`, sorting a value again costs less than finding it in a larger table. */
const MOST_LOOKED_UP = 2048;

/** The greatest code. */
const LAST = 2 ** 31 - 1;

/** Codes are dealt by at most this many bits at a time, so that the piles stay in the processor's cache. */
const DIGIT_BITS = 13;

/** @param runs Values that differ here need no order between them. */
export function rank(values: unknown[], column: Column, runs: Int32Array): Ranking {
  const codes =
    column.ascending === compare
      ? (codeIntegers(values, column) ?? codeDistinct(timesOf(values) ?? values, column))
      : codeDistinct(values, column);
  return codes ? sortByCode(...codes) : rankInRuns(values, column, runs);
}

export function indexesUpTo(count: number): Int32Array {
  const indexes = new Int32Array(count);
  for (let at = 0; at < count; at++) indexes[at] = at;
  return indexes;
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
  return [codes, last];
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
  return [codes, ranks.length];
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

/** A radix sort, from the lowest digit up. A short column gets few piles. */
function sortByCode(codes: Int32Array, last: number): Ranking {
  const bits = 32 - Math.clz32(last);
  const widest = Math.min(DIGIT_BITS, 32 - Math.clz32(codes.length));
  const digitBits = Math.ceil(bits / Math.ceil(bits / widest));
  let order = indexesUpTo(codes.length);
  for (let shift = 0; shift < bits; shift += digitBits) {
    order = dealByDigit(order, codes, shift, digitBits);
  }
  const ties = new Uint8Array(order.length);
  for (let at = 1; at < order.length; at++) {
    if (codes[order[at]!] === codes[order[at - 1]!]) ties[at] = 1;
  }
  return [order, ties];
}

function dealByDigit(
  order: Int32Array,
  codes: Int32Array,
  shift: number,
  bits: number,
): Int32Array {
  const mask = (1 << bits) - 1;
  const next = new Int32Array(mask + 2);
  for (let at = 0; at < codes.length; at++) next[((codes[at]! >> shift) & mask) + 1]!++;
  for (let digit = 1; digit <= mask; digit++) next[digit]! += next[digit - 1]!;
  const dealt = new Int32Array(order.length);
  for (let at = 0; at < order.length; at++) {
    const index = order[at]!;
    const digit = (codes[index]! >> shift) & mask;
    dealt[next[digit]!++] = index;
  }
  return dealt;
}

/** The times of a column that holds only valid Dates and nulls. */
function timesOf(values: unknown[]): unknown[] | undefined {
  const isTime = (value: unknown): boolean =>
    isNull(value) || (kindOf(value) === Kind.Date && !Number.isNaN((value as Date).getTime()));
  return values.every(isTime) ? values.map((date) => date && (date as Date).getTime()) : undefined;
}

/** Ranks any values. Those of different runs are not compared, for they may have no order. */
function rankInRuns(values: unknown[], column: Column, runs: Int32Array): Ranking {
  const compareAt = (a: unknown, b: unknown): number =>
    runs[a as number]! - runs[b as number]! ||
    compareIn(column, values[a as number], values[b as number]);
  const order = sortedOffsets(Array.from(values.keys()), 1, compareAt);
  const ties = new Uint8Array(order.length);
  for (let at = 1; at < order.length; at++) ties[at] = +!compareAt(order[at - 1], order[at]);
  return [order, ties];
}
