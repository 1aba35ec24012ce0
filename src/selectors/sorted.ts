import { oldIfSame, pairOrderFor, sortedMapOf, sortedOffsets } from '../collections/internals.js';
import type { Derive, OwnMap } from '../collections/internals.js';
import { SortedMap } from '../collections/sorted-map.js';
import type { SortOptions } from '../collections/types/collection.js';
import type { PersistentMap } from '../collections/types/map.js';
import { checkFunction, optionsOf } from '../guards/arguments.js';
import { ABSENT } from '../kinds/absent.js';
import { hasCustomRule } from '../kinds/protocol.js';
import { checkedOrder } from '../value/comparator.js';
import { compare } from '../value/compare.js';
import { copyKey } from '../value/copy-key.js';
import { equals } from '../value/equals.js';
import { incremental } from './incremental.js';
import { Labels } from './labels.js';
import type { KeyOf, ValueOf } from './types.js';

interface Sorting {
  /** The sort key of each key. */
  readonly labels: Labels;
  readonly result: OwnMap;
}

/** The sort key, the key and the value of each entry. */
interface Rows {
  readonly labels: unknown[];
  readonly keys: unknown[];
  readonly values: unknown[];
}

function tieError(): TypeError {
  return new TypeError('sorted: two keys of the input are equal by value, so a tie has no order');
}

/** Orders rows that tie, in place. */
function sortByKey(rows: Int32Array, keys: unknown[], mayRepeat: boolean): void {
  const tied = [...rows];
  const order = sortedOffsets(
    tied.map((row) => keys[row]),
    1,
    compare,
  );
  order.forEach((from, at) => {
    rows[at] = tied[from]!;
    if (mayRepeat && at > 0 && equals(keys[rows[at]], keys[rows[at - 1]!])) throw tieError();
  });
}

/** The entries of the result. The rows are sorted before their pairs are made, for V8 reads a frozen array slowly. */
function slotsInOrder(
  { labels, keys, values }: Rows,
  labelOrder: (a: unknown, b: unknown) => number,
  input: OwnMap,
): unknown[] {
  // Only under a custom rule can two keys be equal, or a key be the caller's own object.
  const hasRule = hasCustomRule(input);
  const slots = new Array<unknown>(2 * keys.length);
  const rows = sortedOffsets(labels, 1, labelOrder);
  for (let start = 0, end = 1; start < rows.length; start = end++) {
    while (end < rows.length && labelOrder(labels[rows[start]!], labels[rows[end]!]) === 0) end++;
    if (end - start > 1) sortByKey(rows.subarray(start, end), keys, hasRule);
  }
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at]!;
    slots[2 * at] = Object.freeze([labels[row], hasRule ? copyKey(keys[row]) : keys[row]]);
    slots[2 * at + 1] = values[row];
  }
  return slots;
}

/**
 * Makes a selector for the entries in the order of what `by` gives, keyed by `[sortKey, key]`, so ties
 * go by key. The first call is O(n log n); each later one is O(log n) for each entry that changed.
 *
 * @example
 * ```ts
 * const byScore = sorted((score: number) => -score);
 * byScore(HashMap.from({ ada: 3, bo: 5 })).first(); // => [[-5, 'bo'], 5]
 * ```
 */
export function sorted<V, S, K = unknown>(
  by: (value: V, key: K) => S,
  options?: SortOptions<NoInfer<S>>,
): <M extends PersistentMap<K, V>>(input: M) => SortedMap<[S, KeyOf<M>], ValueOf<M>>;
export function sorted(by: Derive, options?: SortOptions<unknown>): unknown {
  const where = 'sorted';
  checkFunction(where, by);
  const given = optionsOf(where, options).compare;
  const labelOrder = checkedOrder(where, given);
  const empty = SortedMap.empty({ compare: pairOrderFor(given) }) as unknown as OwnMap;
  const labelOf: Derive = (value, key) => copyKey(by(value, key));
  return incremental<Sorting>(where, {
    start(input, known) {
      const rows: Rows = { labels: [], keys: [], values: [] };
      input.forEach((value, key) => {
        rows.labels.push(labelOf(value, key));
        rows.keys.push(key);
        rows.values.push(value);
      });
      const labels = Labels.of(where, input, rows.labels);
      const result = sortedMapOf(empty, slotsInOrder(rows, labelOrder, input));
      return { labels, result: oldIfSame(result, known?.memory.result) };
    },
    advance({ memory }, edits, input) {
      const { labels, edits: relabelled } = memory.labels.after(edits, input, labelOf);
      let { result } = memory;
      for (const { key, before, after } of relabelled) {
        if (before !== ABSENT && !equals(before, after)) result = result.delete([before, key]);
      }
      relabelled.forEach(({ key, after }, i) => {
        if (after !== ABSENT) result = result.set([after, key], edits[i]!.after);
      });
      if (result.size !== input.size) throw tieError();
      return { labels, result };
    },
  });
}
