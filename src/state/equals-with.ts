import { blaming, checkFunction, expected } from '../value/checks.js';
import { equals } from '../value/equals.js';
import { isTooDeep } from '../value/limits.js';
import { matchNative } from '../value/match.js';
import { metered } from '../value/meter.js';
import { alike, layersOf, TRAITS } from '../value/protocol.js';
import { ABSENT } from '../value/slots.js';
import {
  childOf,
  entriesOf,
  isAmbiguous,
  isWritable,
  Level,
  levelOf,
  stepFinder,
} from './levels.js';
import type { Store } from './levels.js';
import type { Path } from './path-types.js';

/**
 * As {@link equals}, but `decide` sees each pair of parts first, and may settle it by returning a
 * boolean. A part that only one side has meets `undefined`. Keys and set members are not offered, nor
 * the insides of a part that both sides share. O(size of the values).
 *
 * @example
 * ```ts
 * const ignoreId = (_x: unknown, _y: unknown, path: Path) => path.at(-1) === 'id' || undefined;
 * equalsWith([{ id: 1, name: 'Ada' }], [{ id: 2, name: 'Ada' }], ignoreId); // => true
 * ```
 */
export function equalsWith(
  a: unknown,
  b: unknown,
  decide: (x: unknown, y: unknown, path: Path) => boolean | undefined,
): boolean {
  const where = 'equalsWith';
  checkFunction(where, decide);
  const path: unknown[] = [];
  // The pairs taken to be equal: those being compared, and those that a cycle ties to one of them.
  const assumed = new Map<unknown, Set<unknown>>();
  const trail: [unknown, unknown][] = [];
  let cycles = 0;

  const same = (x: unknown, y: unknown): boolean => {
    const verdict = decide(x === ABSENT ? undefined : x, y === ABSENT ? undefined : y, [...path]);
    if (typeof verdict === 'boolean') return verdict;
    if (verdict !== undefined)
      throw expected(where, 'a boolean or undefined as a verdict', verdict);
    if (!assumed.get(x)?.has(y)) return sameParts(x, y);
    cycles++;
    return true;
  };

  const sameAt = (step: unknown, x: unknown, y: unknown, test = same): boolean => {
    path.push(step);
    const result = test(x, y);
    path.pop();
    return result;
  };

  const sameParts = metered(where, (x: unknown, y: unknown): boolean => {
    const level = levelOf(x);
    if (x === y || !isWritable(level) || level !== levelOf(y)) return equals(x, y);
    const before = cycles;
    const mark = trail.push([x, y]) - 1;
    assumed.set(x, (assumed.get(x) ?? new Set()).add(y));
    const result = sameChildren(x, y);
    if (!result || cycles === before) {
      for (const [left, right] of trail.splice(mark)) assumed.get(left)!.delete(right);
    }
    return result;
  });

  const sameChildren = (x: unknown, y: unknown): boolean => {
    const level = levelOf(x);
    const [left, right] = [x as Store, y as Store];
    if (TRAITS in left && !(alike(left, right) && sameOrder(left, right))) return false;
    if (level === Level.Chain) {
      const [mine, theirs] = [layersOf(left), layersOf(right)];
      const sameLayer = (layer: unknown, i: number): boolean =>
        sameAt(i, layer, theirs[i], sameChildren);
      return mine.length === theirs.length && mine.every(sameLayer);
    }
    if (level === Level.NativeMap && !(hasSteps(x) && hasSteps(y))) {
      type Native = Map<unknown, unknown>;
      return matchNative(
        x as Native,
        y as Native,
        (p, q) => equals(p[0], q[0]) && sameAt(p[0], p[1], q[1]),
      );
    }
    const [inLeft, inRight] = [stepFinder(x, level), stepFinder(y, level)];
    for (const [step, child] of entriesOf(x, level)) {
      if (!sameAt(step, child, childOf(y, level, inRight(step)))) return false;
    }
    for (const [step, child] of entriesOf(y, level)) {
      if (childOf(x, level, inLeft(step)) === ABSENT && !sameAt(step, ABSENT, child)) return false;
    }
    return true;
  };
  return blaming(where, () => same(a, b));
}

/** Whether each key of a native Map can serve as a step: none is cyclic, and no two are equal. */
function hasSteps(native: unknown): boolean {
  try {
    return !isAmbiguous(native);
  } catch (error) {
    if (isTooDeep(error)) return false;
    throw error;
  }
}

/** Whether the keys that two like collections have in common are the same, and stand in one order. */
function sameOrder(a: Store, b: Store): boolean {
  const { shape, order, equivalence } = a[TRAITS];
  if (shape !== 'map' || !order) return true;
  const common = (from: Store, other: Store): unknown[] =>
    [...from.keys()].filter((key) => other.has(key));
  const theirs = common(b, a);
  return common(a, b).every((key, i) => (equivalence ?? { equals }).equals(key, theirs[i]));
}
