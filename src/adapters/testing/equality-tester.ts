import { equals } from '../../value/equals.js';
import { hash } from '../../value/hash.js';
import { alike, holdsPairs, layersOf, TRAITS, traitsOf } from '../../value/protocol.js';
import type { AnyCollection, Pair } from '../../value/protocol.js';

type Same<T> = (a: T, b: T) => boolean;

/**
 * For `expect.addEqualityTesters`: accepts all equal collections, and lets the runner compare what is
 * inside them, so asymmetric matchers work there. O(n), and O(m³) at worst for m matchers among keys.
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
  this: { equals(a: unknown, b: unknown, testers?: never): boolean },
  a: unknown,
  b: unknown,
  testers?: readonly unknown[],
): boolean | undefined {
  if (!traitsOf(a) || !traitsOf(b)) return undefined;
  const same: Same<unknown> = (x, y) => equals(x, y) || this.equals(x, y, testers as never);
  return equals(a, b) || sameContents(a as AnyCollection, b as AnyCollection, same);
}

function inOrder<T>(a: readonly T[], b: readonly T[], same: Same<T>): boolean {
  return a.length === b.length && a.every((item, i) => same(item, b[i]!));
}

function sameContents(a: AnyCollection, b: AnyCollection, same: Same<unknown>): boolean {
  const traits = a[TRAITS];
  const { shape, order, equivalence: rule = { hash, equals } } = traits;
  if (!alike(a, b)) return false;
  if (shape === 'chain')
    return inOrder(layersOf(a), layersOf(b), (x, y) => sameContents(x, y, same));
  if (a.size !== b.size) return false;
  const [mine, theirs] = [a, b].map((side) =>
    Array.from(side, (item) => (holdsPairs(traits) ? item : [item]) as Pair),
  ) as [Pair[], Pair[]];
  // Only data keys, which matchers may stand for, are left to the runner.
  const fits: Same<Pair> = (p, q) =>
    (traits.equivalence ? rule.equals(p[0], q[0]) : same(p[0], q[0])) && same(p[1], q[1]);
  if (order === 'index' || order === 'insertion') return inOrder(mine, theirs, fits);

  const byHash = new Map<number, Pair[]>();
  for (const entry of theirs) {
    const code = rule.hash(entry[0]);
    byHash
      .set(code, byHash.get(code) ?? [])
      .get(code)!
      .push(entry);
  }
  const unmatched = mine.filter((entry) => {
    const group = byHash.get(rule.hash(entry[0])) ?? [];
    const at = group.findIndex((other) =>
      shape === 'multimap' ? equals(entry, other) : fits(entry, other),
    );
    return at < 0 || !group.splice(at, 1);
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
      return (!rival || place(rival, tried)) && partners.set(other, entry);
    });
  return left.every((entry) => place(entry, new Set()));
}
