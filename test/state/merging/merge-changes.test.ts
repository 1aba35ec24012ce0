import {
  BiMap,
  byProjection,
  ChainMap,
  compare,
  equals,
  getIn,
  HashMap,
  HashSet,
  List,
  mergeChanges,
  MergeConflict,
  MultiMap,
  OrderedMap,
  OrderedSet,
  SortedMap,
  SortedSet,
} from 'hashwood';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { check } from '../../support/check.js';
import { dice, forAll, forDice, range } from '../../support/random.js';
import { deepFreeze, value, variant } from '../../support/values.js';
import { expectEqual } from '../support.js';
import { attempt, favouring } from './support.js';

const sequences = [
  ['array', (items) => [...items]],
  ['List', (items) => List.from(items)],
];

describe('mergeChanges', () => {
  test('obeys its laws on values of every type', () => {
    forAll(
      [value, fc.integer()],
      (base, seed) => {
        const roll = dice(seed);
        const [ours, theirs] = [variant(base, roll), variant(base, roll)];
        const versions = [base, ours, theirs].map(deepFreeze);
        expect(mergeChanges(base, ours, base)).toBe(ours);
        expect(mergeChanges(base, base, theirs)).toBe(theirs);
        expect(mergeChanges(base, ours, ours)).toBe(ours);
        const { merged, paths } = attempt(...versions);
        for (const side of ['ours', 'theirs']) {
          const pick = vi.fn((conflict) => conflict[side]);
          const picked = favouring(pick, ...versions);
          expect(pick.mock.calls.length > 0).toBe(!!paths);
          const settled = favouring(side, ...versions);
          if (!paths) expectEqual(settled, merged);
          // From a function, `undefined` would leave the part out.
          const isUndefined = ([conflict]) => side in conflict && conflict[side] === undefined;
          if (!pick.mock.calls.some(isUndefined)) expectEqual(picked, settled);
        }
      },
      300,
    );
  });

  test('an equal copy is unchanged', () => {
    const make = () => ({
      list: List.of({}),
      map: new Map([[[1], {}]]),
      set: new Set([[1]]),
      chain: ChainMap.from({ a: {} }),
      at: new Date(1),
    });
    const [other, copy] = [{ ...make(), n: 1 }, make()];
    expect(mergeChanges(make(), make(), other)).toBe(other);
    expect(mergeChanges(make(), other, make())).toBe(other);
    expect(mergeChanges(0, copy, make())).toBe(copy);
  });

  test('a field that is not enumerable is no change', () => {
    const ours = Object.defineProperty({ n: 0 }, 'cache', { value: 1 });
    const theirs = { n: 1 };
    expect(mergeChanges({ n: 0 }, ours, theirs)).toBe(theirs);
  });

  test('lists every conflict, and hands each to the function', () => {
    const versions = [
      { a: 0, b: { c: 0 }, d: 0 },
      { a: 1, e: 1, d: 1 },
      { a: 2, b: { c: 2 }, e: 2 },
    ];
    expect(attempt(...versions).paths).toEqual([['a'], ['b'], ['d'], ['e']]);
    expect(() => mergeChanges(0, 1, 2)).toThrow(
      'mergeChanges: both sides changed [[]]; pass `conflicts`',
    );
    expect(new MergeConflict([]).name).toBe('MergeConflict');
    const resolve = vi.fn(() => undefined);
    expect(favouring(resolve, ...versions)).toStrictEqual({ a: undefined, e: undefined });
    expect(resolve.mock.calls.flat()).toStrictEqual([
      { path: ['a'], base: 0, ours: 1, theirs: 2 },
      { path: ['b'], base: { c: 0 }, theirs: { c: 2 } },
      { path: ['d'], base: 0, ours: 1 },
      { path: ['e'], ours: 1, theirs: 2 },
    ]);
    expect(favouring('ours', ...versions)).toBe(versions[1]);
    expect(favouring('theirs', ...versions)).toStrictEqual(versions[2]);
  });

  test('refuses bad options', () => {
    expect(() => favouring('mine', 0, 0, 0)).toThrow(
      'mergeChanges: expected "ours", "theirs" or a function',
    );
    expect(() => mergeChanges(0, 0, 0, 'ours')).toThrow('mergeChanges: expected an options object');
  });

  test.each([
    ['object', (x) => ({ x })],
    ['array', (x) => [x]],
    ['List', (x) => List.of(x)],
    ['Map', (x) => new Map([['x', x]])],
    ['HashMap', (x) => HashMap.from({ x })],
    ['ChainMap', (x) => ChainMap.of({ y: 1 }, { x })],
  ])('a symbol field in a %s is a change', (_, wrap) => {
    const tag = Symbol();
    const read = (x) =>
      x instanceof Map || (!List.is(x) && x.get) ? x.get('x') : (x.x ?? [...x][0]);
    const merged = mergeChanges(...[{ n: 0 }, { n: 1 }, { n: 0, [tag]: 1 }].map(wrap));
    expect(read(merged)).toEqual({ n: 1, [tag]: 1 });
    const changed = mergeChanges(...[{ [tag]: 0 }, { [tag]: 1 }, { [tag]: 0, n: 1 }].map(wrap));
    expect(read(changed)).toEqual({ n: 1, [tag]: 1 });
  });

  test('elements, unlike containers and Maps with equal keys are taken whole', () => {
    const element = (a, b) => ({ $$typeof: Symbol.for('react.element'), a, b });
    const twice = (a, b) =>
      new Map([
        [[0], a],
        [[0], b],
      ]);
    const chain = ChainMap.from({ a: 0 });
    for (const versions of [
      [element(0, 0), element(1, 0), element(0, 1)],
      [twice(0, 0), twice(1, 0), twice(0, 1)],
      [[0], [0, 1], List.of(0)],
      [HashSet.of(0), OrderedSet.of(0), HashSet.of(1)],
      [chain, chain.newChild(), chain.set('b', 1)],
    ])
      expect(attempt(...versions).paths).toEqual([[]]);
  });

  test.each([
    ['HashMap', (rows) => HashMap.from(rows.entries())],
    ['OrderedMap', (rows) => OrderedMap.from(rows.entries())],
    ['SortedMap', (rows) => SortedMap.from(rows.entries())],
    ['ChainMap', (rows) => ChainMap.from(rows.entries())],
    ['List', (rows) => List.from(rows)],
  ])('reads only the changed rows of a large %s', (_, make) => {
    let reads = 0;
    const counted = (id) => new Proxy({ id }, { get: (row, name) => (reads++, row[name]) });
    const base = make(range(20_000).map(counted));
    const edit = (first) =>
      range(10).reduce(
        (all, i) => all.set(first + i * 1900, { id: first + i * 1900, first }),
        base,
      );
    const [ours, theirs] = [edit(5).delete(19_990), edit(900)];
    reads = 0;
    const merged = mergeChanges(base, ours, theirs);
    expect(reads).toBeLessThan(2000);
    expect([merged.size, merged.get(5).first, merged.get(900).first]).toEqual([19_999, 5, 900]);
  });
});

