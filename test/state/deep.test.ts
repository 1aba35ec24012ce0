import fc from 'fast-check';
import {
  ChainMap,
  equals,
  equalsWith,
  fromJS,
  HashMap,
  HashSet,
  isCollection,
  List,
  mergeDeep,
  MultiMap,
  OrderedMap,
  reconcile,
  SortedMap,
  toJS,
  toNative,
} from 'hashwood';
import { describe, expect, test, vi } from 'vitest';
import { check } from '../support/check.js';
import { dice, forAll, range } from '../support/random.js';
import { deepFreeze, Token, twin, value, variant } from '../support/values.js';

const expectEqual = (actual, expected) => expect(equals(actual, expected)).toBe(true);
const forRelated = (test, runs) =>
  forAll(
    [value, fc.integer()],
    (a, seed) => test(deepFreeze(a), deepFreeze(variant(a, dice(seed)))),
    runs,
  );

describe('mergeDeep', () => {
  test('maps and objects merge by key, in the type of the first', () => {
    const a = deepFreeze({
      ui: OrderedMap.from({ size: { w: 1, h: 2 } }),
      ids: new Map([[[1], { a: 1 }]]),
    });
    const b = deepFreeze(
      HashMap.from({
        ui: { size: new Map([['w', 9]]), dark: true },
        ids: HashMap.from([[[1], { b: 2 }]]),
      }),
    );
    expectEqual(mergeDeep(a, b), {
      ui: OrderedMap.from({ size: { w: 9, h: 2 }, dark: true }),
      ids: new Map([[[1], { a: 1, b: 2 }]]),
    });
  });

  test('otherwise the second wins, even with undefined', () => {
    expect(
      mergeDeep({ a: [1, 2], b: { c: 1 }, d: 1 }, { a: [3], b: null, d: undefined }),
    ).toStrictEqual({ a: [3], b: null, d: undefined });
  });

  test('equal keys of a native Map stay apart', () => {
    expect([
      ...mergeDeep(
        new Map(),
        new Map([
          [{}, 'A'],
          [{}, 'B'],
        ]),
      ).values(),
    ]).toEqual(['A', 'B']);
  });

  test('concat joins arrays and Lists', () => {
    const a = { x: [1], y: List.of(1), z: [1] };
    const merged = mergeDeep(a, { x: List.of(2), y: [2], z: [] }, { lists: 'concat' });
    expectEqual(merged, { x: [1, 2], y: List.of(1, 2), z: [1] });
    expect(merged.z).toBe(a.z);
    expect(mergeDeep(a, a, { lists: 'concat' }).x).toEqual([1, 1]);
  });

  test('resolve settles each conflict, and sees its path', () => {
    const a = { n: { x: 1, y: 1 } };
    const resolve = (mine, theirs, path) => [mine + theirs, path];
    expect(mergeDeep(a, { n: { x: 2, z: 3 } }, { resolve })).toEqual({
      n: { x: [3, ['n', 'x']], y: 1, z: 3 },
    });
  });

  test('no name is dropped, and no prototype changes', () => {
    const text = '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}';
    expect(JSON.stringify(mergeDeep({}, JSON.parse(text)))).toBe(text);
    expect('polluted' in {}).toBe(false);
  });

  test('merging the same again changes nothing', () => {
    const keyed = fc.dictionary(
      fc.constantFrom('a', 'b', '__proto__'),
      fc.jsonValue({ maxDepth: 3 }),
    );
    forAll([keyed, keyed], (a, b) => {
      const merged = mergeDeep(deepFreeze(a), deepFreeze(b));
      expect(mergeDeep(merged, b)).toBe(merged);
      expect(Object.keys(merged).sort()).toEqual(Object.keys({ ...a, ...b }).sort());
      for (const name of Object.keys(a))
        if (!Object.hasOwn(b, name)) expect(merged[name]).toBe(a[name]);
    });
  });

  test('bad input is refused', () => {
    expect(() => mergeDeep({ a: {} }, { a: new Map([[1, 1]]) })).toThrow(
      /string key for the object at \["a"\], got 1/,
    );
    expect(() => mergeDeep({}, {}, { lists: 'join' })).toThrow(/^mergeDeep: expected "concat"/);
    expect(() => mergeDeep({}, {}, { resolve: 1 })).toThrow(/^mergeDeep: expected a function/);
  });
});

