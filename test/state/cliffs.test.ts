/** Costs that must follow the edits, or the smaller side, at any count. Nothing here is timed. */
import {
  applyPatch,
  byProjection,
  ChainMap,
  diff,
  equals,
  HashMap,
  HashSet,
  List,
  OrderedSet,
  SortedSet,
} from 'hashwood';
import { describe, expect, test, vi } from 'vitest';
import { dice, forDice, range } from '../support/random.js';
import { RankedToken } from '../support/values.js';

function operations(a, b) {
  const patch = diff(a, b);
  expect(equals(applyPatch(a, patch), b)).toBe(true);
  return patch.length;
}

describe('diff', () => {
  const roll = dice(1);
  const bits = range(10_000).map(() => roll(2));
  const row = (id) => ({ id, name: `row ${id}`, score: id * 7 });

  test.each([1, 32, 33, 34, 64, 65, 100, 129, 1000, 2500, 4900])(
    'a window that moves on by %i rows, either way, is twice as many operations',
    (count) => {
      const [a, b] = [range(5000).map(row), range(5000, count).map(row)];
      expect([operations(a, b), operations(List.from(b), List.from(a))]).toEqual([
        2 * count,
        2 * count,
      ]);
      expect(operations(bits.slice(0, 5000), bits.slice(count, 5000 + count))).toBeLessThanOrEqual(
        2.2 * count,
      );
    },
  );

  test('blocks of any size come and go for their own size', () => {
    forDice((next) => {
      const a = range(3000).map(row);
      const b = [...a];
      let edits = 0;
      for (let block = 0; block < 4; block++) {
        const added = range(next(2) * next(300), 1e4 * (block + 1)).map(row);
        const removed = b.splice(next(b.length), added.length ? 0 : next(300), ...added);
        edits += added.length + removed.length;
      }
      // Where a removal meets an addition, a row's three fields are replaced.
      expect(operations(a, b)).toBeLessThanOrEqual(1.5 * edits);
    }, 20);
  });

  test('a long List is read only around a large edit', () => {
    let reads = 0;
    const counted = (id) => ({
      get id() {
        reads++;
        return id;
      },
    });
    const list = List.from(range(200_000).map(counted));
    expect(diff(list, list.splice(500, 100).splice(150_000, 100))).toHaveLength(200);
    expect(reads).toBeLessThan(20_000);
  });
});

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
