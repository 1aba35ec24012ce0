import { checkFunction, expected } from '../../guards/arguments.js';
import { reportingAs, unlessTooDeep } from '../../guards/limits.js';
import { metered } from '../../guards/repeats.js';
import { ABSENT } from '../../kinds/absent.js';
import { layersOf, sameTypeAndRule, TRAITS } from '../../kinds/protocol.js';
import type { Pair } from '../../kinds/protocol.js';
import { equals } from '../../value/equals.js';
import { matchNative } from '../../value/match-native.js';
import { isAmbiguous, isWritable, Shape, shapeOf } from '../containers/shapes.js';
import type { Container } from '../containers/shapes.js';
import type { Path } from '../paths/path-types.js';
import { childPairs, editsBetween } from './versions.js';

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

  const sameAt = (step: unknown, x: unknown, y: unknown): boolean => {
    path.push(step);
    const result = same(x, y);
    path.pop();
    return result;
  };

  const sameParts = metered(where, (x: unknown, y: unknown): boolean => {
    const shape = shapeOf(x);
    if (x === y || !isWritable(shape) || shape !== shapeOf(y)) return equals(x, y);
    const before = cycles;
    const mark = trail.length;
    trail.push([x, y]);
    assumed.set(x, (assumed.get(x) ?? new Set()).add(y));
    const result = sameChildren(x as Container, y as Container, shape);
    if (!result || cycles === before) withdraw(mark);
    return result;
  });

  const withdraw = (mark: number): void => {
    for (const [x, y] of trail.splice(mark)) assumed.get(x)!.delete(y);
  };

  // Plain loops keep the frames small, and 500 levels of them must fit on the stack.
  const sameChildren = (x: Container, y: Container, shape: Shape): boolean => {
    if (TRAITS in x && !(sameTypeAndRule(x, y) && sameOrder(x, y))) return false;
    if (shape === Shape.NativeMap && !(hasSteps(x) && hasSteps(y))) {
      const sameEntry = (p: Pair, q: Pair): boolean =>
        equals(p[0], q[0]) && sameAt(p[0], p[1], q[1]);
      return matchNative(x as unknown as Native, y as unknown as Native, sameEntry, true);
    }
    const isChain = shape === Shape.Chain;
    if (isChain && layersOf(x).length !== layersOf(y).length) return false;
    const pairs = isChain ? editsBetween(x, y) : childPairs(x, y, shape);
    let result = true;
    for (let at = 0; result && at < pairs.length; at++) {
      const { key, before, after } = pairs[at]!;
      path.push(key);
      result = isChain
        ? sameChildren(before as Container, after as Container, Shape.Map)
        : same(before, after);
      path.pop();
    }
    return result;
  };
  return reportingAs(where, () => same(a, b));
}

type Native = Map<unknown, unknown>;

/** Whether each key of a native Map can serve as a step: none is cyclic, and no two are equal. */
function hasSteps(native: unknown): boolean {
  return !unlessTooDeep(isAmbiguous, native, true);
}

/** Whether the keys that two like collections have in common are the same, and stand in one order. */
function sameOrder(a: Container, b: Container): boolean {
  const { shape, order, equivalence } = a[TRAITS];
  if (shape !== 'map' || !order) return true;
  const common = (from: Container, other: Container): unknown[] =>
    [...from.keys()].filter((key) => other.has(key));
  const theirs = common(b, a);
  return common(a, b).every((key, i) => (equivalence ?? { equals }).equals(key, theirs[i]));
}
