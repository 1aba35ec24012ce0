/** What the merge of one container needs from the whole merge. */

/** One part in all three versions. A version that lacks it holds ABSENT. */
export interface Versions<T = unknown> {
  readonly base: T;
  readonly ours: T;
  readonly theirs: T;
}

export type Side = 'ours' | 'theirs';

export const SIDES = ['ours', 'theirs'] as const;

export interface Merger {
  /** The steps to the container that is being merged. */
  readonly path: unknown[];
  /** Merges the child at `step`. ABSENT means that it goes. */
  readonly mergeAt: (step: unknown, versions: Versions) => unknown;
  /** Reports a conflict at `steps` below the container, and gives the value that settles it. */
  settle(versions: Versions, ...steps: unknown[]): unknown;
}

export function mapVersions<T, R>(versions: Versions<T>, read: (version: T) => R): Versions<R> {
  return { base: read(versions.base), ours: read(versions.ours), theirs: read(versions.theirs) };
}

/**
 * Reports a clash that belongs to no one child as a conflict of the whole container. An answer that
 * is one side's container decides the clash alone, so that the other side's remaining edits stay.
 */
export function settleWhole(
  versions: Versions,
  merger: Merger,
  mergeFavouring: (winner: Side) => unknown,
): unknown {
  const answer = merger.settle(versions);
  if (answer === versions.ours) return mergeFavouring('ours');
  return answer === versions.theirs ? mergeFavouring('theirs') : answer;
}
