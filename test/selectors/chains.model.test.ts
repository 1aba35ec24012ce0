import { byProjection, compare, equals, HashMap, OrderedMap, SortedMap } from 'hashwood';
import {
  filtered,
  grouped,
  indexed,
  joined,
  mapped,
  perGroup,
  reduced,
  sorted,
  summarized,
} from 'hashwood/selectors';
import { describe, test } from 'vitest';
import { validate } from '../collections/validate.js';
import { check } from '../support/check.js';
import { forDice, range, shuffled, tally } from '../support/random.js';

const TYPES = [HashMap, OrderedMap, SortedMap];
const isMap = (x) => TYPES.some((Type) => Type.is(x));
const lower = (key) => key.toLowerCase();
const anyCase = (id, roll) => `${roll(2) ? 'k' : 'K'}${id}`;
const caseless = { equivalence: byProjection(lower) };
const backwards = { compare: (a, b) => compare(lower(b), lower(a)) };

const kinds = {
  'HashMap of numbers': { Type: HashMap, keyFor: (id) => id },
  'HashMap of composite keys': { Type: HashMap, keyFor: (id) => [id % 3, { id }] },
  'OrderedMap of composite keys': { Type: OrderedMap, keyFor: (id) => [id % 3, id] },
  'SortedMap of composite keys': { Type: SortedMap, keyFor: (id) => [id % 3, id] },
  'HashMap with a rule': { Type: HashMap, keyFor: anyCase, options: caseless },
  'OrderedMap with a rule': { Type: OrderedMap, keyFor: anyCase, options: caseless },
  'SortedMap with a rule': { Type: SortedMap, keyFor: anyCase, options: backwards },
};

/** A number for a row or a group, so that any stage can follow any other. */
const weight = (x) => (isMap(x) ? x.reduce((sum, value) => sum + weight(value), 0) : x.n);

const passes = (value) => weight(value) % 3 !== 0;
const halved = (value, key) => ({ n: weight(value) >> 1, key });
const rankOf = (value) => weight(value) % 5;
const labelOf = (value) => [weight(value) % 4];
/** None, one or two labels, which may be the same one twice. */
const labelsOf = (value) => [[weight(value) % 4], [weight(value) % 5]].slice(weight(value) % 3);
const combine = (value, other, key) => ({ n: weight(value) + (other ? weight(other) : 99), key });

const COLUMNS = [{ locale: 'sv', descending: true }, { nulls: 'first' }];
const dateOf = (value) => (weight(value) % 7 ? new Date(weight(value)) : null);
const partsOf = (value) => [['ö', 'z', undefined][weight(value) % 3], dateOf(value)];

const totalsWith = (risky) => ({
  n: { sum: risky(weight) },
  first: { min: risky(dateOf) },
  last: { max: dateOf },
});

function totalsOf(group) {
  const dates = [...group.values()].map(dateOf).filter(Boolean).sort(compare);
  return { count: group.size, n: weight(group), first: dates[0], last: dates.at(-1) };
}

function keepsRecords(last, now) {
  now.result.forEach((record, label) => {
    const before = last.result.get(label);
    if (equals(before, record)) check(before === record, 'keeps an unaffected record');
  });
}

function groupsOf(map, labels) {
  const all = HashMap.from([...map.values()].flatMap(labels).map((label) => [label, label]));
  return all.mapValues((label) =>
    map.filter((value) => labels(value).some((each) => equals(each, label))),
  );
}

/** Whether two maps hold the very same values, under equal keys and in one order. */
function holdTheSame(a, b) {
  if (a.size !== b.size) return false;
  const keys = HashMap.is(a) ? undefined : [...b.keys()];
  return (
    equals(HashMap.from([...a]), HashMap.from([...b])) &&
    [...a].every(([key, value], i) => b.get(key) === value && (!keys || equals(keys[i], key)))
  );
}

function keepsGroups(last, now) {
  now.result.forEach((group, label) => {
    const before = last.result.get(label);
    if (before && holdTheSame(before, group)) check(before === group, 'keeps an unaffected group');
  });
}

const keepsValues = (otherOf) => (last, now) => {
  const before = HashMap.from([...last.input]);
  now.input.forEach((value, key) => {
    if (before.get(key) === value && otherOf(last, value) === otherOf(now, value))
      check(last.result.get(key) === now.result.get(key), 'keeps an unaffected value');
  });
};

