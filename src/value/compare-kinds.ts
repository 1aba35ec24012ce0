/** The order of all values, kind by kind. `compare` puts short cuts for common keys in front of it. */
import { bounded, countParts } from '../guards/limits.js';
import { checkHoles, Holes } from '../guards/holes.js';
import { valueTypeOf } from '../kinds/declared.js';
import { isPrimitive } from '../kinds/groups.js';
import { isScalarRun, Kind, kindOf, scalarsOf, tagOf } from '../kinds/kinds.js';
import type { Instance } from '../kinds/kinds.js';
import { holdsPairs, layersOf, sameTypeAndRule, TRAITS } from '../kinds/protocol.js';
import type { AnyCollection } from '../kinds/protocol.js';
import { equals } from './equals.js';

/** Gives what `compare` does. */
export function compareByKind(a: unknown, b: unknown): number {
  if (a === b) return 0;
  const kind = kindOf(a);
  const difference = kind - kindOf(b);
  if (difference) return Math.sign(difference);
  if (!isPrimitive(kind)) return compareObjects(a as object, b as object);
  // Only NaN differs from itself.
  if (a !== a) return b !== b ? 0 : 1;
  return (a as number) > (b as number) ? 1 : -1;
}

type Order<T> = (a: T, b: T) => number;

const compareObjects = /* @__PURE__ */ bounded('compare', (a: object, b: object): number => {
  const kind = kindOf(a);
  if (kind === Kind.Array) return compareRuns(a, b);
  if (kind === Kind.Record) return compareUnordered(Object.entries(a), Object.entries(b), true);
  if (isScalarRun(kind)) {
    return compareByKind(tagOf(a), tagOf(b)) || compareRuns(scalarsOf(a, kind), scalarsOf(b, kind));
  }
  if (kind === Kind.Collection) return compareCollections(a as AnyCollection, b as AnyCollection);
  if (kind === Kind.Declared) return valueTypeOf(a)!.compare(a, b);
  if (kind === Kind.Map || kind === Kind.Set) {
    return compareUnordered(a as Set<unknown>, b as Set<unknown>, kind === Kind.Map);
  }
  return compareOpaque(a, b);
});

function compareItems<T>(a: ArrayLike<T>, b: ArrayLike<T>, order: Order<T>): number {
  countParts(a.length);
  for (let i = 0; i < a.length && i < b.length; i++) {
    // Not at the start, so that an early difference is still an answer.
    if (i === Holes.Listed) checkHoles(a.length < b.length ? a : b);
    const result = order(a[i] as T, b[i] as T);
    if (result) return result;
  }
  return Math.sign(a.length - b.length);
}

/** Compares two runs of values item by item, without counting a level of nesting. */
export function compareRuns(a: unknown, b: unknown): number {
  return compareItems(a as unknown[], b as unknown[], compareByKind);
}

function compareUnordered(a: Iterable<unknown>, b: Iterable<unknown>, pairs: boolean): number {
  // Members are boxed because `sort` puts a bare undefined last without asking.
  const sorted = (items: Iterable<unknown>): unknown[] =>
    Array.from(items, (item) => (pairs ? item : [item])).sort(compareRuns);
  try {
    return compareItems(sorted(a), sorted(b), compareRuns);
  } catch (error) {
    // Equal containers compare as 0 even when their own members have no order.
    if (error instanceof TypeError && equals(a, b)) return 0;
    throw error;
  }
}

function compareCollections(a: AnyCollection, b: AnyCollection): number {
  const traits = a[TRAITS];
  const pairs = holdsPairs(traits);
  if (traits.equivalence || !sameTypeAndRule(a, b))
    return compareByKind(tagOf(a), tagOf(b)) || compareOpaque(a, b);
  if (traits.shape === 'chain') return compareItems(layersOf(a), layersOf(b), compareCollections);
  return traits.order
    ? compareItems([...a], [...b], pairs ? compareRuns : compareByKind)
    : compareUnordered(a, b, pairs);
}

function compareOpaque(a: object, b: object): number {
  if (equals(a, b)) return 0;
  const mine = a as Instance;
  const theirs = b as Instance;
  // One class's `compareTo` knows nothing of another's instances.
  const related = mine.compareTo === theirs.compareTo || a.constructor === b.constructor;
  if (kindOf(a) === Kind.Instance && related) {
    const result = mine.compareTo?.(b);
    if (result && typeof result === 'number') return Math.sign(result);
  }
  throw new TypeError(`compare: two unequal ${tagOf(a)} values have no order; pass a comparator`);
}
