/**
 * The three-way merge. It walks the three versions together, and enters only the containers that
 * both sides changed. Each sort of container has its merge in `changes/`, which hands its children
 * back through a `Merger`:
 *
 *   keyed.ts, orders.ts, bi-maps.ts   records, maps and sets, by key
 *   listed.ts, rows.ts                native Maps and Sets, and lists with ids, as OrderedMaps
 *   sequences.ts                      any other list: item-edits.ts finds what each side did, and
 *                                     regions.ts lays the two over the base
 *
 * Invariants:
 *  1. Where one side left a part unchanged, the result is the other side's part, by reference.
 *  2. The result is ours with their changes made in it. If they bring nothing new, it is ours.
 *  3. A list whose items all have distinct ids merges as an OrderedMap of them would.
 *  4. In any other list, doubt about which item is which is a conflict.
 *  5. A leaf, and a container that is whole, is never put together from both sides.
 *  6. Every conflict goes through `Merger.settle`, and no version is written to.
 */
import { checkOptionalFunctions, expected, optionsOf } from '../../guards/arguments.js';
import { reportingAs } from '../../guards/limits.js';
import { CONTAINER_WEIGHT, metered } from '../../guards/repeats.js';
import { show } from '../../guards/show.js';
import { ABSENT } from '../../kinds/absent.js';
import { defineField } from '../../kinds/fields.js';
import { isObject } from '../../kinds/kinds.js';
import { isComparable } from '../compare/versions.js';
import { editShapeOf, Shape } from '../containers/shapes.js';
import type { Container } from '../containers/shapes.js';
import type { Path } from '../paths/path-types.js';
import { mergeBiMaps } from './changes/bi-maps.js';
import { mergeChains, mergeKeyed, mergeMultiMaps, mergeRecords } from './changes/keyed.js';
import { mapVersions } from './changes/merger.js';
import type { Merger, Versions } from './changes/merger.js';
import { mergeNatives } from './changes/listed.js';
import { mergeLists } from './changes/rows.js';
import { equalInOrder } from '../compare/equal-in-order.js';
import { snapshotIfDraft } from '../../kinds/protocol.js';

/**
 * What the two sides of {@link mergeChanges} disagree on. A version that lacks the part lacks the
 * field. An index in `path` is the one in `base`, or in `ours` for a row that both sides added. The
 * parts are the versions' own, so a conflict costs no copy.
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
  declare readonly name: 'MergeConflict';

  constructor(
    /** The path of every conflict. */
    readonly paths: readonly Path[],
  ) {
    super(`mergeChanges: both sides changed ${show(paths)}; pass \`conflicts\` to settle that`);
    defineField(this, 'name', 'MergeConflict');
  }
}

/** The options of `mergeChanges`, for the functions that pass them on. */
export type MergeOptions = NonNullable<Parameters<typeof mergeChanges>[3]>;

/** Whether a container that both sides changed is one value. */
type IsWhole = (versions: Versions) => boolean;

const WHERE = 'mergeChanges';

/**
 * Applies to `ours` what changed from `base` to `theirs`. It skips whatever they share, so between
 * versions it costs in proportion to the changes, and to the width of each native level on the way.
 *
 * `conflicts` settles each clash: it names the side that wins, or is a function that gives the value.
 * Where a side lacks the part, `undefined` from the function leaves it out.
 *
 * `whole(value, path)` says that a container in `base` is one value, such as the reference
 * `['web', 1]`. If both sides changed it, that is a conflict, and it is not merged part by part.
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
    readonly whole?: ((value: unknown, path: Path) => boolean) | undefined;
  },
): T {
  return merge({ base, ours, theirs }, options, () => false) as T;
}

/**
 * As `mergeChanges`, but an array of two or three primitives that has that length in all three
 * versions is whole too. It is most likely a reference or a point, which nobody wants half of.
 */
export function mergeKeepingTuples<T>(base: T, ours: T, theirs: T, options?: MergeOptions): T {
  return merge({ base, ours, theirs }, options, areTuples) as T;
}

function areTuples({ base, ours, theirs }: Versions): boolean {
  if (!Array.isArray(base) || base.length < 2 || base.length > 3) return false;
  return [base, ours, theirs].every(
    (version) =>
      Array.isArray(version) && version.length === base.length && !version.some(isObject),
  );
}

/** As `checkMergeOptions`, for a function that takes them as its option `merge`. */
export function checkMergeField(where: string, merge: MergeOptions | undefined): MergeOptions {
  if (merge !== undefined && !isObject(merge)) {
    throw expected(where, '{ conflicts, whole } as `merge`', merge);
  }
  return checkMergeOptions(where, merge);
}

/** Gives the options, or throws a TypeError under the name `where`. */
function checkMergeOptions(where: string, options: MergeOptions | undefined): MergeOptions {
  const { conflicts, whole } = optionsOf(where, options);
  const isSide = conflicts === 'ours' || conflicts === 'theirs';
  if (!isSide && conflicts !== undefined && typeof conflicts !== 'function') {
    throw expected(where, '"ours", "theirs" or a function as `conflicts`', conflicts);
  }
  checkOptionalFunctions(where, { whole }, ['whole']);
  return { conflicts, whole };
}

function merge(roots: Versions, given: MergeOptions | undefined, isAlwaysWhole: IsWhole): unknown {
  const { conflicts, whole } = checkMergeOptions(WHERE, given);
  const path: unknown[] = [];
  const unsettled: Path[] = [];
  const isWhole: IsWhole = (versions) =>
    isAlwaysWhole(versions) || !!whole?.(versions.base, [...path]);
  const visit = metered(
    WHERE,
    (_base, versions) => mergeParts(versions, merger, isWhole),
    weighMerge,
  );
  const merger: Merger = {
    path,
    mergeAt(step, versions) {
      path.push(step);
      const merged = visit(versions.base, versions);
      path.pop();
      return merged;
    },
    settle(versions, ...steps) {
      if (typeof conflicts === 'string') return versions[conflicts];
      if (conflicts) return askFor(conflicts, [...path, ...steps], versions);
      unsettled.push([...path, ...steps]);
      return versions.ours;
    },
  };
  const result = reportingAs(WHERE, () => visit(roots.base, roots));
  if (unsettled.length) throw new MergeConflict(unsettled);
  return result;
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

function mergeParts(given: Versions, merger: Merger, isWhole: IsWhole): unknown {
  if (Object.is(given.base, given.theirs)) return given.ours;
  const versions = mapVersions(given, snapshotIfDraft);
  const { base, ours, theirs } = versions;
  if (Object.is(base, theirs)) return ours;
  if (equalInOrder(base, ours)) return theirs;
  if (equalInOrder(base, theirs) || equalInOrder(ours, theirs)) return ours;
  const containers = versions as Versions<Container>;
  const shape = commonShapeOf(containers);
  if (shape === Shape.Leaf || isWhole(versions)) return merger.settle(versions);
  switch (shape) {
    case Shape.Record:
      return mergeRecords(containers, merger);
    case Shape.Array:
    case Shape.List:
      return mergeLists(containers, merger);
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
