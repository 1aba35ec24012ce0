import { checkIterable } from '../guards/arguments.js';

/**
 * Iterates over every tuple that takes one item from each iterable; the last varies fastest. Each
 * iterable is read once, and only as far as needed. O(number of iterables) a tuple.
 *
 * @example
 * ```ts
 * [...cartesianProduct(['S', 'M'], [1, 2])]; // => [['S', 1], ['S', 2], ['M', 1], ['M', 2]]
 * ```
 */
export function cartesianProduct<T extends unknown[]>(
  ...iterables: { [I in keyof T]: Iterable<T[I]> }
): IteratorObject<T, undefined> {
  for (const items of iterables) checkIterable('cartesianProduct', items);
  return tuplesOf(iterables) as IteratorObject<T, undefined>;
}

/** One place of an odometer: the items read so far, and which of them is showing. */
interface Wheel {
  source: Iterator<unknown> | undefined;
  readonly items: unknown[];
  at: number;
}

/** Shows the next item; or goes back to the first, and returns false. */
function turn(wheel: Wheel): boolean {
  wheel.at++;
  if (wheel.at < wheel.items.length) return true;
  const step = wheel.source?.next();
  if (step && !step.done) {
    wheel.items.push(step.value);
    return true;
  }
  wheel.source = undefined;
  wheel.at = 0;
  return false;
}

function* tuplesOf(iterables: Iterable<unknown>[]): Generator<unknown[], undefined> {
  const wheels = iterables.map((items): Wheel => ({
    source: items[Symbol.iterator](),
    items: [],
    at: -1,
  }));
  const fastestFirst = [...wheels].reverse();
  try {
    if (!wheels.every(turn)) return;
    do yield wheels.map(({ items, at }) => items[at]);
    while (fastestFirst.some(turn));
  } finally {
    for (const { source } of wheels) source?.return?.();
  }
}