/**
 * `make` gives the selector, with its callbacks wrapped in `risky`; `afresh` is its definition; `keeps`
 * checks references between two calls. `depth` is how many levels of groups it leaves.
 */
const stages = {
  filtered: ({ depth }) => ({
    depth,
    make: (risky) => filtered(risky(passes)),
    afresh: (map) => map.filter(passes),
  }),
  mapped: () => ({
    depth: 0,
    make: (risky) => mapped(risky(halved)),
    afresh: (map) => map.mapValues(halved),
    keeps: keepsValues(() => undefined),
  }),
  sorted: ({ depth }) => ({
    depth,
    make: (risky) => sorted(risky(rankOf)),
    afresh: (map) => SortedMap.from([...map].map(([key, value]) => [[rankOf(value), key], value])),
  }),
  'sorted by columns': ({ depth }) => ({
    depth,
    make: (risky) => sorted(risky(partsOf), { columns: COLUMNS }),
    afresh(map) {
      const entries = [...map].map(([key, value]) => [[partsOf(value), key], value]);
      // A fresh selector over nothing gives the comparator. columns.test.ts checks its order.
      return sorted(partsOf, { columns: COLUMNS })(map.clear()).merge(entries);
    },
  }),
  summarized: () => ({
    depth: 0,
    make: (risky) => summarized(totalsWith(risky), { by: risky(labelOf) }),
    afresh: (map) => groupsOf(map, (value) => [labelOf(value)]).mapValues(totalsOf),
    keeps: keepsRecords,
  }),
  'summarized by each': () => ({
    depth: 0,
    make: (risky) => summarized(totalsWith(risky), { byEach: risky(labelsOf) }),
    afresh: (map) => groupsOf(map, labelsOf).mapValues(totalsOf),
    keeps: keepsRecords,
  }),
  'summarized, per group': () => ({
    depth: 0,
    make: (risky) => perGroup(risky(() => summarized(totalsWith(risky)))),
    afresh: (groups) => groups.mapValues(totalsOf),
    keeps: keepsValues(() => undefined),
  }),
  grouped: ({ depth }) => ({
    depth: depth + 1,
    make: (risky) => grouped(risky(labelOf)),
    afresh: (map) => groupsOf(map, (value) => [labelOf(value)]),
    keeps: keepsGroups,
  }),
  indexed: ({ depth }) => ({
    depth: depth + 1,
    make: (risky) => indexed(risky(labelsOf)),
    afresh: (map) => groupsOf(map, labelsOf),
    keeps: keepsGroups,
  }),
  joined({ rightKeyFor }) {
    const pointer = (value) => rightKeyFor(weight(value));
    return {
      depth: 0,
      make: (risky) => joined(risky(pointer), risky(combine)),
      afresh: (map, right) =>
        map.mapValues((value, key) => combine(value, right.get(pointer(value)), key)),
      keeps: keepsValues(({ right }, value) => right.get(pointer(value))),
    };
  },
  'joined to many': () => ({
    depth: 0,
    make(risky) {
      const [join, group] = [joined(labelOf, risky(combine)), grouped(risky(labelOf))];
      return (map, right) => join(map, group(right));
    },
    afresh(map, right) {
      const groups = groupsOf(right, (value) => [labelOf(value)]);
      return map.mapValues((value, key) => combine(value, groups.get(labelOf(value)), key));
    },
  }),
  'reduced, per group': () => ({
    depth: 0,
    make: (risky) =>
      perGroup(
        risky(() =>
          reduced(
            { n: 0 },
            risky(({ n }, value) => ({ n: n + weight(value) })),
            risky(({ n }, value) => ({ n: n - weight(value) })),
          ),
        ),
      ),
    afresh: (groups) => groups.mapValues((group) => ({ n: weight(group) })),
    keeps: keepsValues(() => undefined),
  }),
  'any, per group'({ depth, roll }) {
    const name = ['filtered', 'mapped', 'sorted', 'grouped', 'indexed'][roll(5)];
    const inner = stages[name]({ depth: depth - 1 });
    return {
      depth: inner.depth + 1,
      make: (risky) => perGroup(risky(() => inner.make(risky))),
      afresh: (groups) => groups.mapValues((group) => inner.afresh(group)),
      keeps: keepsValues(() => undefined),
    };
  },
};

