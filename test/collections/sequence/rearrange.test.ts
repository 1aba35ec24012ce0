import { describe, expect, test } from 'vitest';
import { applyPatch, diff, mergeChanges, OrderedMap, OrderedSet } from 'hashwood';
import { produce } from 'hashwood/reducers';
import { mapped } from 'hashwood/selectors';
import { check } from '../../support/check.js';
import { forDice, range } from '../../support/random.js';
import { contentsOf, validate } from '../validate.js';

const mapOf = (keys, options?) =>
  OrderedMap.from(
    [...keys].map((key) => [key, 0]),
    options,
  );
const textOf = (collection) => [...collection.keys()].join('');
const BOUNDS = [undefined, 0, 1, 2, 4, 5, 9, -1, -2, -5, -6, Infinity, -Infinity];

/** A rule that counts its hashes. Each entry that is written or looked up costs one. */
function countingRule() {
  const counter = { hashes: 0 };
  const hash = (key) => (counter.hashes++, key);
  const hashesIn = (work) => {
    const before = counter.hashes;
    work();
    return counter.hashes - before;
  };
  return { options: { equivalence: { hash, equals: Object.is } }, hashesIn };
}

describe.each([
  ['OrderedMap', mapOf],
  ['OrderedSet', OrderedSet.from],
])('%s', (name, make) => {
  const five = make([...'abcde']);

  test('moveTo takes the position that the key has afterwards', () => {
    expect([0, 1, 3, 4, -1, -5].map((to) => textOf(five.moveTo('c', to)))).toEqual([
      'cabde',
      'acbde',
      'abdce',
      'abdec',
      'abdec',
      'cabde',
    ]);
  });

  test('slice counts as Array does', () => {
    for (const start of BOUNDS) {
      for (const end of BOUNDS) {
        validate(five.slice(start, end));
        expect([...five.slice(start, end)]).toEqual([...five].slice(start, end));
      }
    }
  });

  test('a key added after reverse or slice comes last', () => {
    const added = (to) => textOf(to.set?.('z', 0) ?? to.add('z'));
    expect([five.reverse(), five.slice(1), five.slice(-2)].map(added)).toEqual([
      'edcbaz',
      'bcdez',
      'dez',
    ]);
  });

  test('what changes nothing returns the receiver', () => {
    const [none, one] = [make([]), make(['a'])];
    for (const same of [
      five.moveTo('c', 2),
      five.moveTo('c', -3),
      five.moveTo('z', 9),
      five.slice(),
      five.slice(-9, 9),
    ])
      expect(same).toBe(five);
    for (const same of [none.moveTo('a', 0), none.slice(1), none.reverse(), five.slice(3, 1)])
      expect(same).toBe(none);
    expect(one.reverse()).toBe(one);
  });

  test('a bad index is refused', () => {
    expect(() => five.moveTo('a', 5)).toThrow(
      new RangeError(`${name}.moveTo: index 5 is outside 0..4`),
    );
    expect(() => five.moveTo('a', -6)).toThrow('index -6 is outside 0..4');
    expect(() => five.moveTo('a')).toThrow('index undefined is not an integer');
    expect(() => five.slice(0.5)).toThrow(
      new RangeError(`${name}.slice: index 0.5 is not an integer`),
    );
    expect(() => five.slice('1')).toThrow(TypeError);
  });

  test('slice costs the kept or the dropped entries, whichever are fewer', () => {
    const { options, hashesIn } = countingRule();
    const all = make(range(10_000), options);
    expect(hashesIn(() => all.slice(5000, 5020))).toBe(20);
    expect(hashesIn(() => all.slice(10, -10))).toBe(20);
    validate(all);
    expect([...all.keys()]).toEqual(range(10_000));
  });

  test('a patch holds only the move, or only what a slice dropped', () => {
    const all = make(range(100));
    expect(diff(all, all.moveTo(7, 60))).toEqual([{ op: 'move', path: [7], from: 7, to: 60 }]);
    expect(diff(all.slice(10, 20), all.slice(11, 21)).map(({ op, path }) => [op, ...path])).toEqual(
      [
        ['remove', 10],
        ['add', 20],
      ],
    );
  });

  test('a move is one operation even where it renumbers its neighbours', () => {
    for (const gap of [1, 2, 3, 4, 5]) {
      let crowded = make(range(8));
      for (let step = 0; step < 100; step++) {
        for (const key of range(8)) {
          const moved = crowded.moveTo(key, gap);
          const patch = diff(crowded, moved);
          check(
            patch.length === (moved === crowded ? 0 : 1),
            `one move of ${key} to ${gap} at step ${step}`,
          );
          check(applyPatch(crowded, patch).equals(moved), 'the patch applies');
        }
        crowded = crowded.moveTo([...crowded.keys()][gap + 1], gap);
      }
    }
  });

  test('mergeChanges keeps the moves and the cuts of both sides', () => {
    const merged = (ours, theirs) => textOf(mergeChanges(five, ours, theirs));
    expect(merged(five.slice(0, -1), five.moveTo('a', 2))).toBe('bcad');
    expect(merged(five.reverse(), five.slice(1))).toBe('edcb');
    expect(merged(five.delete('c'), five.reverse())).toBe('edba');
  });

  test('in a draft, moveTo and reverse act in place and slice gives a result', () => {
    const next = produce({ all: five, page: five }, (draft) => {
      draft.all.moveTo('a', 2);
      draft.all.reverse();
      draft.page = draft.all.slice(1, 3);
    });
    expect([textOf(next.all), textOf(next.page)]).toEqual(['edacb', 'da']);
    expect(produce(five, (draft) => draft.reverse().reverse())).toBe(five);
  });
});

