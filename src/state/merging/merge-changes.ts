import { expected, optionsOf } from '../../guards/arguments.js';
import { reportingAs } from '../../guards/limits.js';
import { CONTAINER_WEIGHT, metered } from '../../guards/repeats.js';
import { show } from '../../guards/show.js';
import { ABSENT } from '../../kinds/absent.js';
import { isObject } from '../../kinds/kinds.js';
import { isComparable } from '../compare/versions.js';
import { editShapeOf, Shape } from '../containers/shapes.js';
import type { Container } from '../containers/shapes.js';
import type { Path } from '../paths/path-types.js';
import { mergeBiMaps } from './changes/bi-maps.js';
import { mergeChains, mergeKeyed, mergeMultiMaps, mergeRecords } from './changes/keyed.js';
import { mapVersions } from './changes/merger.js';
import type { Merger, Versions } from './changes/merger.js';
import { mergeNatives } from './changes/natives.js';
import { equalInOrder } from '../compare/equal-in-order.js';
import { mergeSequences } from './changes/sequences.js';
import { snapshotIfDraft } from '../../kinds/protocol.js';

/**
 * What the two sides of {@link mergeChanges} disagree on. A version that lacks the part lacks the
 * field. An index in `path` is the one in `base`. Types only, at no cost.
 *
 * @example
 * ```ts
 * const larger = ({ ours, theirs }: Conflict) => Math.max(Number(ours), Number(theirs));
 * mergeChanges({ seen: 1 }, { seen: 5 }, { seen: 3 }, { conflicts: larger }); // => { seen: 5 }
 * ```
 */
export interface Conflict {
  readonly path: Path;
  readonly base?: unknown;
  readonly ours?: unknown;
  readonly theirs?: unknown;
}

/**
 * Thrown by {@link mergeChanges} when the two sides clash. O(1).
 *
 * @example
 * ```ts
 * new MergeConflict([['title']]).paths; // => [['title']]
 * ```
 */
export class MergeConflict extends Error {
  override readonly name = 'MergeConflict' as const;

  constructor(
    /** The path of every conflict. */
    readonly paths: readonly Path[],
  ) {
    super(`mergeChanges: both sides changed ${show(paths)}; pass \`conflicts\` to settle that`);
  }
}

const WHERE = 'mergeChanges';

/**
 * Applies to `ours` what changed from `base` to `theirs`. It skips whatever they share, so between
 * versions it costs in proportion to the changes, and to the width of each native level on the way.
 *
 * `conflicts` settles each clash: it names the side that wins, or is a function that gives the value.
 * Where a side lacks the part, `undefined` from the function leaves it out.
 *
 * @throws MergeConflict if the sides clash and there is no `conflicts`.
 * @example
 * ```ts
 * const base = { title: 'Crash', tags: ['bug'] };
 * mergeChanges(base, { ...base, title: 'Hang' }, { ...base, tags: [] }); // => { title: 'Hang', tags: [] }
 * ```
 */
export function mergeChanges<T>(
  base: T,
  ours: T,
  theirs: T,
  options?: {
    readonly conflicts?: 'ours' | 'theirs' | ((conflict: Conflict) => unknown) | undefined;
  },
): T {
  const { conflicts } = optionsOf(WHERE, options);
  const isSide = conflicts === 'ours' || conflicts === 'theirs';
  if (!isSide && conflicts !== undefined && typeof conflicts !== 'function') {
    throw expected(WHERE, '"ours", "theirs" or a function as `conflicts`', conflicts);
  }
  const path: unknown[] = [];
  const unsettled: Path[] = [];
  const visit = metered(WHERE, (_base, versions) => mergeParts(versions, merger), weighMerge);
  const merger: Merger = {
    path,
    mergeAt(step, versions) {
      path.push(step);
      const merged = visit(versions.base, versions);
      path.pop();
      return merged;
    },
    settle(versions, ...steps) {
      if (isSide) return versions[conflicts];
      if (conflicts) return askFor(conflicts, [...path, ...steps], versions);
      unsettled.push([...path, ...steps]);
      return versions.ours;
    },
  };
  const result = reportingAs(WHERE, () => visit(base, { base, ours, theirs }));
  if (unsettled.length) throw new MergeConflict(unsettled);
  return result as T;
}

/** Merging a container that both sides changed costs a hundred times as much as writing one out. */
function weighMerge(base: unknown, { ours, theirs }: Versions): number {
  return isObject(base) && base !== ours && base !== theirs ? 100 * CONTAINER_WEIGHT : 1;
}

function askFor(resolve: (conflict: Conflict) => unknown, path: Path, versions: Versions): unknown {
  const present = Object.entries(versions).filter(([, part]) => part !== ABSENT);
  const value = resolve({ path, ...Object.fromEntries(present) });
  const isLacking = versions.ours === ABSENT || versions.theirs === ABSENT;
  return value === undefined && isLacking ? ABSENT : value;
}

function mergeParts(given: Versions, merger: Merger): unknown {
  if (Object.is(given.base, given.theirs)) return given.ours;
  const versions = mapVersions(given, snapshotIfDraft);
  const { base, ours, theirs } = versions;
  if (Object.is(base, theirs)) return ours;
  if (equalInOrder(base, ours)) return theirs;
  if (equalInOrder(base, theirs) || equalInOrder(ours, theirs)) return ours;
  const containers = versions as Versions<Container>;
  switch (commonShapeOf(containers)) {
    case Shape.Leaf:
      return merger.settle(versions);
    case Shape.Record:
      return mergeRecords(containers, merger);
    case Shape.Array:
    case Shape.List:
      return mergeSequences(containers, merger);
    case Shape.NativeMap:
    case Shape.NativeSet:
      return mergeNatives(containers, merger);
    case Shape.Map:
    case Shape.Set:
      return mergeKeyed(containers, merger);
    case Shape.BiMap:
      return mergeBiMaps(containers, merger);
    case Shape.MultiMap:
      return mergeMultiMaps(containers);
    case Shape.Chain:
      return mergeChains(containers, merger);
  }
}

/** Versions that are not containers of one sort are leaves. */
function commonShapeOf({ base, ours, theirs }: Versions<Container>): Shape {
  const shape = editShapeOf(base);
  const fits = (side: Container): boolean =>
    editShapeOf(side) === shape && isComparable(base, side, shape);
  return shape !== Shape.Leaf && fits(ours) && fits(theirs) ? shape : Shape.Leaf;
}