describe('by key', () => {
  const folded = { equivalence: byProjection((key) => key.toLowerCase()) };
  const backwards = { compare: (a, b) => compare(b.toLowerCase(), a.toLowerCase()) };
  const keysOf = (pairs) => pairs.map(([key]) => key);
  const types = Object.entries({
    object: Object.fromEntries,
    Map: (pairs) => new Map(pairs.map(([key, each]) => [[key], each])),
    Set: (pairs) => new Set(pairs.map(([key]) => [key])),
    HashMap: (pairs) => HashMap.from(pairs),
    OrderedMap: (pairs) => OrderedMap.from(pairs, folded),
    SortedMap: (pairs) => SortedMap.from(pairs, backwards),
    HashSet: (pairs) => HashSet.from(keysOf(pairs), folded),
    OrderedSet: (pairs) => OrderedSet.from(keysOf(pairs)),
    SortedSet: (pairs) => SortedSet.from(keysOf(pairs), backwards),
    BiMap: (pairs) => BiMap.from(pairs),
    MultiMap: (pairs) => MultiMap.from(pairs.map(([key, each]) => [key.length, each])),
    ChainMap: (pairs) =>
      ChainMap.of(
        pairs.filter(([key]) => key < 'k4'),
        pairs.filter(([key]) => key >= 'k4'),
      ),
    array: (pairs) => pairs.map(([id, each]) => ({ id, each })),
    List: (pairs) => List.from(pairs.map(([id, each]) => ({ id, each }))),
  });

  test.each(types)('edits to separate parts of a %s commute, and can be rolled back', (_, make) => {
    forDice((roll) => {
      const plans = range(8).map((i) => ({ key: `k${i}`, side: roll(2), edit: roll(4) }));
      const version = (...sides) =>
        make(
          plans.flatMap(({ key, side, edit }) => {
            const kept = [key, { key }];
            const edited = [[kept], [], [[key, { key, n: 1 }]], [kept, [`${key}+`, { key, n: 2 }]]];
            return [...(sides.includes(side) ? edited[edit] : [kept]), [`${key}.`, key]];
          }),
        );
      const [base, ours, theirs, both] = [version(), version(0), version(1), version(0, 1)];
      expectEqual(mergeChanges(base, ours, theirs), both);
      expectEqual(mergeChanges(base, theirs, ours), both);
      expectEqual(favouring('ours', ours, both, base), theirs);
    }, 50);
  });

  test('a conflict in a chain names the layer, and untouched layers are kept', () => {
    const base = ChainMap.of({ a: 0 }, { b: 0 });
    const [ours, theirs] = [1, 2].map((b) => base.withLayer(1, { b }));
    expect(attempt({ base }, { base: ours }, { base: theirs }).paths).toEqual([['base', 1, 'b']]);
    expect(mergeChanges(base, base.set('a', 1), theirs).layers()[1]).toBe(theirs.layers()[1]);
  });

  test('a key that they respelt under a comparator keeps our value', () => {
    const maps = [
      { a: 0, b: 0, c: 0 },
      { a: 1, c: 0 },
      { A: 0, B: 0, c: 1 },
    ];
    expect([...mergeChanges(...maps.map((map) => SortedMap.from(map, backwards)))]).toEqual([
      ['c', 1],
      ['A', 1],
    ]);
    expect([
      ...mergeChanges(...['a', 'ab', 'A'].map((keys) => SortedSet.from([...keys], backwards))),
    ]).toEqual(['b', 'A']);
  });

  test('a key that we respelt keeps our spelling when they change its value', () => {
    const maps = [
      { a: 0, b: 0 },
      { A: 0, b: 1 },
      { a: 2, b: 0 },
    ];
    const merged = mergeChanges(...maps.map((map) => SortedMap.from(map, backwards)));
    expect(Object.fromEntries(merged)).toEqual({ A: 2, b: 1 });
  });

  test('a native Map keeps our key objects and its class, and is ours if nothing is new', () => {
    class Table extends Map {}
    const [base, ours, theirs] = [{ a: 0 }, { a: 0, b: 1 }, { a: 1 }].map(
      (each) => new Table([[[1], each]]),
    );
    const merged = mergeChanges(base, ours, theirs);
    expect(merged).toBeInstanceOf(Table);
    expect(merged.get([...ours.keys()][0])).toEqual({ a: 1, b: 1 });
    expect(mergeChanges(base, merged, theirs)).toBe(merged);
  });

  test('two keys that claim one value of a BiMap conflict', () => {
    const versions = [
      { a: 1, c: 3 },
      { a: 2, c: 3 },
      { a: 1, b: 2, c: 4 },
    ].map((map) => BiMap.from(map));
    expect(attempt(...versions).paths).toEqual([['b']]);
    expectEqual(favouring('ours', ...versions), BiMap.from({ a: 2, c: 4 }));
    expectEqual(favouring('theirs', ...versions), versions[2]);
    expect(() => favouring(() => 2, ...versions)).toThrow('the value 2 belongs to the key "b"');
    const [base, ours] = versions;
    expect(attempt(base, ours, base.delete('a')).paths).toEqual([['a']]);
    expect(favouring('ours', base, ours, base.set('a', 9))).toBe(ours);
    expectEqual(
      mergeChanges(base, base.set('z', 0), BiMap.from({ a: 3, c: 1 })),
      BiMap.from({ a: 3, c: 1, z: 0 }),
    );
    expectEqual(mergeChanges(base, ours, ours.set('z', 0)), ours.set('z', 0));
  });

  const orders = [
    (keys) => new Set(keys),
    (keys) => new Map([...keys].map((key) => [key, 0])),
    (keys) => OrderedSet.from([...keys], folded),
    (keys) => OrderedMap.from([...keys].map((key) => [key, 0])),
  ];
  const spelt = (ordered) => [...ordered.keys()].join('');

  test.each([
    ['abc', 'abcx', 'abcyz', 'abcxyz'],
    ['abc', 'xabc', 'yabc', 'xyabc'],
    ['abc', 'cba', 'abyc', 'cbya'],
    ['abc', 'ac', 'abyc', 'ayc'],
    ['abc', 'bc', 'aybc', 'ybc'],
    ['abcd', 'abxcd', 'dabc', 'dabxc'],
    ['abcd', 'abxcd', 'bcda', 'bxcda'],
    ['abcd', 'bcdax', 'bcda', 'bcdax'],
    ['abcd', 'bcd', 'bcda', 'bcd'],
    ['abc', 'xabc', 'abcx', 'xabc'],
    ['abcdef', 'bcadef', 'abcfde', 'bcfade'],
  ])('the orders %s, %s and %s give %s', (base, ours, theirs, merged) => {
    for (const make of orders)
      expect(spelt(mergeChanges(...[base, ours, theirs].map(make)))).toBe(merged);
  });

  test('a key moved to two places is a conflict', () => {
    for (const make of orders) {
      const versions = ['abcde', 'bcadex', 'ybcdea'].map(make);
      expect(attempt(...versions).paths).toEqual([[]]);
      expect(spelt(favouring('ours', ...versions))).toBe('ybcadex');
      expect(spelt(favouring('theirs', ...versions))).toBe('ybcdexa');
    }
  });
});

