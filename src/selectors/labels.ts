/**
 * A view of labels holds what a callback gave for each entry of an input: its group, or its key in a
 * join. With these at hand, the callback runs once for a changed entry, and never for its old value.
 */
import { derivedEdits, withPlacements } from '../collections/internals.js';
import type { Derive, KeyEdit, OwnMap, View } from '../collections/internals.js';

interface Relabelling {
  /** For each edit to the input, in turn, the key's old and new label. */
  readonly edits: readonly KeyEdit[];
  readonly labels: View;
}

/** Follows the `edits` that lead to `input`. */
export function relabel(
  where: string,
  labels: View,
  edits: readonly KeyEdit[],
  input: OwnMap,
  labelOf: Derive,
): Relabelling {
  const relabelled = derivedEdits(where, labels, edits, labelOf);
  return { edits: relabelled, labels: withPlacements(labels, relabelled, input) };
}
