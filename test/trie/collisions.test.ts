import { expect, test } from 'vitest';
import { equals, hash, HashMap, HashSet } from 'hashwood';
import { collidingPair } from '../../bench/colliding-keys.js';
import { validate } from '../collections/validate.js';
import { dice, range, shuffled } from '../support/random.js';
import { RankedToken, Token } from '../support/values.js';

const pairs = range(300).map((x) => collidingPair(hash, x));

test('the crafted keys do share one hash', () => {
  expect(new Set(pairs.map(hash)).size).toBe(1);
});

test('colliding data keys iterate alike whatever order they came in', () => {
  const grown = shuffled(pairs, dice(1)).reduce((set, pair) => set.add(pair), HashSet.empty());
  validate(grown);
  expect([...grown]).toEqual([...HashSet.from(pairs)]);
  expect(pairs.reduce((set, pair) => set.delete([...pair]), grown).size).toBe(0);
});

test('a look-up among colliding keys that have an order is logarithmic', () => {
  let calls = 0;
  class Counted extends RankedToken {
    equals(other) {
      calls++;
      return super.equals(other);
    }
  }
  const set = HashSet.from(range(1100).map((id) => new Counted(id)));
  calls = 0;
  expect([set.has(new Counted(1000)), set.has(new Counted(-1))]).toEqual([true, false]);
  expect(calls).toBeLessThan(32);
});

test('the order is canonical again once the keys without an order have left', () => {
  const ranked = [5, 1, 4, 2].map((id) => [new RankedToken(id), id]);
  const mixed = HashMap.from([ranked[0], [new Token(8), 8], ...ranked.slice(1), [new Token(9), 9]]);
  expect([1, 2, 4, 5, 8, 9].map((id) => mixed.get(new Token(id)))).toEqual([1, 2, 4, 5, 8, 9]);
  const rest = mixed.delete(new Token(8)).delete(new Token(9));
  expect([...rest.values()]).toEqual([1, 2, 4, 5]);
  expect(rest.get(new RankedToken(4))).toBe(4);
});

test('colliding keys are all found when only some pairs of them have an order', () => {
  class Decade extends Token {
    compareTo(other) {
      return Math.floor(this.id / 10) - Math.floor(other.id / 10);
    }
  }
  const ids = [10, 20, 30, 11, 12, 13, 14];
  const map = ids.reduce((grown, id) => grown.set(new Decade(id), id), HashMap.empty());
  expect(ids.map((id) => map.get(new Decade(id)))).toEqual(ids);
});

test("colliding keys are matched by the map's own rule, not by their order", () => {
  const equivalence = { hash: () => 0, equals: (a, b) => a.toLowerCase() === b.toLowerCase() };
  const set = HashSet.from(['a', 'B', 'c', 'A'], { equivalence });
  expect([set.size, set.has('b'), set.delete('C').size]).toEqual([3, true, 2]);
});

test('a shared hash does not make keys, or their maps, equal', () => {
  const options = { equivalence: { hash: () => 0, equals } };
  const of = (...ns) =>
    HashMap.from(
      ns.map((n) => [{ n }, 0]),
      options,
    );
  expect([
    of(1, 2).size,
    equals(of(1), of(2)),
    equals(of(1, 2), of(1, 3)),
    equals(of(1, 2), of(2, 1)),
  ]).toEqual([2, false, false, true]);
  const rest = of(1, 2, 3).delete({ n: 2 });
  expect([rest.size, rest.has({ n: 1 }), rest.has({ n: 3 })]).toEqual([2, true, true]);
});

test("one class's order is not trusted on the instances of another", () => {
  const [First, Second] = range(2).map(
    () =>
      class Own extends Token {
        equals(other) {
          return other instanceof Own;
        }
        compareTo() {
          return -1;
        }
      },
  );
  const set = HashSet.of(new First(0), new Second(0));
  expect([set.has(new First(0)), set.has(new Second(0)), set.add(new First(0))]).toEqual([
    true,
    true,
    set,
  ]);
});
