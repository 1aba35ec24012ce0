import { isContainer, isObject, kindOfObject } from '../kinds/kinds.js';

export const enum Limit {
  Depth = 500,
  /** A part is worth remembering once walking it has met this many objects, or eight times as many parts. */
  Heavy = 64,
}

/** How much all walks have read, as `Limit.Heavy` counts. Only its growth is read, so it may wrap round. */
let met = 0;

/** Tells the walks under way that a container of `width` parts is read, so that a wide one is heavy. */
export function countParts(width: number): void {
  met = (met + (width >> 3)) | 0;
}

const TOO_DEEP = ': the value is cyclic or exceeds the limit of 500 nested containers';

export function tooDeep(where: string): RangeError {
  return new RangeError(where + TOO_DEEP);
}

export function isTooDeep(error: unknown): boolean {
  return error instanceof RangeError && error.message.endsWith(TOO_DEEP);
}

/** What `read` gives for `value`, or `fallback` if the value is cyclic or too deep for it. */
export function unlessTooDeep<R>(read: (value: unknown) => R, value: unknown, fallback: R): R {
  try {
    return read(value);
  } catch (error) {
    if (isTooDeep(error)) return fallback;
    throw error;
  }
}

/** Throws unless `value` may stand inside `depth` containers. */
export function checkDepth(where: string, depth: number, value: unknown): void {
  if (
    depth >= Limit.Depth &&
    (depth > Limit.Depth || (isObject(value) && isContainer(kindOfObject(value))))
  )
    throw tooDeep(where);
}

/** Within `asOneWalk`: what makes each walk forget, once that ends. */
let forgetters: Set<() => void> | undefined;

/** Does `work`, which changes no value, so that a heavy part is visited once for all its walks. */
export function asOneWalk<T>(work: () => T): T {
  if (forgetters) return work();
  const own = (forgetters = new Set<() => void>());
  try {
    return work();
  } finally {
    forgetters = undefined;
    for (const forget of own) forget();
  }
}

/**
 * Makes a recursive, pure `visit` safe on any value: the result refuses nesting past the limit, and
 * visits a heavy part once however often the value repeats it. `visit` recurses through the result.
 *
 * The depth carries through users' methods that call back in. Nothing outlives the outermost call.
 */
export function bounded<A, R, B = void>(
  where: string,
  visit: (a: A, b: B) => R,
): (a: A, b: B) => R {
  let depth = 0;
  let known: Map<A, Map<B, R>> | undefined;
  const forget = (): void => (known = undefined);
  return (a, b) => {
    const results = known?.get(a);
    if (results?.has(b)) return results.get(b) as R;
    checkDepth(where, depth, a);
    const metBefore = met;
    met = (met + 1) | 0;
    depth++;
    try {
      const result = visit(a, b);
      if (((met - metBefore) | 0) > Limit.Heavy) {
        known ??= new Map();
        known.set(a, (results ?? new Map<B, R>()).set(b, result));
      }
      return result;
    } finally {
      depth--;
      if (depth === 0 && known) {
        if (forgetters) forgetters.add(forget);
        else forget();
      }
    }
  };
}

/** Makes a pure test of two values answer from memory for a heavy pair that it was asked before. */
export function remembering(
  test: (a: unknown, b: unknown) => boolean,
): (a: unknown, b: unknown) => boolean {
  let known: Map<unknown, Map<unknown, boolean>> | undefined;
  return (a, b) => {
    const results = known?.get(a);
    if (results?.has(b)) return results.get(b)!;
    const metBefore = met;
    const result = test(a, b);
    if (((met - metBefore) | 0) > Limit.Heavy) {
      known ??= new Map();
      known.set(a, (results ?? new Map<unknown, boolean>()).set(b, result));
    }
    return result;
  };
}

/** The error to throw on from `where`: the nesting limit is reported under the caller's name. */
export function errorUnder(where: string, error: unknown): unknown {
  return isTooDeep(error) ? tooDeep(where) : error;
}

/** Does `work`, and reports the nesting limit under the name `where`. */
export function reportingAs<T>(where: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw errorUnder(where, error);
  }
}
