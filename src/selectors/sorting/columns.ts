/** The order that the option `columns` of `sorted` describes. */
import { expected } from '../../guards/arguments.js';
import { show } from '../../guards/show.js';
import { isObject } from '../../kinds/kinds.js';
import { compare } from '../../value/compare.js';

export type Order = (a: unknown, b: unknown) => number;

export interface SortColumn {
  readonly descending?: boolean | undefined;
  /** Orders strings as a language does: its tag, or a collator. By default they go by code unit. */
  readonly locale?: string | Intl.Collator | undefined;
  /** Where `null` and `undefined` go, in either direction. By default `'last'`. */
  readonly nulls?: 'first' | 'last' | undefined;
}

/** One column, checked. */
export interface Column {
  /** Orders two values that are not null, upwards. */
  readonly ascending: Order;
  /** 1, or -1 if the column is descending. */
  readonly sign: number;
  /** 1 if nulls go last, -1 if first, and 0 if they are values like any other. */
  readonly nullSign: number;
}

export interface Columns {
  readonly columns: readonly Column[];
  /** Orders two sort keys. One that has only the first parts comes before all that start so. */
  readonly order: Order;
}

const WHERE = 'sorted';

export function plainColumn(ascending: Order): Column {
  return { ascending, sign: 1, nullSign: 0 };
}

export const isNull = (value: unknown): boolean => value === null || value === undefined;

export function compareIn({ ascending, sign, nullSign }: Column, a: unknown, b: unknown): number {
  if (a === b) return 0;
  if (nullSign && (isNull(a) || isNull(b))) return nullSign * (+isNull(a) - +isNull(b));
  return sign * ascending(a, b);
}

/** The columns that have been asked for. Equal ones share their order, so their results can be equal. */
interface Branch {
  readonly columns: Columns;
  readonly byDescription: Map<string, Branch>;
  readonly byCollator: WeakMap<object, Map<string, Branch>>;
}

let root: Branch | undefined;

/** Throws a TypeError for anything that is not a list of columns. */
export function columnsOf(given: unknown): Columns {
  if (!Array.isArray(given) || !given.length) {
    throw expected(WHERE, 'an array of one column or more as `columns`', given);
  }
  let branch = (root ??= branchOf([]));
  for (const [at, column] of (given as SortColumn[]).entries()) {
    checkColumn(`columns[${at}]`, column);
    branch = branchBelow(branch, column, `columns[${at}].locale`);
  }
  return branch.columns;
}

function branchBelow(
  branch: Branch,
  { descending, locale, nulls }: SortColumn,
  name: string,
): Branch {
  const { byCollator, byDescription, columns } = branch;
  if (isObject(locale) && !byCollator.has(locale)) byCollator.set(locale, new Map());
  const children = isObject(locale) ? byCollator.get(locale)! : byDescription;
  const sign = descending ? -1 : 1;
  const nullSign = nulls === 'first' ? -1 : 1;
  const description = JSON.stringify([sign, nullSign, isObject(locale) || locale]);
  if (!children.has(description)) {
    const column = { ascending: orderFor(name, locale), sign, nullSign };
    children.set(description, branchOf([...columns.columns, column]));
  }
  return children.get(description)!;
}

function branchOf(columns: Column[]): Branch {
  const order: Order = (a, b) => {
    const mine = Array.isArray(a) ? (a as unknown[]) : [a];
    const theirs = Array.isArray(b) ? (b as unknown[]) : [b];
    const length = Math.min(mine.length, theirs.length, columns.length);
    for (let at = 0; at < length; at++) {
      const result = compareIn(columns[at]!, mine[at], theirs[at]);
      if (result) return result;
    }
    return mine.length - theirs.length;
  };
  return { columns: { columns, order }, byDescription: new Map(), byCollator: new WeakMap() };
}

function orderFor(name: string, locale: SortColumn['locale']): Order {
  if (locale === undefined) return compare;
  let collator: Intl.Collator;
  try {
    collator = isObject(locale) ? locale : new Intl.Collator(locale);
  } catch {
    throw expected(WHERE, `a valid language tag as \`${name}\``, locale);
  }
  // A collator's `compare` is bound.
  const collate = collator.compare;
  return (a, b) => (typeof a === 'string' && typeof b === 'string' ? collate(a, b) : compare(a, b));
}

function checkColumn(name: string, column: SortColumn): void {
  if (!isObject(column) || Array.isArray(column)) {
    throw expected(WHERE, `{ descending, locale, nulls } as \`${name}\``, column);
  }
  const { descending = false, locale = '', nulls = 'last', ...others } = column;
  for (const other of Object.keys(others)) {
    throw new TypeError(`${WHERE}: \`${name}\` has the unknown option ${show(other)}`);
  }
  if (typeof descending !== 'boolean') {
    throw expected(WHERE, `a boolean as \`${name}.descending\``, descending);
  }
  if (typeof locale !== 'string' && typeof locale?.compare !== 'function') {
    throw expected(WHERE, `a language tag or an Intl.Collator as \`${name}.locale\``, locale);
  }
  if (nulls !== 'first' && nulls !== 'last') {
    throw expected(WHERE, `"first" or "last" as \`${name}.nulls\``, nulls);
  }
}

/** Throws unless the sort key has a part for each column. */
export function checkWidth({ columns }: Columns, sortKey: unknown): void {
  const width = Array.isArray(sortKey) ? sortKey.length : 1;
  if (width === columns.length) return;
  throw expected(
    WHERE,
    `a sort key with one part for each of the ${columns.length} \`columns\``,
    sortKey,
  );
}
