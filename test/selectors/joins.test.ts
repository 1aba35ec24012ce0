import { BiMap, byProjection, ChainMap, HashMap, List, OrderedMap, SortedMap } from 'hashwood';
import { grouped, indexed, joined, perGroup, sorted } from 'hashwood/selectors';
import { describe, expect, test, vi } from 'vitest';
import { range } from '../support/random.js';

const NO_MAPS = [undefined, {}, new Map(), List.empty()];
const ascending = (a, b) => a - b;

describe.each(Object.entries({ HashMap, OrderedMap, SortedMap }))('joined, on a %s', (_, Type) => {
  const issues = Type.from(range(2000).map((id) => [id, { owner: id % 100 }]));
  const users = Type.from(range(99).map((id) => [id, { name: `user ${id}` }]));
  const ownedBy = (owner) => range(20).map((i) => i * 100 + owner);

  /** Gives the rows that are combined in going from one pair of inputs to the next. */
  function watch() {
    const combine = vi.fn((_issue, user, _id) => ({ name: user?.name }));
    const select = joined((issue) => issue.owner, combine);
    select(issues, users);
    return (left, right) => {
      combine.mockClear();
      select(left, right);
      return combine.mock.calls.map(([, , id]) => id).sort(ascending);
    };
  }

  test('an edit to the right calls back only for the rows that point to it', () => {
    const combined = watch();
    const renamed = users.set(7, { name: 'Ada' });
    expect(combined(issues, renamed)).toEqual(ownedBy(7));
    expect(combined(issues, renamed.delete(8))).toEqual(ownedBy(8));
    expect(combined(issues, renamed.delete(8).set(8, users.get(8)))).toEqual(ownedBy(8));
    expect(combined(issues, renamed)).toEqual([]);
    expect(combined(issues, renamed.set(99, { name: 'Bo' }))).toEqual(ownedBy(99));
  });

  test('an edit that no row points to calls nothing', () => {
    expect(watch()(issues, users.set(500, { name: 'Bo' }))).toEqual([]);
  });

  test('a row follows its new target, and forgets the old one', () => {
    const combined = watch();
    let right = users.set(1, { name: 'Ada' });
    combined(issues, right);
    const left = issues.set(7, { owner: 8 }).delete(108);
    expect(combined(left, right)).toEqual([7]);
    right = right.set(7, { name: 'Bo' });
    expect(combined(left, right)).toEqual(ownedBy(7).slice(1));
    right = right.set(8, { name: 'Cy' });
    expect(combined(left, right)).toEqual([7, ...ownedBy(8).filter((id) => id !== 108)]);
  });

  test('a row that changes on both sides is combined once', () => {
    const left = issues.set(7, { owner: 7, title: 'Crash' });
    expect(watch()(left, users.set(7, { name: 'Ada' }))).toEqual(ownedBy(7));
  });

  test('one to many: an edit calls back for the one row that owns it', () => {
    const count = vi.fn((_user, owned) => owned?.size ?? 0);
    const [byOwner, counts] = [grouped((issue) => issue.owner), joined((_, id) => id, count)];
    counts(users, byOwner(issues));
    count.mockClear();
    expect(counts(users, byOwner(issues.delete(7))).get(7)).toBe(19);
    expect(count).toHaveBeenCalledTimes(1);
  });
});

test('the right side of a join may change its type and rule', () => {
  const select = joined(
    (name) => name,
    (_, n) => n,
  );
  const names = OrderedMap.from({ x: 'a', y: 'B' });
  const caseless = { compare: (a, b) => a.toLowerCase().localeCompare(b.toLowerCase()) };
  const rights = [HashMap.from({ a: 1, b: 2 }), SortedMap.from({ a: 1, b: 2 }, caseless)];
  expect([...rights, rights[0]].map((right) => [...select(names, right).values()])).toEqual([
    [1, undefined],
    [1, 2],
    [1, undefined],
  ]);
});

test('the right side may be a BiMap', () => {
  const select = joined(
    (id) => id,
    (_, name) => name,
  );
  const [owners, names] = [OrderedMap.from({ a: 1, b: 2 }), BiMap.from([[1, 'Ada']])];
  select(owners, names);
  expect([...select(owners, names.set(2, 'Bo')).values()]).toEqual(['Ada', 'Bo']);
});

