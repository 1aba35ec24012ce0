/** How `autosave` settles the clashes that the user's options leave open. */
import { labelOf, numberer } from '../../state/merging/changes/likeness.js';
import { isSequence, lengthOf, shapeOf } from '../../state/containers/shapes.js';
import { mergeKeepingTuples } from '../../state/merging/merge-changes.js';
import type { Conflict, MergeOptions } from '../../state/merging/merge-changes.js';

/**
 * The later edit wins a clash. But one that only adds to a list has not seen the items that were
 * stored meanwhile, and must not take their place.
 */
export function keepingStoredItems({ whole }: MergeOptions): (conflict: Conflict) => unknown {
  return ({ path, base, ours, theirs }) => {
    const areLists = [base, ours, theirs].every((version) => isSequence(shapeOf(version)));
    if (!areLists || lengthOf(ours) <= lengthOf(base) || whole?.(base, path)) return ours;
    if (itemsNotIn(ours, base).length) return ours;
    const merged = mergeKeepingTuples(base, ours, theirs, {
      conflicts: 'ours',
      whole: (value, rest) => !!whole?.(value, [...path, ...rest]),
    });
    const dropped = itemsNotIn(merged, itemsNotIn(base, theirs));
    return (merged as unknown[]).concat(dropped);
  };
}

/** The items of `list` that `other` lacks. A row is known by its id. */
function itemsNotIn(other: unknown, list: unknown): unknown[] {
  const numberOf = numberer();
  const held = new Set([...(other as unknown[])].map((item) => numberOf(labelOf(item))));
  return [...(list as unknown[])].filter((item) => !held.has(numberOf(labelOf(item))));
}
