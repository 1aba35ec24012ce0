import fc from 'fast-check';
import {
  ChainMap,
  fromJS,
  HashMap,
  HashSet,
  isCollection,
  List,
  MultiMap,
  OrderedMap,
  toJS,
  toNative,
} from 'hashwood';
import { describe, expect, test, vi } from 'vitest';
import { forAll, range } from '../../support/random.js';
import { deepFreeze, Token, value } from '../../support/values.js';
import { expectEqual } from '../support.js';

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