describe('reconcile', () => {
  test('equals its second argument, and is the first when they are equal', () => {
    forRelated((a, b) => {
      const result = reconcile(a, b);
      check(equals(result, b), 'equals next');
      if (typeof a === 'object') check(reconcile(a, twin(a)) === a, 'reuses an equal whole');
    }, 1500);
    forAll([value, value], (a, b) => check(equals(reconcile(a, b), b), 'equals an unrelated next'));
  });

  test.each([
    ['object', Object.fromEntries, (x) => x.k],
    ['Map', (pairs) => new Map(pairs), (x) => x.get('k')],
    ...[HashMap, OrderedMap, SortedMap, ChainMap].map((Type) => [
      Type.empty()[Symbol.toStringTag],
      Type.from,
      (x) => x.get('k'),
    ]),
    ['array', (pairs) => pairs.map(([, v]) => v), (x) => x.at(-1)],
    ['List', (pairs) => List.from(pairs.map(([, v]) => v)), (x) => x.last()],
    ['Set', (pairs) => new Set(pairs.map(([, v]) => v)), (x) => [...x].pop()],
  ])('reuses the equal parts of a changed %s', (_, make, read) => {
    const kept = { at: new Date(0) };
    expect(
      read(
        reconcile(
          make([['k', kept]]),
          make([
            ['new', {}],
            ['k', twin(kept)],
          ]),
        ),
      ),
    ).toBe(kept);
  });

  test('reuses the equal members of a changed HashSet', () => {
    const previous = HashSet.of([1], [2]);
    const one = (set) => set.find(([n]) => n === 1);
    expect(one(reconcile(previous, HashSet.of([1], [3])))).toBe(one(previous));
  });

  test('reuses the equal parts of a changed item', () => {
    const previous = [{ n: 1, tags: ['a'] }];
    expect(reconcile(previous, [{ n: 2, tags: ['a'] }])[0].tags).toBe(previous[0].tags);
  });

  test('a map that was fetched again reports only the true changes', () => {
    const fetched = (n) => HashMap.from(range(500).map((id) => [id, { n: id ? 0 : n }]));
    const previous = fetched(0);
    expect(previous.changes(reconcile(previous, fetched(1))).map(({ key }) => key)).toEqual([0]);
  });
});

describe('equalsWith', () => {
  const undecided = () => undefined;

  test('is equals when nothing is decided', () => {
    forRelated((a, b) => {
      check(equalsWith(a, b, undecided) === equals(a, b), 'agrees with equals');
      check(equalsWith(a, twin(a), undecided), 'accepts a copy');
    }, 1500);
  });

  test('ignores a field, even one that a side lacks', () => {
    const ignore = (_x, _y, path) => path.at(-1) === 'at' || undefined;
    const wrap = (x) => HashMap.from([[[1], List.of(new Map([[{}, x]]))]]);
    expect(equalsWith(wrap({ n: 1, at: 1 }), wrap({ n: 1 }), ignore)).toBe(true);
    expect(equalsWith(wrap({ n: 1 }), wrap({ n: 1, at: 1 }), ignore)).toBe(true);
    expect(equalsWith(wrap({ n: 1, at: 1 }), wrap({ n: 2, at: 1 }), ignore)).toBe(false);
  });

  test('allows a tolerance, and can refuse what is equal', () => {
    const near = (x, y) => (typeof x === 'number' ? Math.abs(x - y) < 0.01 : undefined);
    expect(equalsWith({ a: [0.1 + 0.2] }, { a: [0.3] }, near)).toBe(true);
    expect(equalsWith([1], [1], (_x, _y, path) => (path.length ? false : undefined))).toBe(false);
  });

  test('each call has a path of its own', () => {
    const paths = [];
    equalsWith({ a: [1] }, { a: [1] }, (_x, _y, path) => void paths.push(path));
    expect(paths).toEqual([[], ['a'], ['a', 0]]);
  });

  test('answers on cyclic data, however dense', () => {
    const graph = (last) => {
      const nodes = range(14).map((id) => ({ links: [], byNode: new Map(), id }));
      for (const node of nodes) node.links.push(...nodes);
      nodes[0].byNode.set(nodes[0], 1);
      nodes[13].id = last;
      return nodes[0];
    };
    expect(equalsWith(graph(1), graph(1), undecided)).toBe(true);
    expect(equalsWith(graph(1), graph(2), undecided)).toBe(false);
  });

  test('a verdict must be a boolean or undefined', () => {
    expect(() => equalsWith(1, 1, () => 0)).toThrow(/^equalsWith: expected a boolean or undefined/);
    expect(() => equalsWith(1, 1)).toThrow(/^equalsWith: expected a function/);
  });
});

