/** The selectors that give a map of their input's type. */
import { derivedEdits, freshView, viewOf, withPlacements } from '../collections/internals.js';
import type { Derive, View } from '../collections/internals.js';
import { checkFunction } from '../guards/arguments.js';
import { ABSENT } from '../kinds/absent.js';
import { incremental } from './incremental.js';
import { reusing } from './reuse.js';
import type { MapSelector } from './types.js';

/** @param reuses Whether a result may be an object of its own, which an unchanged entry must keep. */
function derived(where: string, derive: Derive, reuses: boolean): unknown {
  return incremental<View>(where, {
    start(input, known) {
      const each = reuses && known ? reusing(derive, known.input, known.memory) : derive;
      return freshView(viewOf(where, input, each), known?.memory);
    },
    advance: ({ memory: view }, edits, input) =>
      withPlacements(view, derivedEdits(where, view, edits, derive), input),
  });
}

/**
 * Makes a selector for the entries that pass `test`, in the input's order. The first call is O(n);
 * each later one is O(log n) for each entry that changed.
 *
 * @example
 * ```ts
 * const open = filtered((task: { done: boolean }) => !task.done);
 * const tasks = HashMap.from({ a: { done: false }, b: { done: true } });
 * open(tasks).size; // => 1
 * open(tasks) === open(tasks.delete('b')); // => true
 * ```
 */
export function filtered<V, W extends V, K = unknown>(
  test: (value: V, key: K) => value is W,
): MapSelector<K, V, W>;
/** As above, for a test that is no type guard. */
export function filtered<V, K = unknown>(test: (value: V, key: K) => unknown): MapSelector<K, V>;
export function filtered(test: Derive): unknown {
  checkFunction('filtered', test);
  return derived('filtered', (value, key) => (test(value, key) ? value : ABSENT), false);
}

/**
 * Makes a selector for what `map` makes of each value, in the input's order. The first call is O(n);
 * each later one is O(log n) for each entry that changed.
 *
 * @example
 * ```ts
 * const names = mapped((user: { name: string }) => user.name);
 * names(HashMap.from([[7, { name: 'Ada' }]])).get(7); // => 'Ada'
 * ```
 */
export function mapped<V, W, K = unknown>(map: (value: V, key: K) => W): MapSelector<K, V, W>;
export function mapped(map: Derive): unknown {
  checkFunction('mapped', map);
  return derived('mapped', map, true);
}
