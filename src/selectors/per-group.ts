import { derivedEdits, freshView, viewOf, withPlacements } from '../collections/internals.js';
import type { Derive, OwnMap, View } from '../collections/internals.js';
import type { PersistentMap } from '../collections/types/map.js';
import { checkFunction, expected } from '../guards/arguments.js';
import { ABSENT } from '../kinds/absent.js';
import { incremental } from './incremental.js';
import { holdsKey, reusing } from './reuse.js';
import type { Applied, InputOf, ValueOf, WithValues } from './types.js';

type Selector = (group: unknown) => unknown;

interface Selections extends View {
  /** The selector of each key. */
  readonly selectors: OwnMap;
}

/**
 * Makes a selector that runs one selector on each value of a map, such as each group from
 * {@link grouped}. `make` is called when a key arrives, and its selector is dropped when the key leaves.
 * Each call costs O(log n) for each group that changed, plus what that group's selector costs.
 *
 * @typeParam S The selector of one group.
 * @typeParam G The key of a group.
 * @example
 * ```ts
 * const byParity = grouped((n: number) => n % 2);
 * const eachSorted = perGroup(() => sorted((n: number) => -n));
 * eachSorted(byParity(HashMap.from({ a: 1, b: 2, c: 3 }))).get(1)?.first(); // => [[-3, 'c'], 3]
 * ```
 */
export function perGroup<S extends (group: never) => unknown, G = unknown>(
  make: (key: G) => S,
): <M extends PersistentMap<G, InputOf<S>>>(groups: M) => WithValues<M, Applied<S, ValueOf<M>>>;
export function perGroup(make: (key: unknown) => unknown): unknown {
  const where = 'perGroup';
  checkFunction(where, make);
  const selectorFor = (key: unknown): Selector => {
    const selector = make(key);
    if (typeof selector !== 'function')
      throw expected(where, 'its callback to give a selector', selector);
    return selector as Selector;
  };
  return incremental<Selections>(where, {
    start(input, known) {
      const old = known?.memory.selectors;
      const selectors = viewOf(where, input, (_, key) =>
        old && holdsKey(old, key) ? old.get(key) : selectorFor(key),
      ).result;
      const select: Derive = (group, key) => (selectors.get(key) as Selector)(group);
      const view = viewOf(
        where,
        input,
        known ? reusing(select, known.input, known.memory) : select,
      );
      return { ...freshView(view, known?.memory), selectors };
    },
    advance({ memory }, edits, input) {
      let { selectors } = memory;
      for (const { key, after } of edits) if (after === ABSENT) selectors = selectors.delete(key);
      for (const { key, before } of edits)
        if (before === ABSENT) selectors = selectors.set(key, selectorFor(key));
      const select: Derive = (group, key) => (selectors.get(key) as Selector)(group);
      const { state, result } = withPlacements(
        memory,
        derivedEdits(where, memory, edits, select),
        input,
      );
      return { state, result, selectors };
    },
  });
}
