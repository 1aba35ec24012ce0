/** How `autosave` settles the clashes that the user's options leave open. */
import { labelOf, numberer } from '../../state/merging/changes/likeness.js';
import { isSequence, lengthOf, shapeOf } from '../../state/containers/shapes.js';
import type { Conflict, MergeOptions } from '../../state/merging/merge-changes.js';

/**
 * For the edits that were made while loading. They win a clash, but one that adds to an empty list
 * has not seen the stored items, and must not take the place of them all.
 */
export function keepingStoredItems({ whole }: MergeOptions): (conflict: Conflict) => unknown {
  return ({ path, base, ours, theirs }) => {
    const areLists = [base, ours, theirs].every((version) => isSequence(shapeOf(version)));
    if (!areLists || lengthOf(base) || whole?.(base, path)) return ours;
    const numberOf = numberer();
    const added = new Set([...(ours as unknown[])].map((item) => numberOf(labelOf(item))));
    const others = [...(theirs as unknown[])].filter((item) => !added.has(numberOf(labelOf(item))));
    return (ours as unknown[]).concat(others);
  };
}
