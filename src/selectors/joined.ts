import {
  derivedEdits,
  freshView,
  maySeeKey,
  viewOfRows,
  viewWith,
  withPlacements,
} from '../collections/internals.js';
import type { Derive, KeyEdit, OwnMap, Placement, View } from '../collections/internals.js';
import type { KeyArgument } from '../collections/types/collection.js';
import type { PersistentMap, ReadableMap } from '../collections/types/map.js';
import { checkFunction, expected } from '../guards/arguments.js';
import { refuseDraft } from '../guards/foreign-drafts.js';
import { ABSENT } from '../kinds/absent.js';
import { TRAITS, traitsOf } from '../kinds/protocol.js';
import { copyKey } from '../value/copy-key.js';
import { editBudget, incremental, refuseOwnDraft } from './incremental.js';
import type { Known, Steps } from './incremental.js';
import { relabel } from './labels.js';
import { keysPointingTo, pointersFor, withRetargeted } from './pointers.js';
import type { Pointers } from './pointers.js';
import { holdsEntry, oldResultFinder } from './reuse.js';
import { changedKeys, RightSide } from './right-side.js';
import type { RightMap } from './right-side.js';
import type { WithValues } from './types.js';

type Combine = (value: unknown, other: unknown, key: unknown) => unknown;

interface Join extends View {
  readonly right: RightSide;
  /** The other key of each left key. */
  readonly targets: View;
  /** Made at the first edit to the right side, which many joins never see. */
  readonly pointers: Pointers | undefined;
}

const WHERE = 'joined';

/**
 * Makes a selector that combines each entry of a map with the value that a second map has under
 * `otherKeyOf(value, key)`, or with `undefined`. The result has the first map's type, keys and order.
 * The first call is O(n), and so is the first edit to the second map. After that an edit costs
 * O(log n) for each row that it reaches.
 *
 * @example
 * ```ts
 * const withOwner = joined(
 *   (task: { owner: number }) => task.owner,
 *   (_task, user: { name: string } | undefined) => user?.name,
 * );
 * const users = HashMap.from([[7, { name: 'Ada' }]]);
 * withOwner(HashMap.from({ a: { owner: 7 } }), users).get('a'); // => 'Ada'
 * ```
 */
export function joined<V, J, O, W, K = unknown>(
  otherKeyOf: (value: V, key: K) => J,
  combine: (value: V, other: O | undefined, key: K) => W,
): <M extends PersistentMap<K, V>, RightKey>(
  left: M,
  right: ReadableMap<RightKey, O> & Accepts<RightKey, J>,
) => WithValues<M, W>;
export function joined(otherKeyOf: Derive, combine: Combine): unknown {
  checkFunction(WHERE, otherKeyOf);
  checkFunction(WHERE, combine);
  return incremental(WHERE, new Joiner(otherKeyOf, combine));
}

/** Refuses a map whose keys could never be found. The error then names both. A row may also point nowhere. */
type Accepts<RightKey, J> = [NonNullable<J>] extends [KeyArgument<RightKey>]
  ? unknown
  : [RightKey] extends [J]
    ? unknown
    : { keysDoNotFit: { rowsPointTo: J; rightMapHas: RightKey } };

function checkRight(right: unknown): asserts right is RightMap {
  const shape = traitsOf(right)?.shape;
  const isMap = shape === 'map' || shape === 'bimap' || shape === 'chain';
  refuseOwnDraft(WHERE, right);
  // A native Map could change without becoming another object.
  if (isMap) return;
  throw expected(WHERE, 'a hashwood map as the right side', right);
}

class Joiner implements Steps<Join, RightMap> {
  readonly checkOther = checkRight;

  constructor(
    private readonly otherKeyOf: Derive,
    private readonly combine: Combine,
  ) {}

  start(left: OwnMap, known: Known<Join> | undefined, map: RightMap): Join {
    const last = known?.memory;
    return this.readAll(left, map === last?.right.map ? last.right : new RightSide(map), known);
  }

  private targetFinder({ map }: RightSide): Derive {
    const { otherKeyOf } = this;
    return map[TRAITS].equivalence ? otherKeyOf : (value, key) => copyKey(otherKeyOf(value, key));
  }

  /** Reads every row, and combines only those that differ from what is known. */
  private readAll(left: OwnMap, right: RightSide, known: Known<Join> | undefined): Join {
    const last = known?.memory;
    const { combine } = this;
    const targetOf = this.targetFinder(right);
    const oldRowOf = known && oldResultFinder(known.input, known.memory.result);
    const withKeys = !!known || maySeeKey(this.otherKeyOf) || maySeeKey(combine, 2);
    const combined = new Array<unknown>(left.size);
    const targets = viewOfRows(left, withKeys, (value, key, position) => {
      const target = refuseDraft(WHERE, targetOf(value, key));
      const other = right.get(target);
      const isSameOther =
        last && (right === last.right || Object.is(other, last.right.get(target)));
      const old = isSameOther ? oldRowOf!(value, key) : ABSENT;
      combined[position] = old === ABSENT ? refuseDraft(WHERE, combine(value, other, key)) : old;
      return target;
    });
    const { state, result } = freshView(viewWith(left, combined), last);
    return { state, result, right, targets, pointers: undefined };
  }

  advance(
    known: Known<Join>,
    leftEdits: readonly KeyEdit[],
    left: OwnMap,
    map: RightMap,
  ): Join | undefined {
    const last = known.memory;
    // Under an equivalence the other keys are not copied, so they cannot serve under another rule.
    if (map[TRAITS].equivalence !== last.right.map[TRAITS].equivalence) return undefined;
    const budget = editBudget(left);
    const rightKeys = changedKeys(last.right.map, map, budget);
    if (!rightKeys) return undefined;
    // The index lacks the rows that point to a blank key.
    if (rightKeys.some((key) => last.right.isBlank(key))) return undefined;
    const right = map === last.right.map ? last.right : last.right.withMap(map);

    const targetOf = this.targetFinder(right);
    const { labels: targets, edits: retargeted } = relabel(
      WHERE,
      last.targets,
      leftEdits,
      left,
      targetOf,
    );
    let pointers = last.pointers && withRetargeted(last.pointers, retargeted, left, right);
    if (rightKeys.length) pointers ??= pointersFor(targets.result, right);
    const reached = rightKeys.map((key) => keysPointingTo(pointers!, key) ?? left.clear());
    if (reached.reduce((sum, keys) => sum + keys.size, 0) > budget) {
      return { ...this.readAll(left, right, known), pointers };
    }

    const rowOf: Derive = (value, key) =>
      this.combine(value, right.get(targets.result.get(key)), key);
    const placements: Placement[] = derivedEdits(WHERE, last, leftEdits, rowOf);
    const later: Placement[] = [];
    reached.forEach((keys, i) => {
      const other = right.get(rightKeys[i]);
      keys.forEach((_, key) => {
        const value = left.get(key);
        // A row that changed on the left has been combined with the new right side already.
        const isDone = leftEdits.length > 0 && !holdsEntry(known.input, key, value);
        if (!isDone)
          later.push({ key, after: refuseDraft(WHERE, this.combine(value, other, key)) });
      });
    });
    const { state, result } = withPlacements(last, [...placements, ...later], left);
    return { state, result, right, targets, pointers };
  }
}