describe('by stretch', () => {
  test.each([
    ['abc', 'xabc', 'abC', 'xabC'],
    ['abc', 'ac', 'abC', 'aC'],
    ['abc', 'Abc', 'aBc', 'ABc'],
    ['abc', 'axbc', 'aBc', 'axBc'],
    ['abc', 'abxc', 'aBc', 'aBxc'],
    ['abcd', 'ad', 'ab', 'a'],
    ['abcd', 'ad', 'abxcd', 'axd'],
    ['a', 'ax', 'ay', 'axy'],
    ['a', 'ax', 'axy', 'axy'],
    ['a', 'xza', 'yza', 'xyza'],
    ['abc', 'axycz', 'axyc', 'axycz'],
    ['abcd', 'bcda', 'abCd', 'bCda'],
    ['abcd', 'bcda', 'bcdax', 'bcdax'],
    ['0000', '1000', '0001', '1001'],
    ['0100', '1000', '0101', '1001'],
    ['0000', '1000', '0100', '1100'],
    ['aab', 'ab', 'aaB', 'aB'],
    ['abc', 'bxc', 'aBc', 'Bxc'],
    ['abc', 'ABc', 'Abc', 'ABc'],
    ['a', 'axpq', 'aypq', 'axypq'],
    ['a', 'apqx', 'apqy', 'apqxy'],
    ['a', 'apxqr', 'apyzqr', 'apxyzqr'],
    ['a', 'axx', 'ax', 'axx'],
    ['a', 'axyx', 'ax', 'axyx'],
    ['abc', 'axyc', 'axycz', 'axycz'],
    ['abc', 'ac', 'acz', 'acz'],
    ['abbc', 'abbbc', 'Abbc', 'Abbbc'],
    ['abbc', 'abbbc', 'abbC', 'abbbC'],
    ['abbbc', 'abbc', 'xabbbcy', 'xabbcy'],
    ['abcdee', 'AbCdeee', 'aBcDee', 'ABCDeee'],
    ['abcdef', 'bcdefa', 'abcDef', 'bcDefa'],
    ['pqrsabcd', 'pqrsbcde', 'pqrsabCd', 'pqrsbCde'],
    ['pqrsabcd', 'pqrseabc', 'pqrsaBcd', 'pqrseaBc'],
    ['pq0100', 'pq1000', 'pq0120', 'pq1020'],
  ])('%s, %s and %s give %s', (base, ours, theirs, merged) => {
    for (const [, make] of sequences)
      expectEqual(mergeChanges(...[base, ours, theirs].map(make)), make(merged));
  });

  test.each([
    ['abc', 'aXc', 'aYcz', [1], 'aXcz', 'aYcz'],
    ['abc', 'xac', 'aBc', [1], 'xac', 'xaBc'],
    ['abcd', 'axyzd', 'aBcdq', [], 'axyzdq', 'aBcdq'],
    ['abcd', 'bcda', 'Abcd', [], 'bcda', 'Abcd'],
    ['abcd', 'bcda', 'bCd', [], 'bCda', 'bCd'],
    ['abcde', 'bcade', 'bcdea', [], 'bcade', 'bcdea'],
    ['aaa', 'aa', 'Aaa', [], 'aa', 'Aaa'],
    ['aa', 'aaa', 'Aa', [], 'aaa', 'Aa'],
    ['a', 'bx', 'ax', [], 'bx', 'ax'],
    ['abc', 'xabc', 'abcx', [], 'xabc', 'abcx'],
    ['b', 'xb', 'xc', [], 'xb', 'xc'],
    ['abc', 'axyc', 'aBc', [], 'axyc', 'aBc'],
    ['abc', 'aBc', 'axyc', [], 'aBc', 'axyc'],
    ['abcd', 'axd', 'ayd', [], 'axd', 'ayd'],
    ['pqaaa', 'pqaa', 'PqaAa', [], 'Pqaa', 'PqaAa'],
    ['a', 'axyz', 'apyq', [], 'axyz', 'apyq'],
  ])('%s, %s and %s conflict at %j', (base, ours, theirs, path, forUs, forThem) => {
    for (const [, make] of sequences) {
      const versions = [base, ours, theirs].map(make);
      expect(attempt(...versions).paths).toEqual([path]);
      expectEqual(favouring('ours', ...versions), make(forUs));
      expectEqual(favouring('theirs', ...versions), make(forThem));
      const answer = favouring(
        (conflict) => {
          expect(conflict.base).toBe(getIn(versions[0], path));
          return '?';
        },
        ...versions,
      );
      expect([...answer]).toContain('?');
    }
  });

  test.each(['id', '_id', 'uuid', 'key'])('a row with another %s is another row', (name) => {
    for (const make of [(row) => row, (row) => HashMap.from(row)]) {
      const list = (id, rest) => [make({ [name]: id, n: 0, ...rest })];
      expect(attempt(list(1), list(1, { n: 1 }), list(2)).paths).toEqual([[0]]);
      expectEqual(
        mergeChanges(list(1), list(1, { n: 1 }), list(1, { m: 1 })),
        list(1, { n: 1, m: 1 }),
      );
    }
  });

  test('rows without an id merge in place, unless they may be other rows', () => {
    const [a, b] = [
      { name: 'a', n: 1, on: 0 },
      { name: 'b', n: 2, on: 0 },
    ];
    const [base, ours] = [
      [a, b],
      [{ ...a, note: 1 }, b],
    ];
    const on = (row) => ({ ...row, on: 1 });
    expect(mergeChanges(base, ours, base.map(on))).toEqual(ours.map(on));
    expect(attempt(base, ours, [{ name: 'c', n: 3, on: 1 }, b]).paths).toEqual([[0]]);
    expect(
      attempt(base, ours, [
        { ...b, x: 1 },
        { ...a, x: 1 },
      ]).paths,
    ).toEqual([[]]);
    expect(attempt(base, ours, [{ ...b, x: 1 }]).paths).toEqual([[]]);
    const twins = base.map((row) => ({ ...row, key: 1 }));
    expect(attempt(twins, [{ ...twins[0], note: 1 }, twins[1]], [on(twins[1])]).paths).toEqual([
      [],
    ]);
  });

  test.each([
    ['one field', { a: 0 }, { a: 1 }, true],
    ['two fields, both changed', { a: 0, b: 0 }, { a: 1, b: 1 }, false],
    ['two fields, one kept', { a: 0, b: 0 }, { a: 0, b: 1 }, true],
    ['a container that kept a part', { a: [0], b: 0 }, { a: [0, 1], b: 1 }, true],
    ['a container that kept none', { a: [0], b: 0 }, { a: [1], b: 1 }, false],
    ['a container that stayed empty', { a: [], b: 0 }, { a: [], b: 1 }, true],
    ['a container that was empty', { a: [], b: 0 }, { a: [1], b: 1 }, false],
    ['an id and nothing else kept', { id: 1, a: 0 }, { id: 1, a: 1 }, true],
    ['a null id and nothing kept', { id: undefined, a: 0 }, { id: null, a: 1 }, false],
    ['an id that is new', { a: 0, b: 0 }, { a: 0, b: 0, id: 1 }, false],
  ])('whether a row with %s is still that row', (_, before, after, isEdit) => {
    expect(attempt([before], [{ ...before, note: 1 }], [after])).toEqual(
      isEdit ? { merged: [{ ...after, note: 1 }] } : { paths: [[0]] },
    );
  });

  test('a tuple with nothing kept is another tuple', () => {
    expect(mergeChanges([[1, 2]], [[1, 2, 3]], [[1, 5]])).toEqual([[1, 5, 3]]);
    expect(attempt([[1, 2]], [[1, 2, 3]], [[4, 5]]).paths).toEqual([[0]]);
  });

  test.each([
    ['comparator', SortedMap, { compare: (a, b) => a.toFixed() - b.toFixed() }],
    ['equivalence', HashMap, { equivalence: byProjection((key) => key.toFixed()) }],
  ])('a row with its own %s is not asked for an id', (_, type, rule) => {
    const list = (...keys) => [type.from(new Set(keys).entries(), rule)];
    expectEqual(mergeChanges(list(1, 2), list(0, 1, 2), list(1, 2, 3)), list(0, 1, 2, 3));
  });

  test('a row with an id takes both edits while its neighbours change', () => {
    const [a, b, c] = range(3).map((id) => ({ id }));
    const [ours, theirs, both] = [{ n: 1 }, { m: 1 }, { n: 1, m: 1 }].map((x) => ({ ...a, ...x }));
    expect(mergeChanges([a], [b, ours, c], [theirs])).toEqual([b, both, c]);
    expect(mergeChanges([b, a, c], [ours], [b, theirs, c])).toEqual([both]);
    expect(mergeChanges([a, b], [ours, b], [b, theirs])).toEqual([b, both]);
    expect(mergeChanges([b, c, a], [b, c, ours], [theirs, b, c])).toEqual([both, b, c]);
  });

  test('a row without an id keeps its place if it is most like what stood there', () => {
    const base = range(2).map((i) => ({ name: i, mail: i, rank: i }));
    const swap = (rows, ...names) =>
      rows.map((row, i) => ({
        ...row,
        ...Object.fromEntries(names.map((name) => [name, base[1 - i][name]])),
      }));
    const ours = [{ ...base[0], note: 1 }, base[1]];
    expect(mergeChanges(base, ours, swap(base, 'rank'))).toEqual(swap(ours, 'rank'));
    expect(attempt(base, ours, swap(base, 'rank', 'mail')).paths).toEqual([[]]);
    const tied = swap(base, 'rank').map((row) => ({ ...row, mail: 9 }));
    expect(attempt(base, ours, tied).paths).toEqual([[]]);
  });

  test.each(sequences)('our %s is kept if they bring nothing new', (_, make) => {
    const ours = make([{ a: 1 }, 'b', 'x', 'y']);
    expect(mergeChanges(make([{ a: 0 }, 'b']), ours, make([{ a: 1 }, 'b', 'x']))).toBe(ours);
    expect(favouring('ours', make([0, 'b']), ours, make([2, 'b']))).toBe(ours);
  });

  test.each(sequences)('the one changed row of a %s is not read whole', (_, make) => {
    const get = vi.fn(Reflect.get);
    const big = List.from(range(100).map((n) => new Proxy({ n }, { get })));
    const list = (n, m) => make(['first', { n, m, big }]);
    get.mockClear();
    const [, row] = mergeChanges(list(0, 0), list(1, 0), list(0, 1));
    expect([row.n, row.m, get.mock.calls.length]).toEqual([1, 1, 0]);
  });

  test('an edit follows a row that moved, and one id is not added twice', () => {
    const [a, b, c, d] = range(4).map((id) => ({ id }));
    const versions = [
      [a, b, c],
      [b, c, { ...a, n: 1 }],
      [{ ...a, m: 1 }, b, c],
    ];
    expect(mergeChanges(...versions)).toEqual([b, c, { id: 0, n: 1, m: 1 }]);
    const clashing = [versions[0], versions[1], [{ ...a, n: 2 }, b, c]];
    expect(attempt(...clashing).paths).toEqual([[0, 'n']]);
    expect(favouring('theirs', ...clashing)).toEqual([b, c, { id: 0, n: 2 }]);
    expect(mergeChanges([a, b], [d, a, b], [a, b, d])).toEqual([d, a, b]);
  });

  test.each(
    sequences.flatMap(([type, make]) => ['id', 'name'].map((field) => [type, field, make])),
  )('in a %s of rows known by %s, no edit is dropped or lands on another row', (_, field, make) => {
    forDice((roll) => {
      const base = range(1 + roll(7)).map((i) => ({ [field]: i, shared: 0 }));
      const edited = (side) => {
        const rows = [...base];
        for (let count = 1 + roll(3); count > 0; count--) {
          const [at, kind] = [roll(rows.length), roll(4)];
          const row = rows[at];
          if (kind === 0 || !row)
            rows.splice(roll(rows.length + 1), 0, { [field]: side + count, shared: side });
          else if (kind === 1) rows.splice(at, 1);
          else if (kind === 2) rows[at] = { ...row, [side]: row[field] };
          else rows.splice(roll(rows.length), 0, ...rows.splice(at, 1));
        }
        return rows;
      };
      const [ours, theirs] = [edited('o'), edited('t')];
      const versions = [base, ours, theirs].map(make);
      const story = JSON.stringify([base, ours, theirs]);
      for (const side of ['ours', 'theirs']) {
        const rows = [...favouring(side, ...versions)];
        check(
          rows.every((row) =>
            [row.o, row.t].every((mark) => mark === undefined || mark === row[field]),
          ),
          `no edit strays in ${story}`,
        );
        if (field === 'id')
          check(
            new Set(rows.map(({ id }) => id)).size === rows.length,
            `no row doubles in ${story}`,
          );
      }
      const { merged } = attempt(...versions);
      if (!merged) return;
      const find = (rows, name) => rows.find((row) => row[field] === name);
      const wanted = [...new Set([...ours, ...theirs].map((row) => row[field]))].flatMap((name) => {
        const [was, mine, other] = [base, ours, theirs].map((rows) => find(rows, name));
        if (!was || (mine && other)) return [{ ...mine, ...other }];
        check(field !== 'id' || (mine ?? other) === was, `no edit is dropped in ${story}`);
        return (mine ?? other) === was ? [] : [mine ?? other];
      });
      if (field === 'id')
        check(
          merged.length === wanted.length || merged.size === wanted.length,
          `no row is extra in ${story}`,
        );
      for (const row of wanted) {
        const parts = field === 'id' ? [row] : [find(ours, row[field]), find(theirs, row[field])];
        const isKept = (part) => [...merged].some((each) => equals({ ...each, ...part }, each));
        check(parts.every(isKept), `every edit is kept in ${story}`);
      }
    }, 500);
  });
});
