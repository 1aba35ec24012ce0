/** What `hashwood/testing` must do. Vitest and Jest each run these, with their own `test` and `expect`. */
import {
  byProjection,
  ChainMap,
  HashMap,
  HashSet,
  List,
  MultiMap,
  OrderedMap,
  OrderedSet,
  SortedMap,
} from 'hashwood';

export function runnerCases({ test, expect }) {
  const ignoreCase = { equivalence: byProjection((key) => key.toLowerCase()) };

  test('equal collections are equal, whatever their history', () => {
    expect({ a: OrderedMap.from({ p: 1, q: 2 }).delete('p') }).toStrictEqual({
      a: OrderedMap.from({ q: 2 }),
    });
    expect(List.of(1).push(2)).toEqual(List.of(1, 2));
    expect(HashSet.from(['a'], ignoreCase)).toEqual(HashSet.from(['A'], ignoreCase));
  });

  test('different types, rules, orders and contents are not', () => {
    expect(HashSet.of(1)).not.toEqual(OrderedSet.of(1));
    expect(HashSet.of('a')).not.toEqual(HashSet.from(['a'], ignoreCase));
    expect(OrderedSet.of(1, 2)).not.toEqual(OrderedSet.of(2, 1));
    expect(HashSet.of(1)).not.toEqual(HashSet.of(1, 2));
    expect(HashMap.from({ a: 1 })).not.toEqual(HashMap.from({ a: expect.any(String) }));
    expect(ChainMap.of({ a: 1 }, { a: 2 })).not.toEqual(ChainMap.of({ a: 1 }, { a: 3 }));
    expect(List.of(1)).not.toEqual([1]);
  });

  test('asymmetric matchers work on values, keys and members', () => {
    const number = expect.any(Number);
    for (const Type of [HashMap, OrderedMap, SortedMap, MultiMap, ChainMap]) {
      expect(Type.from({ a: List.of({ id: 7 }), b: 1 })).toEqual(
        Type.from({ a: List.of({ id: number }), b: 1 }),
      );
    }
    expect(HashMap.from({ a: 1 }, ignoreCase)).toEqual(HashMap.from({ A: number }, ignoreCase));
    expect(HashMap.from([[[1, 'a'], 2]])).toEqual(HashMap.from([[[number, 'a'], 2]]));
    for (const text of 'abcdef') {
      expect(HashSet.of(1, text)).toEqual(HashSet.of(expect.anything(), expect.any(Number)));
    }
    expect(HashSet.of('a', 'b')).not.toEqual(HashSet.of(expect.anything(), number));
  });

  test('values are compared as strictly as the items of an array', () => {
    const field = Symbol('field');
    for (const wrap of [List.of, (x) => HashMap.from({ x }), (x) => ChainMap.of({ x })]) {
      expect(wrap({ [field]: 1 })).not.toEqual(wrap({ [field]: 2 }));
      expect(wrap({ n: 0 })).not.toEqual(wrap({ n: -0 }));
      expect(wrap({ n: undefined })).toEqual(wrap({}));
      expect(wrap({ n: undefined })).not.toStrictEqual(wrap({}));
    }
    const ring = (items = []) => Object.assign(items, [List.of(items)]);
    expect(ring()[0]).toEqual(ring()[0]);
  });

  test('a failure shows the contents', () => {
    let report = '';
    try {
      expect(HashMap.from({ piece: 'rook' })).toEqual(HashMap.from({ piece: 'king' }));
    } catch (error) {
      report = error.message + JSON.stringify([error.actual, error.expected]);
    }
    expect(report).toMatch(/rook/);
    expect(report).toMatch(/king/);
  });

  test('a snapshot shows types and contents', () => {
    expect(HashMap.from({ b: ChainMap.of({}), a: List.of(OrderedSet.of(2, 1)) }))
      .toMatchInlineSnapshot(`
      HashMap {
        "a" => List [
          OrderedSet {
            2,
            1,
          },
        ],
        "b" => ChainMap [
          HashMap {},
        ],
      }
    `);
  });
}