test('a value keeps its draft through moveTo, reverse and slice', () => {
  const base = OrderedMap.from({ a: { n: 1 }, b: { n: 2 }, c: { n: 3 } });
  const next = produce(base, (draft) => {
    const a = draft.get('a');
    draft.moveTo('a', 1).reverse();
    a.n = 10;
    draft.slice(0, 1).get('c').n = 30;
  });
  expect([...next.values()]).toEqual([{ n: 30 }, { n: 10 }, { n: 2 }]);
  expect(next.get('b')).toBe(base.get('b'));
});

test('a selector derives only the entries that are new to a page', () => {
  const all = mapOf(range(1000));
  const seen = [];
  const select = mapped((_, key) => seen.push(key));
  select(all.slice(100, 120));
  seen.length = 0;
  const page = all.slice(102, 122).moveTo(102, 5);
  expect([...select(page).keys()]).toEqual([...page.keys()]);
  expect([...select(page.reverse()).keys()]).toEqual([...page.keys()].reverse());
  expect(seen).toEqual([120, 121]);
});

test.each([
  [5000, 'before the last one moved', () => 500],
  [5000, 'after the last one moved', (step) => 500 + step],
  [100_000, 'between the last two moved', (step) => 500 + (step >> 1)],
])(
  '%i moves into one gap, each %s, rewrite few entries',
  (moves, _, placeAt) => {
    const { options, hashesIn } = countingRule();
    let set = OrderedSet.from(range(moves + 1000), options);
    const costs = range(moves).map((step) => {
      // One hash finds the key, and the others rewrite an entry each.
      return hashesIn(() => (set = set.moveTo(moves + 999 - step, placeAt(step)))) - 1;
    });
    expect(costs.reduce((a, b) => a + b) / moves).toBeLessThan(12);
    validate(set);
    const keys = [...set];
    expect([...keys.slice(0, 500), ...keys.slice(-500)]).toEqual(range(1000));
    expect(keys[placeAt(moves - 1)]).toBe(1000);
  },
  120_000,
);

/** A set whose members have the given ranks, as a long run of moves would leave them. */
function rankedSet(members, ranks) {
  const model = OrderedSet.from(members);
  const engine = model[Symbol.for('hashwood.traits')];
  return new model.constructor(engine, engine.load([...members], ranks));
}

const crowded = rankedSet('mabcdez', [-2, ...[4, 3, 2, 1, 0].map((n) => 1 - n * 2 ** -50), 9]);

test('a move is one operation where renumbering would give the key its old rank', () => {
  const moved = crowded.moveTo('m', 2);
  validate(moved);
  expect(diff(crowded, moved)).toEqual([{ op: 'move', path: ['m'], from: 0, to: 2 }]);
});

test('a version with a full gap can be used again', () => {
  const before = JSON.stringify(contentsOf(crowded));
  expect(range(3).map((to) => textOf(crowded.moveTo('z', to + 2)))).toEqual([
    'mazbcde',
    'mabzcde',
    'mabczde',
  ]);
  expect(JSON.stringify(contentsOf(crowded))).toBe(before);
});

test('mergeChanges does not take a renumbered key for a moved one', () => {
  const [ours, theirs] = [crowded.moveTo('d', 0), crowded.moveTo('z', 3)];
  expect(textOf(mergeChanges(crowded, ours, theirs))).toBe('dmabzce');
  expect(textOf(mergeChanges(crowded, theirs, ours))).toBe('dmabzce');
});

test('mergeChanges joins moves in separate halves', () => {
  forDice((roll) => {
    const base = mapOf(range(40));
    const moveIn = (start) => {
      const [key, to] = [start + roll(15), start + roll(15)];
      return (map) => map.moveTo(key, to);
    };
    const [ours, theirs] = [moveIn(0), moveIn(25)];
    expect([...mergeChanges(base, ours(base), theirs(base))]).toEqual([...theirs(ours(base))]);
  });
});
