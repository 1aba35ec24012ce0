import {
  byIdentity,
  byProjection,
  compare,
  HashMap,
  HashSet,
  SortedMap,
  SortedSet,
} from 'hashwood';
import { expectTypeOf, test } from 'vitest';

enum Side {
  Left = 'left',
}

test('empty takes its key type from an annotation, from its arguments, or from its rule', () => {
  const byAnnotation: [HashMap<string, number>, SortedMap<string, number>, SortedSet<number>] = [
    HashMap.empty({ equivalence: byIdentity }),
    SortedMap.empty({ compare }),
    SortedSet.empty({ compare: (a, b) => b - a }),
  ];
  expectTypeOf(byAnnotation[0].get('a')).toEqualTypeOf<number | undefined>();
  expectTypeOf(SortedSet.empty<number>({ compare: (a, b) => b - a })).toEqualTypeOf<
    SortedSet<number>
  >();
  expectTypeOf(
    HashSet.empty({ equivalence: byProjection((name: string) => name.length) }),
  ).toEqualTypeOf<HashSet<string>>();
  expectTypeOf(HashSet.empty()).toEqualTypeOf<HashSet<unknown>>();
  // @ts-expect-error the comparator is for other keys
  SortedSet.empty<string>({ compare: (a: number, b: number) => b - a });
});

test('keys may be enums and readonly native containers, and a string is no list of keys', () => {
  expectTypeOf(HashMap.empty<Side, number>().merge({ [Side.Left]: 1 }).size).toBeNumber();
  expectTypeOf(
    HashSet.empty<Set<string>>().has(new Set(['a']) as ReadonlySet<string>),
  ).toBeBoolean();
  // @ts-expect-error a bare string
  HashMap.empty<string, number>().deleteAll('abc');
});