test('a row may point nowhere, whatever the right side is', () => {
  const issues = OrderedMap.from({ a: { owner: 1 }, b: { owner: undefined }, c: { owner: null } });
  for (const Type of [HashMap, OrderedMap, SortedMap]) {
    const select = joined(
      (issue) => issue.owner,
      (_, name) => name ?? 'nobody',
    );
    for (const name of ['Ada', 'Bo']) {
      expect([...select(issues, Type.from([[1, name]])).values()]).toEqual([
        name,
        'nobody',
        'nobody',
      ]);
    }
  }
});

describe('a row that points nowhere, under a rule of the right side', () => {
  const join = () =>
    joined(
      (owner) => owner,
      (_, name) => name ?? 'nobody',
    );
  const owners = OrderedMap.from({ a: 0, b: null, c: undefined });

  test.each([
    ['a comparator that takes null for 0', SortedMap, { compare: ascending }],
    ['an equivalence that throws', HashMap, { equivalence: byProjection((id) => id.toFixed()) }],
  ])('finds nothing: %s', (_, Type, options) => {
    const select = join();
    const namesFor = (left, name) => [...select(left, Type.from([[0, name]], options)).values()];
    expect(namesFor(owners, 'Ada')).toEqual(['Ada', 'nobody', 'nobody']);
    expect(namesFor(owners, 'Bo')).toEqual(['Bo', 'nobody', 'nobody']);
    const swapped = owners.set('a', null).set('c', 0);
    expect(namesFor(swapped, 'Bo')).toEqual(['nobody', 'nobody', 'Bo']);
    expect(namesFor(swapped, 'Cy')).toEqual(['nobody', 'nobody', 'Cy']);
  });

  test('finds a key that is null, through edits', () => {
    const select = join();
    const nullFirst = { compare: (a, b) => (a ?? -1) - (b ?? -1) };
    const users = SortedMap.from([[0, 'Ada']], nullFirst);
    const pooled = users.set(null, 'pool');
    const namesFor = (left, right) => [...select(left, right).values()];
    expect(namesFor(owners, users)).toEqual(['Ada', 'nobody', 'nobody']);
    expect(namesFor(owners, pooled)).toEqual(['Ada', 'pool', 'nobody']);
    expect(namesFor(owners.set('c', null), pooled.set(0, 'Bo'))).toEqual(['Bo', 'pool', 'pool']);
    expect(namesFor(owners, users)).toEqual(['Ada', 'nobody', 'nobody']);
  });
});

describe('an edit to the right reads only the rows that point to it', () => {
  const owners = OrderedMap.from(range(1000).map((id) => [id, [id % 100]]));
  const names = range(99).map((id) => [[id], `user ${id}`]);
  const pairs = BiMap.from(names);
  const chain = ChainMap.from(names);
  const child = chain.newChild().set([7], 'Ada');

  test.each([
    ['a BiMap is set', pairs, pairs.set([7], 'Ada'), 10],
    ['a BiMap evicts a key', pairs, pairs.forceSet([99], 'user 7'), 20],
    ['a ChainMap is set', child, child.set([8], 'Bo'), 10],
    ['a ChainMap gains a layer', chain, child, 10],
    ['a ChainMap loses a layer', child, chain, 10],
    ['a ChainMap loses a key in two layers', child, child.deleteEverywhere([7]), 10],
    [
      'a ChainMap changes a hidden value',
      child,
      chain.set([7], 'Cy').newChild().set([7], 'Ada'),
      0,
    ],
  ])('when %s', (_, before, after, rows) => {
    const otherKeyOf = vi.fn((owner) => owner);
    const combine = vi.fn((_owner, name) => name);
    const select = joined(otherKeyOf, combine);
    select(owners, before);
    vi.clearAllMocks();
    expect([...select(owners, after)]).toEqual([...owners.mapValues((owner) => after.get(owner))]);
    expect(otherKeyOf).not.toHaveBeenCalled();
    expect(combine).toHaveBeenCalledTimes(rows);
  });
});