describe('conversion', () => {
  test('fromJS converts all but map keys and leaves', () => {
    const leaves = [new Date(0), new Token(1)];
    const result = fromJS({
      a: [new Set([[1]]), new Map([[[1], {}]])],
      b: OrderedMap.from({ c: leaves }),
    });
    expectEqual(
      result,
      HashMap.from({
        a: List.of(HashSet.of(List.of(1)), HashMap.from([[[1], HashMap.empty()]])),
        b: OrderedMap.from({ c: List.from(leaves) }),
      }),
    );
    expect(fromJS(result)).toBe(result);
  });

  test('toJS undoes fromJS on JSON, whatever the fields are called', () => {
    const odd = JSON.parse('{"__proto__":{"constructor":[1]},"toString":2}');
    forAll([fc.jsonValue()], (json) => {
      const data = deepFreeze([json, odd]);
      expectEqual(toJS(fromJS(data)), data);
      expect(toJS(data)).toBe(data);
    });
  });

  test('toJS flattens every map and set', () => {
    expect(
      toJS([
        MultiMap.from([['a', List.of(1)]]),
        ChainMap.of({ a: 1 }, { a: 2 }),
        new Map([['a', new Set([1])]]),
      ]),
    ).toEqual([{ a: [[1]] }, { a: 1 }, { a: [1] }]);
  });

  test('toJS refuses a key that is no string, and shows where', () => {
    expect(() => toJS({ a: [HashMap.from([[3, 1]])] })).toThrow(
      /^toJS: expected a string key at \["a", 0\].*got 3/,
    );
  });

  test('toNative leaves no collection, except in keys', () => {
    const holdsCollection = (x) =>
      isCollection(x) ||
      (typeof x === 'object' &&
        !!x &&
        [...(x instanceof Map || x instanceof Set ? x.values() : Object.values(x))].some(
          holdsCollection,
        ));
    forAll([value], (x) => {
      const native = toNative(deepFreeze(x));
      expect(holdsCollection(native)).toBe(false);
      expect(toNative(native)).toBe(native);
    });
    const key = List.of(1);
    expect(toNative(HashMap.from([[key, 1]])).get(key)).toBe(1);
    expect(toNative(MultiMap.from([[1, List.of(2)]]))).toEqual(new Map([[1, new Set([[2]])]]));
  });
});

test('converting a chain links each layer once, and shares the layers behind the last change', () => {
  const layers = range(20_000).map((i) => HashMap.from({ n: i < 19_998 && i !== 7 ? [i] : i }));
  const chain = layers.reduceRight((parent, layer) => parent.newChild(layer), ChainMap.empty());
  const withLayer = vi.spyOn(Object.getPrototypeOf(chain), 'withLayer');
  const converted = fromJS(chain);
  const relinks = withLayer.mock.calls.length;
  withLayer.mockRestore();
  expect(relinks).toBe(1);
  expectEqual(
    converted.layers(),
    chain.layers().map((layer) => fromJS(layer)),
  );
  const back = (from) => range(19_998).reduce((link) => link.parents(), from);
  expect(back(converted)).toBe(back(chain));
  expect(fromJS(converted)).toBe(converted);
});
