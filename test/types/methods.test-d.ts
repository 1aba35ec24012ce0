import { getIn, List, OrderedMap, OrderedSet } from 'hashwood';
import type { HashMap, Path, PathIn, ValueAt } from 'hashwood';
import { expectTypeOf, test } from 'vitest';

test('rearranging keeps the type', () => {
  const map = OrderedMap.empty<[number, number], string>();
  expectTypeOf(
    map
      .moveTo([1, 2] as const, 0)
      .slice(1)
      .reverse(),
  ).toEqualTypeOf(map);
  expectTypeOf(OrderedSet.of(1).moveTo(1, 0).slice().reverse()).toEqualTypeOf<OrderedSet<number>>();
  expectTypeOf(
    List.of(1)
      .move(0, 0)
      .reduceRight((text, n) => text + n, ''),
  ).toBeString();
});

type State = { users: HashMap<number, { name: string; age: number }>; theme: string };
declare const state: State;
declare const stored: PathIn<State, ['users', 7, 'name']>;

test('a PathIn may be stored and passed on', () => {
  expectTypeOf(getIn(state, stored)).toEqualTypeOf<string | undefined>();
  const read = <T, const P extends Path>(
    root: T,
    path: PathIn<T, P>,
    fallback: ValueAt<T, P>,
  ): ValueAt<T, P> => getIn(root, path, fallback);
  expectTypeOf(read(state, ['users', 7, 'age'], 0)).toBeNumber();
});
