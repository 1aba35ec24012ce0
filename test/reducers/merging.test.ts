import { describe, expect, test } from 'vitest';
import * as hashwood from '../../src/index.js';
import { produce } from '../../src/reducers/index.js';

const { ChainMap, HashMap, HashSet, List, OrderedMap, SortedMap } = hashwood;
const { equals, mergeChanges, mergeDeep, reconcile } = hashwood;

const maps = Object.entries({ HashMap, OrderedMap, SortedMap, ChainMap }).map(([name, type]) => [
  name,
  (a, b) => type.from({ a: { n: a }, b: { n: b } }),
]);
const makers = [
  ...maps,
  ['List', (a, b) => List.of({ id: 'a', n: a }, { id: 'b', n: b })],
  ['HashSet', (a, b) => HashSet.of(['a', a], ['b', b])],
];

describe.each(makers)('the draft of a %s', (_, make) => {
  const [before, after, current] = [make(0, 0), make(1, 0), make(1, 1)].map((part) => ({ part }));

  test('is merged as its contents', () => {
    const recipes = [
      (draft) => void (draft.part = mergeChanges(after.part, draft.part, before.part)),
      (draft) => mergeChanges(after, draft, before),
      (draft) => mergeChanges(after, { ...draft }, before),
      (draft) => mergeChanges(after, before, draft),
    ];
    for (const recipe of recipes) {
      expect(equals(produce(current, recipe), { part: make(0, 1) })).toBe(true);
    }
  });

  test('keeps its reference when it is reconciled with an equal value', () => {
    const refetch = (draft) => void (draft.part = reconcile(draft.part, make(1, 1)));
    expect(produce(current, refetch)).toBe(current);
  });
});

test.each(maps)('mergeDeep leaves the draft of a %s as it was', (_, make) => {
  const base = { part: make(0, 0), merged: undefined };
  const changes = { a: { n: 1 } };
  const next = produce(base, (draft) => void (draft.merged = mergeDeep(draft.part, changes)));
  expect(next.part).toBe(base.part);
  expect(equals(next.merged, make(1, 0))).toBe(true);
  const replaced = produce(base, (draft) => mergeDeep({ ...draft }, { part: changes }));
  expect(equals(replaced.part, make(1, 0))).toBe(true);
});
