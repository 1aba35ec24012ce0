import { expect, test } from 'vitest';
import { byIdentity, ChainMap, equals, hash, HashMap, OrderedMap, SortedMap } from 'hashwood';
import { forDice, range } from '../support/random.js';

const chain = ChainMap.of({ a: 1, u: undefined }, { a: 2, b: 2, u: 2 }, { c: 3 });
const plain = (of) => of.layers().map((layer) => Object.fromEntries(layer));

test('a look-up finds the frontmost value, even an undefined one', () => {
  expect(['a', 'b', 'c', 'u', 'z'].map((key) => chain.get(key, 'none'))).toEqual([
    1,
    2,
    3,
    undefined,
    'none',
  ]);
  expect(['a', 'b', 'c', 'z'].map((key) => chain.layerOf(key))).toEqual([0, 1, 2, -1]);
  expect([chain.size, chain.has('u'), chain.has('z')]).toEqual([4, true, false]);
});

test('delete uncovers the inherited value, and leaves an inherited key alone', () => {
  expect(chain.delete('a').get('a')).toBe(2);
  expect(chain.delete('b')).toBe(chain);
  expect(plain(chain.deleteEverywhere('a'))).toEqual([{ u: undefined }, { b: 2, u: 2 }, { c: 3 }]);
  expect(chain.deleteEverywhere('a').parents().parents()).toBe(chain.parents().parents());
});

test('writes go to the front layer, and see the visible value', () => {
  const next = chain
    .update('b', (n) => n + 10)
    .update('z', 5, (n) => n + 1)
    .merge({ a: 100, c: 100, d: 100 }, (mine, theirs) => mine + theirs)
    .merge({ u: 0 });
  expect(plain(next)[0]).toEqual({ a: 101, b: 12, c: 103, d: 100, u: 0, z: 6 });
  expect(next.parents()).toBe(chain.parents());
  expect(plain(chain.clear())).toEqual([{}, ...plain(chain.parents())]);
});

test('an operation that changes nothing returns the receiver', () => {
  const results = [
    chain.set('a', 1),
    chain.merge({ a: 1 }),
    chain.deleteEverywhere('z'),
    chain.withLayer(1, chain.layers()[1]),
    ChainMap.from(chain),
  ];
  for (const result of results) expect(result).toBe(chain);
  expect(chain.layers()).toBe(chain.layers());
  expect(Object.isFrozen(chain.layers())).toBe(true);
  expect(ChainMap.of()).toBe(ChainMap.empty());
});

test('there is always a layer, and new ones take the type of the front one', () => {
  const single = ChainMap.from(SortedMap.from({ a: 1 }));
  expect(single.parents().layers()).toEqual([SortedMap.empty()]);
  expect(single.parents()).toBe(single.parents());
  expect(single.newChild().layers()[0]).toBe(SortedMap.empty());
  expect(single.newChild().parents()).toBe(single);
  expect(
    single
      .newChild()
      .set('b', 2)
      .flatten()
      .equals(SortedMap.from({ a: 1, b: 2 })),
  ).toBe(true);
  expect([single.size, single.flatten()]).toEqual([1, single.layers()[0]]);
});

test('a ChainMap given as a layer is spliced in flat', () => {
  const pair = ChainMap.of({ x: 1 }, { y: 2 });
  expect(plain(ChainMap.of({}, pair))).toEqual([{}, { x: 1 }, { y: 2 }]);
  expect(plain(ChainMap.of({}).newChild(pair))).toEqual([{ x: 1 }, { y: 2 }, {}]);
  expect(plain(chain.withLayer(1, pair)).slice(1)).toEqual([{ x: 1 }, { y: 2 }, { c: 3 }]);
});

test("over OrderedMaps it iterates as Python's ChainMap does", () => {
  forDice((roll) => {
    const layers = range(1 + roll(4)).map(() => range(roll(6)).map(() => [roll(8), roll(100)]));
    const ordered = ChainMap.of(...layers.map((layer) => OrderedMap.from(layer)));
    const expected = [...new Map(layers.toReversed().flat())];
    expect([[...ordered], [...ordered.flatten()], ordered.size]).toEqual([
      expected,
      expected,
      expected.length,
    ]);
  }, 100);
});

test('five thousand layers work', () => {
  const deep = () => range(5000).reduce((grown, n) => grown.newChild([[n, n]]), ChainMap.empty());
  const [a, b] = [deep(), deep()];
  expect([a.get(0), a.size, a.flatten().size, a.deleteEverywhere(0).size]).toEqual([
    0, 5000, 5000, 4999,
  ]);
  expect([equals(a, b), hash(a)]).toEqual([true, hash(b)]);
});

test('bad input names the method and the cause', () => {
  expect(() => ChainMap.of(HashMap.empty({ equivalence: byIdentity }))).toThrow(
    'ChainMap.of: expected a layer with the default options',
  );
  expect(() => chain.newChild(SortedMap.empty({ compare: () => 0 }))).toThrow(TypeError);
  expect(() => chain.newChild(5)).toThrow('ChainMap.newChild: expected an iterable of entries');
  expect(() => chain.merge([1])).toThrow('ChainMap.merge: expected a [key, value] pair');
  expect(() => chain.withLayer('0', {})).toThrow('ChainMap.withLayer: expected an index');
  for (const index of [-1, 3, 0.5, NaN])
    expect(() => chain.withLayer(index, {})).toThrow(RangeError);
});
