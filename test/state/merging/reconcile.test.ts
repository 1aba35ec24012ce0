import {
  ChainMap,
  equals,
  HashMap,
  HashSet,
  List,
  OrderedMap,
  reconcile,
  SortedMap,
} from 'hashwood';
import { describe, expect, test } from 'vitest';
import { check } from '../../support/check.js';
import { forAll, range } from '../../support/random.js';
import { twin, value } from '../../support/values.js';
import { forRelated } from '../support.js';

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