test('joined refuses what is no map or no function', () => {
  const select = joined(String, String);
  for (const input of NO_MAPS) {
    expect(() => select(input, HashMap.empty())).toThrow(/^joined: expected a HashMap/);
    expect(() => select(HashMap.empty(), input)).toThrow(/^joined: expected a hashwood map/);
  }
  expect(() => joined('owner', String)).toThrow(/^joined: expected a function/);
  expect(() => joined(String)).toThrow(/^joined: expected a function/);
});

describe('indexed', () => {
  test('takes any iterable of labels, and counts a repeated one once', () => {
    const select = indexed((text) => text.split(' ').values());
    const posts = OrderedMap.from({ a: 'red red fox', b: 'red' });
    expect([...select(posts).get('red').keys()]).toEqual(['a', 'b']);
    expect(select(posts.delete('a'))).toEqual(HashMap.from({ red: posts.delete('a') }));
  });

  test('refuses a bare string and what is not iterable, and then carries on', () => {
    const select = indexed((tags) => tags);
    const posts = HashMap.from({ a: ['x'] });
    for (const tags of ['x', 7, undefined, {}]) {
      expect(() => select(posts.set('b', tags))).toThrow(TypeError);
      expect(() => select(posts.set('b', tags))).toThrow(/^indexed: /);
      expect([...select(posts).keys()]).toEqual(['x']);
    }
    for (const input of NO_MAPS) expect(() => select(input)).toThrow(/^indexed: expected a Hash/);
    expect(() => indexed('tags')).toThrow(/^indexed: expected a function/);
  });
});

describe('perGroup', () => {
  function watch() {
    const make = vi.fn((key) => vi.fn((value) => `${key}:${value}`));
    return { make, select: perGroup(make) };
  }

  test('makes a selector when a key arrives, and drops it when the key leaves', () => {
    const { make, select } = watch();
    const groups = OrderedMap.from({ a: 1, b: 2 });
    for (const each of [groups, groups.set('a', 3), groups.moveToEnd('a'), groups.delete('b')])
      select(each);
    expect([...select(groups.delete('b').set('b', 2)).values()]).toEqual(['a:1', 'b:2']);
    expect(make.mock.calls.map(([key]) => key)).toEqual(['a', 'b', 'b']);
    expect(make.mock.results.map(({ value }) => value.mock.calls)).toEqual([
      [[1], [3], [1]],
      [[2]],
      [[2]],
    ]);
  });

  test('makes a new selector when a custom rule lets the stored key change', () => {
    const { select } = watch();
    const options = { equivalence: byProjection((key) => key.toLowerCase()) };
    select(HashMap.from({ a: 1, b: 2 }, options));
    expect(select(HashMap.from({ A: 1, b: 2 }, options)).get('a')).toBe('A:1');
  });

  test('keeps its selectors when every group changes', () => {
    const { make, select } = watch();
    const groups = HashMap.from(range(500).map((n) => [n, n]));
    select(groups);
    expect(select(groups.mapValues((n) => n + 1)).get(7)).toBe('7:8');
    expect(make).toHaveBeenCalledTimes(500);
  });

  test('sorts the columns of a board for the cost of the edited card', () => {
    const rank = vi.fn((card) => card.rank);
    const [columns, ranked] = [grouped((card) => card.column), perGroup(() => sorted(rank))];
    const cards = HashMap.from(range(900).map((id) => [id, { column: id % 3, rank: id }]));
    const before = ranked(columns(cards));
    rank.mockClear();
    const after = ranked(columns(cards.set(30, { column: 1, rank: -1 })));
    expect(after.get(1).first()[0]).toEqual([-1, 30]);
    expect(after.get(2)).toBe(before.get(2));
    expect(rank).toHaveBeenCalledTimes(1);
  });

  test('refuses what is no map, no function, or makes no function', () => {
    for (const input of NO_MAPS)
      expect(() => watch().select(input)).toThrow(/^perGroup: expected a HashMap/);
    expect(() => perGroup('sorted')).toThrow(/^perGroup: expected a function/);
    expect(() => perGroup(() => 7)(HashMap.from({ a: 1 }))).toThrow(/^perGroup: expected/);
  });
});
