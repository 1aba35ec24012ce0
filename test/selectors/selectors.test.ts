import { byIdentity, byProjection, equals, HashMap, List, OrderedMap, SortedMap } from 'hashwood';
import { filtered, grouped, mapped, reduced, sorted } from 'hashwood/selectors';
import { createSelector } from 'reselect';
import { describe, expect, test, vi } from 'vitest';
import { validate } from '../collections/validate.js';
import { check } from '../support/check.js';
import { forDice, range, shuffled, tally } from '../support/random.js';

const descending = (a, b) => b - a;
const groupsOf = (map, by) =>
  HashMap.from(
    [...map].map(([k, v]) => [by(v, k), map.filter((w, l) => equals(by(w, l), by(v, k)))]),
  );
const even = (n) => n % 2 === 0;

/** Each selector, given a wrapper for its callbacks, and its definition. */
const selectors = {
  filtered: [(spy) => filtered(spy(even)), (map) => map.filter(even)],
  mapped: [(spy) => mapped(spy((n) => n >> 1)), (map) => map.mapValues((n) => n >> 1)],
  grouped: [(spy) => grouped(spy((n) => [n % 3])), (map) => groupsOf(map, (n) => [n % 3])],
  sorted: [
    (spy) => sorted(spy((n) => n % 4)),
    (map) => SortedMap.from([...map].map(([k, n]) => [[n % 4, k], n])),
  ],
  reduced: [
    (spy) =>
      reduced(
        { sum: 0 },
        spy(({ sum }, n) => ({ sum: sum + n }), 2),
        spy(({ sum }, n) => ({ sum: sum - n }), 2),
      ),
    (map) => ({ sum: map.reduce((sum, n) => sum + n, 0) }),
  ],
  composed: [
    (spy) => {
      const [first, second, third] = [filtered(spy(even)), mapped((n) => n >> 1), grouped(even)];
      return (map) => third(second(first(map)));
    },
    (map) =>
      groupsOf(
        map.filter(even).mapValues((n) => n >> 1),
        even,
      ),
  ],
};

function edited(map, roll, Type, versions) {
  const choice = roll(20);
  if (choice === 0) return versions[roll(versions.length)];
  if (choice === 1) return Type.from(roll(2) ? [...map] : shuffled(map, roll));
  if (choice === 2) return Type.from(range(roll(30)).map(() => [[roll(40)], roll(9)]));
  if (choice === 3) return map.reverse?.() ?? map;
  if (choice === 4) return map.slice?.(roll(4), roll(40)) ?? map;
  if (choice < 8) return map.moveTo?.([roll(40)], roll(map.size || 1)) ?? map;
  for (let edits = 1 + roll(3); edits--;) {
    const method = ['set', 'set', 'delete', 'moveToFront', 'moveToEnd'][roll(5)];
    map = map[method]?.([roll(40)], roll(9)) ?? map;
  }
  return map;
}

