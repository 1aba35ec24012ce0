import { HashMap, HashSet, List, OrderedSet, SortedSet } from 'hashwood';
import { expectTypeOf, test } from 'vitest';

test('a method that takes several operands still serves as a callback', () => {
  const [hashed, ordered, sorted] = [HashSet.of('a'), OrderedSet.of('a'), SortedSet.of('a')];
  expectTypeOf([['b']].map(hashed.union.bind(hashed))).toEqualTypeOf<HashSet<string>[]>();
  expectTypeOf([['b']].map(ordered.intersection.bind(ordered))).toEqualTypeOf<
    OrderedSet<string>[]
  >();
  expectTypeOf([['b']].map(sorted.difference.bind(sorted))).toEqualTypeOf<SortedSet<string>[]>();
  HashMap.from({ key: ['b'] }).mapValues(hashed.union.bind(hashed));
  // @ts-expect-error A number is no operand.
  hashed.union(['b'], 0);
});

test('sortBy serves as a callback', () => {
  const list = List.of(1);
  expectTypeOf([(n: number) => -n].map(list.sortBy.bind(list))).toEqualTypeOf<List<number>[]>();
  // @ts-expect-error A number is no comparator.
  list.sortBy((n) => n, 0);
});
