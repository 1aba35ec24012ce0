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

/** Wraps a recursive `visit`, for one walk, so that it refuses too much depth or repetition of `part`. */
export function metered<A, B, R>(
  where: string,
  visit: (part: A, other: B) => R,
): (part: A, other: B) => R {
  const heavy = new Set<unknown>();
  let depth = 0;
  let met = 0;
  let repeated = 0;
  let repeating = false;
  return (part, other) => {
    const metBefore = met;
    met++;
    if (repeating) {
      repeated++;
      checkRepeats(where, repeated, met - repeated);
    }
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