function chainOf(roll, rightKeyFor) {
  let depth = 0;
  return range(1 + roll(4)).map(() => {
    const names = Object.keys(stages).filter((name) => depth || !name.endsWith('per group'));
    const name = names[roll(names.length)];
    const stage = stages[name]({ depth, roll, rightKeyFor });
    depth = stage.depth;
    return { name, ...stage };
  });
}

/** Gives the next version of a map of about `size` rows, each time that it is called. */
function versionsOf({ Type, keyFor, options }, size, roll) {
  const anyKey = () => keyFor(roll(size + 5), roll);
  const row = () => ({ n: roll(40) });
  const unrelated = () =>
    Type.from(
      range(size).map(() => [anyKey(), row()]),
      options,
    );
  const edit = (map) =>
    map[['set', 'set', 'delete', 'moveToFront', 'moveToEnd'][roll(5)]]?.(anyKey(), row()) ?? map;
  const versions = [unrelated()];
  const changes = [
    () => versions.at(-2) ?? versions[0],
    () => versions[roll(versions.length)],
    (map) => Type.from(roll(2) ? [...map] : shuffled(map, roll), options),
    (map) => (roll(3) ? unrelated() : map.clear()),
    (map) => range(roll(size)).reduce(edit, map),
    // Many rows change, and whole groups do not.
    (map) => map.mapValues((value) => (value.n % 4 ? value : { n: value.n + 4 })),
    (map) => map.filter((value) => value.n % 3 !== 0),
  ];
  const few = (map) => range(1 + roll(3)).reduce(edit, map);
  return () => {
    versions.push((changes[roll(14)] ?? few)(versions.at(-1)));
    return versions.at(-1);
  };
}

function checkedSelector({ name, make, afresh, keeps }, risky) {
  const select = make(risky);
  const calls = [];
  return (input, right) => {
    const result = name.startsWith('joined') ? select(input, right) : select(input);
    const expected = afresh(input, right);
    check(equals(result, expected), `${name} equals a computation from scratch`);
    check(equals(HashMap.from([...result]), HashMap.from([...expected])), `${name} has its keys`);
    for (const map of [result, ...result.values()].filter(isMap)) validate(map);
    const now = { input, right, result };
    const last = calls.at(-1);
    const takesRight = name.startsWith('joined');
    const earlier = calls.find(
      (call) => call.input === input && (!takesRight || call.right === right),
    );
    if (earlier) check(earlier.result === result, `${name} gives its earlier result`);
    else if (last) {
      if (holdTheSame(last.result, result))
        check(last.result === result, `${name} keeps an unaffected result`);
      keeps?.(last, now);
    }
    calls.push(now);
    return result;
  };
}

class CallbackError extends Error {}

function play(kind, size, steps, roll) {
  const rightKind = Object.values(kinds)[roll(Object.keys(kinds).length)];
  const chain = chainOf(roll, (id) => rightKind.keyFor(id, () => id % 2));
  let callsLeft = Infinity;
  const risky =
    (callback) =>
    (...args) => {
      if (callsLeft-- === 0) throw new CallbackError();
      return callback(...args);
    };
  const selectors = chain.map((stage) => checkedSelector(stage, risky));
  const nextLeft = versionsOf(kind, size, roll);
  const nextRight = versionsOf(rightKind, roll(2) ? 30 : size, roll);
  let [left, right] = [nextLeft(), nextRight()];
  for (let step = 0; step < steps; step++, tally.operations++) {
    callsLeft = roll(6) ? Infinity : roll(roll(2) ? 6 : size);
    try {
      selectors.reduce((input, select) => select(input, right), left);
    } catch (error) {
      if (!(error instanceof CallbackError))
        throw new Error(`${chain.map(({ name }) => name).join(' > ')}: ${error}`, { cause: error });
    }
    const sides = roll(4);
    if (sides !== 0) left = nextLeft();
    if (sides < 2) right = nextRight();
  }
}

describe.each(Object.entries(kinds))('a random chain over a %s', (_, kind) => {
  test('equals a computation from scratch, and keeps what is unaffected', () => {
    forDice((roll) => play(kind, 1 + roll(30), 30, roll), 25);
  });

  test('does so when changes are large enough to start afresh', () => {
    forDice((roll) => play(kind, 500, 14, roll), 8);
  });
});