describe.each(Object.entries(selectors))('%s', (_, [make, afresh]) => {
  test.each(Object.entries({ HashMap, OrderedMap, SortedMap }))(
    'on a %s it equals a fresh computation, sees only changed entries, and keeps its reference',
    (_name, Type) => {
      forDice((roll) => {
        let seen = [];
        let failing = false;
        const select = make((callback, keyAt = 1) => (...args) => {
          if (failing && !roll(2)) throw new SyntaxError('callback');
          seen.push(args[keyAt]);
          return callback(...args);
        });
        const versions = [Type.from(range(roll(30)).map((id) => [[id], roll(9)]))];
        let result = select(versions[0]);
        const earlier = new Map([[versions[0], result]]);
        for (let step = 0; step < 60; step++, tally.operations++) {
          const map = versions.at(-1);
          const next = edited(map, roll, Type, versions);
          seen = [];
          failing = !roll(8);
          let outcome;
          try {
            outcome = select(next);
          } catch (error) {
            check(error instanceof SyntaxError, `only the callback throws, not ${error}`);
            continue;
          }
          const changed = map.changes(next).map(({ key }) => key[0]);
          check(
            seen.every(([id]) => changed.includes(id)),
            'callbacks see changed entries only',
          );
          check(equals(outcome, afresh(next)), 'equals a fresh computation');
          if (earlier.has(next)) check(outcome === earlier.get(next), 'gives its earlier result');
          else check((outcome === result) === equals(outcome, result), 'keeps its reference');
          earlier.set(next, outcome);
          if (Type.is(outcome)) validate(outcome);
          versions.push(next);
          result = outcome;
        }
      }, 12);
    },
  );

  test('inputs of other types and rules may follow one another', () => {
    const select = make((callback) => callback);
    const entries = [
      [3, 2],
      [1, 4],
      [2, 5],
    ];
    for (const map of [
      HashMap.from(entries),
      OrderedMap.from(entries),
      SortedMap.from(entries, { compare: descending }),
      OrderedMap.empty(),
    ]) {
      expect(equals(select(map), afresh(map))).toBe(true);
    }
  });

  test('anything but a map is refused', () => {
    for (const input of [undefined, {}, new Map(), List.empty()]) {
      expect(() => make((callback) => callback)(input)).toThrow(
        /: expected a HashMap, OrderedMap or SortedMap, got/,
      );
    }
    expect(() => make(() => 'callback')).toThrow(/: expected a function/);
  });
});

test('an unaffected group keeps its reference', () => {
  const select = grouped((n) => n % 2);
  const map = OrderedMap.from({ a: 1, b: 2, c: 3 });
  expect(select(map).get(0)).toBe(select(map.set('a', 5).moveToEnd('b')).get(0));
});

test('a stored key that changes under a custom rule is a change', () => {
  const options = { equivalence: byProjection((key) => key.toLowerCase()) };
  const select = mapped((_, key) => key);
  const map = OrderedMap.from({ a: 1, b: 1 }, options);
  select(map);
  expect([...select(OrderedMap.from({ A: 1, b: 1 }, options))]).toEqual([
    ['A', 'A'],
    ['b', 'b'],
  ]);
});

test('sorted takes a comparator, breaks ties by key, and gives results that can be equal', () => {
  const make = () => sorted((n) => n, { compare: descending });
  const map = HashMap.from({ c: 1, b: 2, a: 1 });
  expect([...make()(map).keys()]).toEqual([
    [2, 'b'],
    [1, 'a'],
    [1, 'c'],
  ]);
  expect(make()(map).equals(make()(map))).toBe(true);
  expect(() => sorted(String, { compare: () => true })(map)).toThrow(
    /^sorted: expected the comparator/,
  );
});

test('sorted refuses to drop one of two keys that tie', () => {
  const map = HashMap.from(
    [
      [{}, 1],
      [{}, 1],
    ],
    { equivalence: byIdentity },
  );
  expect(() => sorted((n) => n)(map)).toThrow(/^sorted: two keys/);
});

test('a label may be one array, refilled', () => {
  const scratch = [];
  const select = grouped((n) => Object.assign(scratch, [n]));
  const map = HashMap.from({ a: 1, b: 2 });
  expect(select(map).size).toBe(2);
  expect([...select(map.delete('a')).keys()]).toEqual([[2]]);
});

test('a selector is a step of reselect as it is', () => {
  const count = vi.fn((map) => map.size);
  const selectEven = createSelector([(state) => state.numbers], filtered(even));
  const selectCount = createSelector([selectEven], count);
  const numbers = HashMap.from({ a: 1, b: 2 });
  expect(
    [numbers, numbers.set('a', 3), numbers.set('a', 4)].map((each) =>
      selectCount({ numbers: each }),
    ),
  ).toEqual([1, 1, 2]);
  expect(count).toHaveBeenCalledTimes(2);
});
