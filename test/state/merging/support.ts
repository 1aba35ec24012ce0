import { mergeChanges, MergeConflict } from 'hashwood';

/** The merge, or the paths of its conflicts. */
export function attempt(...versions) {
  try {
    return { merged: mergeChanges(...versions) };
  } catch (error) {
    if (error instanceof MergeConflict) return { paths: error.paths };
    throw error;
  }
}

export const favouring = (conflicts, ...versions) => mergeChanges(...versions, { conflicts });
