/** The columns of `summarized`, and their running totals over one group. */
import { SortedMap } from '../../collections/sorted-map.js';
import { maySeeKey } from '../../collections/internals.js';
import type { Derive } from '../../collections/internals.js';
import { expected } from '../../guards/arguments.js';
import { show } from '../../guards/show.js';
import { Kind, kindOf } from '../../kinds/kinds.js';
import { compare } from '../../value/compare.js';
import { equals } from '../../value/equals.js';
import { isNull } from '../sorting/columns.js';
import type { Order } from '../sorting/columns.js';
import { ExactSum } from './exact-sum.js';
import { Extreme } from './extreme.js';

export const WHERE = 'summarized';

/** A total is changed only while it is new: from its start or its `copy` until it is read. */
interface Total {
  copy(): Total;
  /** Adds a value if `times` is 1, and takes it out if it is -1. */
  add(value: never, times: number): void;
}

export interface Column<T extends Total = Total> {
  readonly name: string;
  readonly valueOf: Derive;
  /** Throws for a value that the column cannot take, and gives any other. */
  readonly checked: (value: unknown) => unknown;
  /** It takes `values` over, and none of them is null. */
  start(values: unknown[]): T;
  read(total: T): unknown;
}

export interface Summary {
  readonly count: number;
  readonly totals: readonly Total[];
  /** What the user sees. */
  readonly record: object;
}

/** A row that joins a group, or leaves it, with its value in each column. */
export type Change = readonly [values: readonly unknown[], times: 1 | -1];

type Method<T extends Total> = Pick<Column<T>, 'start' | 'read'>;

function summing(read: (sum: ExactSum) => unknown): Method<ExactSum> {
  function start(values: unknown[]): ExactSum {
    const sum = new ExactSum();
    for (const value of values) sum.add(value as number, 1);
    return sum;
  }
  return { start, read };
}

function seeking(order: Order): Method<Extreme> {
  const none = SortedMap.empty<unknown, number>({ compare: order });
  function read(total: Extreme): unknown {
    const least = total.least();
    // 0 and -0 tie, so which of them is held depends on the edits that led here.
    return least === 0 ? 0 : least;
  }
  return { start: (values) => Extreme.of(values, order, none), read };
}

const reversed: Order = (a, b) => compare(b, a);

const METHODS = /* @__PURE__ */ new Map<string, () => Method<Total>>([
  ['sum', () => summing((sum) => sum.total)],
  ['mean', () => summing((sum) => (sum.count ? sum.total / sum.count : undefined))],
  ['min', () => seeking(compare)],
  ['max', () => seeking(reversed)],
]);

/** Throws a TypeError for anything that is not a record of columns. */
export function columnsOf(given: unknown): Column[] {
  if (kindOf(given) !== Kind.Record) throw expected(WHERE, 'an object of columns', given);
  return Object.entries(given as object).map(([name, column]) => columnOf(name, column));
}

function columnOf(name: string, given: unknown): Column {
  const what = `the column ${show(name)}`;
  if (name === 'count')
    throw new TypeError(`${WHERE}: ${what} is always there; choose another name`);
  const fields = kindOf(given) === Kind.Record ? Object.entries(given as object) : [];
  const [kind = '', valueOf] = (fields[0] ?? []) as [string?, unknown?];
  const method = METHODS.get(kind);
  if (!method || fields.length > 1 || typeof valueOf !== 'function') {
    throw expected(
      WHERE,
      `{ sum }, { mean }, { min } or { max }, with a function, as ${what}`,
      given,
    );
  }
  const takesAny = kind === 'min' || kind === 'max';
  const checked = (value: unknown): unknown => {
    if (takesAny || typeof value === 'number' || isNull(value)) return value;
    throw expected(WHERE, `a number, null or undefined in ${what}`, value);
  };
  return { name, valueOf: valueOf as Derive, checked, ...method() };
}

/** Reads the rows of a start. Columns with one callback share one call of it. */
export class ColumnReader {
  readonly needsKeys: boolean;
  private readonly callbacks: readonly Derive[];

  constructor(private readonly columns: Column[]) {
    this.callbacks = [...new Set(columns.map(({ valueOf }) => valueOf))];
    this.needsKeys = this.callbacks.some((callback) => maySeeKey(callback));
  }

  /** Adds to a group's `values` what each callback gives for a row. */
  read(values: unknown[], value: unknown, key: unknown): void {
    for (const valueOf of this.callbacks) values.push(valueOf(value, key));
  }

  summaryOf(values: unknown[], count: number, old: Summary | undefined): Summary {
    const totals = this.columns.map((column) => column.start(this.valuesIn(column, values, count)));
    return finish(this.columns, count, totals, old);
  }

  private valuesIn({ valueOf, checked }: Column, values: unknown[], count: number): unknown[] {
    const { callbacks } = this;
    const own = new Array<unknown>(count);
    let length = 0;
    for (let at = callbacks.indexOf(valueOf); at < values.length; at += callbacks.length) {
      if (!isNull(values[at])) own[length++] = checked(values[at]);
    }
    own.length = length;
    return own;
  }
}

export function withChanges(columns: Column[], old: Summary, changes: readonly Change[]): Summary {
  let { count } = old;
  const totals = old.totals.map((total) => total.copy());
  for (const [values, times] of changes) {
    count += times;
    values.forEach((value, at) => isNull(value) || totals[at]!.add(value as never, times));
  }
  return finish(columns, count, totals, old);
}

function finish(
  columns: Column[],
  count: number,
  totals: Total[],
  old: Summary | undefined,
): Summary {
  const fields = columns.map((column, at) => [column.name, column.read(totals[at]!)]);
  const record = Object.fromEntries([['count', count], ...fields]) as object;
  return { count, totals, record: old && equals(record, old.record) ? old.record : record };
}
