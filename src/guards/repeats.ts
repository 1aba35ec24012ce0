/** Limits for the walks whose result depends on the path, and so cannot skip a repeated part. */
import { isObject } from '../kinds/kinds.js';
import { checkDepth, Limit } from './limits.js';

/** Throws if sharing has multiplied the work beyond what the size of the value justifies. */
export function checkRepeats(where: string, repeated: number, distinct: number): void {
  if (repeated > 1e6 + 1000 * distinct) {
    throw new RangeError(
      `${where}: shared parts exceed the limit of a million repeats plus 1,000 for each distinct part`,
    );
  }
}

/** What a container weighs, where any other part weighs 1. */
export const CONTAINER_WEIGHT = 10;

/** What a part weighs without its children: roughly the words of memory that writing it out takes. */
export function weightOf(part: unknown): number {
  if (typeof part === 'string') return 1 + (part.length >> 4);
  return isObject(part) ? CONTAINER_WEIGHT : 1;
}

/** Throws if the repeats weigh too much. By their count alone, a large value could repeat until memory ran out. */
export function checkRepeatedWeight(where: string, repeated: number, distinct: number): void {
  if (repeated > 1e7 + 10 * distinct) {
    throw new RangeError(
      `${where}: shared parts exceed the limit of ten million words of repeats plus ten times the value itself`,
    );
  }
}

/**
 * Wraps a recursive `visit`, for one walk, so that it refuses too much depth or repetition of `part`.
 * A walk whose visits cost more than writing a part out says so in `weigh`.
 */
export function metered<A, B, R>(
  where: string,
  visit: (part: A, other: B) => R,
  weigh: (part: A, other: B) => number = weightOf,
): (part: A, other: B) => R {
  const heavy = new Set<unknown>();
  let depth = 0;
  let met = 0;
  let repeated = 0;
  let repeatedWeight = 0;
  let distinctWeight = 0;
  let repeating = false;
  return (part, other) => {
    const metBefore = met;
    met++;
    if (repeating) {
      repeated++;
      repeatedWeight += weigh(part, other);
      checkRepeats(where, repeated, met - repeated);
      checkRepeatedWeight(where, repeatedWeight, distinctWeight);
    } else distinctWeight += weightOf(part);
    if (!isObject(part)) return visit(part, other);
    checkDepth(where, depth, part);
    depth++;
    const wasRepeating = repeating;
    repeating ||= heavy.has(part);
    const result = visit(part, other);
    repeating = wasRepeating;
    depth--;
    if (met - metBefore > Limit.Heavy) heavy.add(part);
    return result;
  };
}
