import { HashMap } from '../collections/hash-map.js';
import { forEachRow, maySeeKey } from '../collections/internals.js';
import type { Derive, KeyEdit, OwnMap } from '../collections/internals.js';
import type { PersistentMap } from '../collections/types/map.js';
import { checkOptionalFunctions, optionsOf } from '../guards/arguments.js';
import { show } from '../guards/show.js';
import { ABSENT } from '../kinds/absent.js';
import { admits, Bins, listingLabels } from './bins.js';
import { incremental } from './incremental.js';
import type { Steps } from './incremental.js';
import { ColumnReader, columnsOf, WHERE, withChanges } from './totals/summary.js';
import type { Change, Column, Summary } from './totals/summary.js';

type Columns<V, K> = {
  readonly [name: string]:
    | { readonly sum: (value: V, key: K) => number | null | undefined }
    | { readonly mean: (value: V, key: K) => number | null | undefined }
    | { readonly min: (value: V, key: K) => unknown }
    | { readonly max: (value: V, key: K) => unknown };
};

/** `[…][0]` drops the name, as in types.ts. */
type RecordOf<C> = [
  {
    readonly [Name in keyof C | 'count']: Name extends keyof C ? ResultOf<C[Name]> : number;
  },
][0];

type ResultOf<Column> = Column extends { sum: unknown }
  ? number
  : Column[keyof Column] extends (...args: never) => infer Value
    ? NonNullable<Value> | undefined
    : never;

/**
 * Makes a selector for totals: a `count`, and each column's `sum`, `mean`, `min` or `max`, which pass
 * over `null` and `undefined`. A sum is exact, so it does not drift. The first call is O(n); each later
 * one is O(log n) on average for each entry that changed.
 *
 * @example
 * ```ts
 * const totals = summarized({ hours: { sum: (n: number) => n }, most: { max: (n: number) => n } });
 * totals(HashMap.from({ a: 1.5, b: 2 })); // => { count: 2, hours: 3.5, most: 2 }
 * ```
 */
export function summarized<V, C extends Columns<V, K>, K = unknown>(
  columns: C & Columns<V, K>,
): (input: PersistentMap<K, V>) => RecordOf<C>;
/** As above, for each group that `by` gives, compared by value. No group is empty. */
export function summarized<V, G, C extends Columns<V, K>, K = unknown>(
  columns: C & Columns<V, K>,
  options:
    | { readonly by: (value: V, key: K) => G; readonly byEach?: undefined }
    | { readonly byEach: (value: V, key: K) => Iterable<G> & object; readonly by?: undefined },
): (input: PersistentMap<K, V>) => HashMap<G, RecordOf<C>>;
export function summarized(given: unknown, options?: Options): unknown {
  const columns = columnsOf(given);
  const { by, byEach } = checkOptions(optionsOf(WHERE, options));
  if (byEach) return incremental(WHERE, inGroups(columns, byEach, true));
  return by ? incremental(WHERE, inGroups(columns, by, false)) : incremental(WHERE, inAll(columns));
}

interface Options {
  readonly by?: Derive | undefined;
  readonly byEach?: Derive | undefined;
}

function checkOptions(options: Options): Options {
  const { by, byEach, ...others } = options;
  for (const name of Object.keys(others)) {
    throw new TypeError(`${WHERE}: ${show(name)} is no option; there are \`by\` and \`byEach\``);
  }
  checkOptionalFunctions(WHERE, options, ['by', 'byEach']);
  if (by && byEach) throw new TypeError(`${WHERE}: give either \`by\` or \`byEach\`, not both`);
  return options;
}

function inAll(columns: Column[]): Steps<{ summary: Summary; result: object }> {
  const reader = new ColumnReader(columns);
  return {
    start(input, known) {
      const values: unknown[] = [];
      forEachRow(input, reader.needsKeys, (value, key) => reader.read(values, value, key));
      const summary = reader.summaryOf(values, input.size, known?.memory.summary);
      return { summary, result: summary.record };
    },
    advance({ memory }, edits) {
      const changes: Change[] = [];
      forEachChange(columns, edits, (change) => changes.push(change));
      const summary = withChanges(columns, memory.summary, changes);
      return { summary, result: summary.record };
    },
  };
}

interface Groups {
  readonly summaries: HashMap<unknown, Summary>;
  readonly result: HashMap<unknown, object>;
}

/** @param many Whether the callback gives an iterable of labels. */
function inGroups(columns: Column[], callback: Derive, many: boolean): Steps<Groups> {
  const by = many ? listingLabels(WHERE, callback) : callback;
  const reader = new ColumnReader(columns);
  const withKeys = maySeeKey(callback) || reader.needsKeys;
  const none = reader.summaryOf([], 0, undefined);

  function start(input: OwnMap, old: Groups | undefined): Groups {
    const bins = new Bins<unknown>();
    forEachRow(input, withKeys, many ? dealToEach : dealToOne);

    function dealToOne(value: unknown, key: unknown): void {
      const bin = bins.binFor(by(value, key));
      bin.count++;
      reader.read(bin.items, value, key);
    }

    function dealToEach(value: unknown, key: unknown, position: number): void {
      const labels = by(value, key) as unknown[];
      const values: unknown[] = [];
      reader.read(values, value, key);
      for (const label of labels) {
        const bin = bins.binFor(label);
        if (admits(bin, position)) bin.items.push(...values);
      }
    }

    const summaries = HashMap.from(
      bins.all.map(({ label, items, count }) => [
        label,
        reader.summaryOf(items, count, old?.summaries.get(label)),
      ]),
    );
    const isSame =
      summaries.size === old?.summaries.size &&
      summaries.every(({ record }, label) => record === old.result.get(label));
    return { summaries, result: isSame ? old.result : summaries.mapValues(({ record }) => record) };
  }

  function advance({ summaries, result }: Groups, edits: readonly KeyEdit[]): Groups {
    const bins = new Bins<Change>();
    let entry = 0;
    forEachChange(columns, edits, (change, value, key) => {
      const labels = many ? (by(value, key) as unknown[]) : [by(value, key)];
      for (const label of labels) bins.deal(label, entry, change);
      entry++;
    });
    for (const { label, items } of bins.all) {
      const summary = withChanges(columns, summaries.get(label) ?? none, items);
      summaries = summary.count ? summaries.set(label, summary) : summaries.delete(label);
      result = summary.count ? result.set(label, summary.record) : result.delete(label);
    }
    return { summaries, result };
  }

  return {
    start: (input, known) => start(input, known?.memory),
    advance: ({ memory }, edits) => advance(memory, edits),
  };
}

/** A changed row leaves with its old value, and joins with its new one. */
function forEachChange(
  columns: Column[],
  edits: readonly KeyEdit[],
  visit: (change: Change, value: unknown, key: unknown) => void,
): void {
  const visitRow = (value: unknown, key: unknown, times: 1 | -1): void => {
    if (value === ABSENT) return;
    const values = columns.map(({ checked, valueOf }) => checked(valueOf(value, key)));
    visit([values, times], value, key);
  };
  for (const { key, before, after } of edits) {
    if (Object.is(before, after)) continue;
    visitRow(before, key, -1);
    visitRow(after, key, 1);
  }
}
