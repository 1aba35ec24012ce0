/** The cost of the set algebra must follow the smaller side. Nothing here is timed. */
import { byProjection, ChainMap, equals, HashMap, HashSet, OrderedSet, SortedSet } from 'hashwood';
import { describe, expect, test, vi } from 'vitest';
import { range } from '../../support/random.js';
import { RankedToken } from '../../support/values.js';

describe('the set algebra', () => {
  const ASKS = ['isSubsetOf', 'isDisjointFrom', 'intersection', 'difference'];
  const many = range(2000);
  const large = {
    Set: new Set(many),
    Map: new Map(many.entries()),
    HashSet: HashSet.from(many),
    OrderedSet: OrderedSet.from(many),
    SortedSet: SortedSet.from(many),
    HashMap: HashMap.from(many.entries()),
    ChainMap: ChainMap.of({}, many.entries()),
  };

  test.each(Object.entries(large))(
    'a small receiver asks a large %s, and does not read it',
    (_, operand) => {
      const walks = ['keys', Symbol.iterator].map((name) => vi.spyOn(operand, name));
      for (const small of [HashSet, OrderedSet, SortedSet].map((Type) => Type.of(-1, 5))) {
        for (const method of ASKS)
          expect(equals(small[method](operand), small[method]([5]))).toBe(true);
      }
      const map = HashMap.from([-1, 5].map((key) => [key, 'mine']));
      expect([...map.deleteAll(operand).keys()]).toEqual([-1]);
      if ('get' in operand) expect([...map.intersection(operand)]).toEqual([[5, 'mine']]);
      for (const walk of walks) expect(walk).not.toHaveBeenCalled();
      vi.restoreAllMocks();
    },
  );

  test('isSupersetOf stops at the first stranger', () => {
    const members = many.values();
    expect([HashSet.of(0).isSupersetOf(members), members.next().value]).toEqual([false, 2]);
  });

  test("the receiver's rule still decides", () => {
    const ignoreCase = { equivalence: byProjection((key) => String(key).toLowerCase()) };
    expect(HashSet.of([1]).isSubsetOf(new Set([...many, [1]]))).toBe(true);
    expect(HashSet.from(['a'], ignoreCase).isSubsetOf(new Set([...many, 'A']))).toBe(true);
    expect(HashSet.of('a').isSubsetOf(HashSet.from([...many, 'A'], ignoreCase))).toBe(false);
    expect(HashSet.of(Math.min).isSubsetOf(SortedSet.from([...many, Math.max]))).toBe(false);
  });

  test('a few sorted members join many for the cost of the few, and keep their own keys', () => {
    const [few, lots] = [[5, -1], many].map((ids) =>
      SortedSet.from(ids.map((id) => new RankedToken(id))),
    );
    const comparisons = vi.spyOn(RankedToken.prototype, 'compareTo');
    const union = few.union(lots);
    expect([union.size, union.at(6) === few.last()]).toEqual([2001, true]);
    expect(few.symmetricDifference(lots).size).toBe(2000);
    expect(comparisons.mock.calls.length).toBeLessThan(200);
    vi.restoreAllMocks();
  });

  test('union, intersection and difference take any number of operands', () => {
    const set = OrderedSet.of(1, 2, 3);
    expect([...set.union([5], new Set([4]))]).toEqual([1, 2, 3, 5, 4]);
    expect([...set.intersection([1, 2], [2, 3])]).toEqual([2]);
    expect([...set.difference([1], [3])]).toEqual([2]);
    expect(set.union()).toBe(set);
  });
});
