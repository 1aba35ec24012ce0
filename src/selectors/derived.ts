/** The selectors that give a map of their input's type. */
import {
  derivedEdits,
  freshView,
  viewOf,
  viewOfPassing,
  withPlacements,
} from '../collections/internals.js';
import type { Derive, View } from '../collections/internals.js';
import { checkFunction } from '../guards/arguments.js';
import { ABSENT } from '../kinds/absent.js';
import { incremental } from './incremental.js';
import type { Steps } from './incremental.js';
import { reusing } from './reuse.js';
import type { MapSelector } from './types.js';

function derived(where: string, derive: Derive, start: Steps<View>['start']): unknown {
  return incremental<View>(where, {
    start: (input, known, other) => freshView(start(input, known, other), known?.memory),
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
  const kept: Derive = (value, key) => (test(value, key) ? value : ABSENT);
  return derived('filtered', kept, (input) => viewOfPassing(input, test));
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
  return derived('mapped', map, (input, known) =>
    viewOf('mapped', input, known ? reusing(map, known.input, known.memory) : map),
  );
}
