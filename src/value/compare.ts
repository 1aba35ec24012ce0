import { bounded } from '../guards/limits.js';
import { encodingOf, valueTypeOf } from '../kinds/declared.js';
import { isPrimitive } from '../kinds/groups.js';
import {
  isObject,
  isPlainArray,
  isScalarRun,
  Kind,
  kindOf,
  scalarsOf,
  tagOf,
} from '../kinds/kinds.js';
import type { Instance } from '../kinds/kinds.js';
import { holdsPairs, layersOf, sameTypeAndRule, TRAITS } from '../kinds/protocol.js';
import type { AnyCollection, Pair } from '../kinds/protocol.js';
import { equals } from './equals.js';

/**
 * Orders any two values, giving -1, 0 or 1, and 0 exactly when they are `equals`. O(size of the
 * values), with a sort for each record, unordered map and unordered set.
 *
 * Kinds rank `undefined`, `null`, booleans, numbers (NaN last), bigints, strings (by code unit, in
 * every locale), then the kinds of object. Arrays and Lists compare item by item, a prefix first.
 *
 * @throws TypeError if the values are unequal and have no order, as two functions do.
 * @throws RangeError if they are cyclic or have more than 500 nested containers.
 * @example
 * ```ts
 * [[2, 'a'], [10], [2]].sort(compare); // => [[2], [2, 'a'], [10]]
 * ```
 */
export function compare(a: unknown, b: unknown): number {
  if (typeof a === 'string' && typeof b === 'string') {
    if (a < b) return -1;
    return a === b ? 0 : 1;
  }
  return a === b ? 0 : compareOthers(a, b);
}

// Apart from `compare`, which is then small enough to be inlined into a search or a sort.
function compareOthers(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number' && (a < b || a > b)) return a < b ? -1 : 1;
  if (isPlainArray(a) && isPlainArray(b)) {
    // Most tuples are settled by a primitive, and need none of the bookkeeping in `compareObjects`.
    for (let i = 0; i < a.length && i < b.length && !isObject(a[i]); i++) {
      const result = compare(a[i], b[i]);
      if (result) return result;
    }
  }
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
  if (kind === Kind.Array) return compareItems(a as unknown[], b as unknown[], compare);
  if (kind === Kind.Record) return compareUnordered(Object.entries(a), Object.entries(b), true);
  if (isScalarRun(kind)) {
    return compareTags(a, b) || compareItems(scalarsOf(a, kind), scalarsOf(b, kind), compare);
  }
  if (kind === Kind.Collection) return compareCollections(a as AnyCollection, b as AnyCollection);
  if (kind === Kind.Declared) {
    return valueTypeOf(a)!.compare(a, b) || compareItems(encodingOf(a), encodingOf(b), compare);
  }
  if (kind === Kind.Map || kind === Kind.Set) {
    return compareUnordered(a as Set<unknown>, b as Set<unknown>, kind === Kind.Map);
  }
  return compareOpaque(a, b);
});

function compareTags(a: object, b: object): number {
  return compare(tagOf(a), tagOf(b));
}

function compareItems<T>(a: ArrayLike<T>, b: ArrayLike<T>, order: Order<T>): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const result = order(a[i] as T, b[i] as T);
    if (result) return result;
  }
  return Math.sign(a.length - b.length);
}

function comparePairs(a: unknown, b: unknown): number {
  return compareItems(a as Pair, b as Pair, compare);
}

function compareUnordered(a: Iterable<unknown>, b: Iterable<unknown>, pairs: boolean): number {
  // Members are boxed because `sort` puts a bare undefined last without asking.
  const sorted = (items: Iterable<unknown>): unknown[] =>
    Array.from(items, (item) => (pairs ? item : [item])).sort(comparePairs);
  try {
    return compareItems(sorted(a), sorted(b), comparePairs);
  } catch (error) {
    // Equal containers compare as 0 even when their own members have no order.
    if (error instanceof TypeError && equals(a, b)) return 0;
    throw error;
  }
}

function compareCollections(a: AnyCollection, b: AnyCollection): number {
  const traits = a[TRAITS];
  const pairs = holdsPairs(traits);
  if (traits.equivalence || !sameTypeAndRule(a, b)) return compareTags(a, b) || compareOpaque(a, b);
  if (traits.shape === 'chain') return compareItems(layersOf(a), layersOf(b), compareCollections);
  return traits.order
    ? compareItems([...a], [...b], pairs ? comparePairs : compare)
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
