import { holdsPairs, layersOf, sameTypeAndRule, TRAITS, traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection, Pair } from '../../kinds/protocol.js';
import { equals } from '../../value/equals.js';
import { hash } from '../../value/hash.js';

type Same<T> = (a: T, b: T) => boolean;

/** The pairs being compared. The runner's own record of cycles starts afresh inside a collection. */
const underWay: Pair[] = [];

/**
 * For `expect.addEqualityTesters`: sets a collection's history aside, and lets the runner compare its
 * values and items, as strictly as in an array and with asymmetric matchers. O(n), and O(m³) at worst for m matchers among keys.
 *
 * @example
 * ```ts
 * import { expect } from 'vitest';
 *
 * expect.addEqualityTesters([equalityTester]);
 * expect(HashMap.from({ id: 7 })).toEqual(HashMap.from({ id: expect.any(Number) }));
 * ```
 */
export function equalityTester(
  this: { equals(a: unknown, b: unknown, testers?: never, strict?: never): boolean },
  a: unknown,
  b: unknown,
  testers?: readonly unknown[],
): boolean | undefined {
  if (!traitsOf(a) || !traitsOf(b)) return undefined;
  if (a === b || underWay.some(([x, y]) => x === a && y === b)) return true;
  // Both runners add this tester for `toStrictEqual`, and tell a custom tester in no other way.
  const strict = testers?.some((tester) => (tester as { name?: string }).name === 'typeEquality');
  const same: Same<unknown> = (x, y) => this.equals(x, y, testers as never, strict as never);
  underWay.push([a, b]);
  try {
    return sameContents(a as AnyCollection, b as AnyCollection, same);
  } finally {
    underWay.pop();
  }
}

function inOrder<T>(a: readonly T[], b: readonly T[], same: Same<T>): boolean {
  return a.length === b.length && a.every((item, i) => same(item, b[i]!));
}

function sameContents(a: AnyCollection, b: AnyCollection, same: Same<unknown>): boolean {
  const traits = a[TRAITS];
  const { shape, order, equivalence: rule = { hash, equals } } = traits;
  if (!sameTypeAndRule(a, b)) return false;
  if (shape === 'chain')
    return inOrder(layersOf(a), layersOf(b), (x, y) => sameContents(x, y, same));
  if (a.size !== b.size) return false;
  if (shape === 'list') return inOrder([...a], [...b], same);
  const [mine, theirs] = [a, b].map((side) =>
    Array.from(side, (item) => (holdsPairs(traits) ? item : [item]) as Pair),
  ) as [Pair[], Pair[]];
  // Only data keys, which matchers may stand for, are left to the runner.
  const sameKey: Same<unknown> = (x, y) => rule.equals(x, y) || (!traits.equivalence && same(x, y));
  const sameValue = shape === 'map' ? same : sameKey;
  const fits: Same<Pair> = (p, q) =>
    sameKey(p[0], q[0]) && (shape === 'set' || sameValue(p[1], q[1]));
  if (order === 'insertion') return inOrder(mine, theirs, fits);

  const byHash = new Map<number, Pair[]>();
  for (const entry of theirs) {
    const code = rule.hash(entry[0]);
    const group = byHash.get(code);
    if (group) group.push(entry);
    else byHash.set(code, [entry]);
  }
  const unmatched = mine.filter((entry) => {
    const group = byHash.get(rule.hash(entry[0])) ?? [];
    const at = group.findIndex((other) =>
      shape === 'multimap' ? equals(entry, other) : fits(entry, other),
    );
    if (at < 0) return true;
    group.splice(at, 1);
    return false;
  });
  return pairOff(unmatched, [...byHash.values()].flat(), fits);
}

/** Whether each of `left` can have a partner of its own. A loose matcher gives way to a strict one. */
function pairOff(left: Pair[], right: Pair[], fits: Same<Pair>): boolean {
  const partners = new Map<Pair, Pair>();
  const place = (entry: Pair, tried: Set<Pair>): boolean =>
    right.some((other) => {
      if (tried.has(other) || !fits(entry, other)) return false;
      const rival = partners.get(other);
      tried.add(other);
      if (rival && !place(rival, tried)) return false;
      partners.set(other, entry);
      return true;
    });
  return left.every((entry) => place(entry, new Set()));
}
