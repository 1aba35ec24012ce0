import { createSlice } from '@reduxjs/toolkit';
import type { PayloadAction } from '@reduxjs/toolkit';
import type { Draft } from 'immer';
import { expectTypeOf, test } from 'vitest';
import { ref } from 'vue';
import {
  asReadonlyMap,
  BiMap,
  byIdentity,
  byProjection,
  ChainMap,
  HashMap,
  HashSet,
  List,
  MultiMap,
  OrderedMap,
  OrderedSet,
  SortedMap,
  SortedSet,
} from 'hashwood';
import type { PersistentMap, PersistentSet, ReadableMap } from 'hashwood';

type Cell = [number, number];
interface Piece {
  name: string;
  moves: Cell[];
}
interface Limits {
  low: number;
  high: number;
}
declare const limits: Limits;

const everything = {
  cells: HashMap.empty<Cell, Piece>(),
  ordered: OrderedMap.empty<Cell, Piece>(),
  sorted: SortedMap.empty<Cell, Piece>(),
  chain: ChainMap.empty<Cell, Piece>(),
  pairs: BiMap.empty<Cell, string>(),
  many: MultiMap.empty<Cell, string>(),
  seen: HashSet.empty<Cell>(),
  recent: OrderedSet.empty<Cell>(),
  ranked: SortedSet.empty<Cell>(),
  log: List.empty<Piece>(),
};

test('a reducer assigns new versions without a cast', () => {
  const slice = createSlice({
    name: 'board',
    initialState: everything,
    reducers: {
      place(state, { payload: [key, value] }: PayloadAction<[Cell, Piece]>) {
        state.cells = state.cells.set(key, value);
        state.ordered = state.ordered.set(key, value).moveToFront(key);
        state.sorted = state.sorted.filter((piece) => piece.name);
        state.chain = state.chain.newChild().set(key, value);
        state.pairs = state.pairs.set(key, value.name);
        state.many = state.many.add(key, value.name);
        state.seen = state.seen.union(state.recent).union(state.cells);
        state.log = state.log.push(value);
      },
    },
  });
  expectTypeOf(slice.getInitialState()).toEqualTypeOf<typeof everything>();
});

test('the types survive Draft and UnwrapRef', () => {
  expectTypeOf<Draft<typeof everything>>().toExtend<typeof everything>();
  expectTypeOf(ref(everything).value).toExtend<typeof everything>();
});

test('the types are covariant', () => {
  expectTypeOf<HashMap<'a', 1>>().toExtend<HashMap<string, number>>();
  expectTypeOf<SortedMap<Cell, 1>>().toExtend<PersistentMap<readonly number[], number>>();
  expectTypeOf<BiMap<string, 1>>().toExtend<ReadableMap<string, number>>();
  expectTypeOf<OrderedSet<1>>().toExtend<PersistentSet<number>>();
  expectTypeOf<List<1>>().toExtend<List<number>>();
  expectTypeOf<HashMap<string, number>>().not.toExtend<HashMap<string, 1>>();
  expectTypeOf<OrderedMap<string, 1>>().not.toExtend<HashMap<string, 1>>();
});

test('a key parameter accepts the readonly form, and nothing looser', () => {
  type Json = number | Json[] | { [name: string]: Json };
  expectTypeOf(everything.cells.get([1, 2] as const)).toEqualTypeOf<Piece | undefined>();
  HashSet.empty<{ tags: string[]; on: Date }>().add({ tags: ['a'], on: new Date() } as const);
  HashSet.empty<Json>().has([{ a: [1] }] as const);
  // @ts-expect-error A cell has two numbers.
  everything.cells.get([1]);
  // @ts-expect-error A piece has moves.
  everything.cells.set([1, 2], { name: 'rook' });
});

test('sources give their key and value types', () => {
  expectTypeOf(HashMap.from([['a', 1]])).toEqualTypeOf<HashMap<string, number>>();
  expectTypeOf(HashMap.from({ a: 1 })).toEqualTypeOf<HashMap<string, number>>();
  expectTypeOf(OrderedMap.from(limits)).toEqualTypeOf<OrderedMap<string, number>>();
  expectTypeOf(SortedMap.from<string, number>({ a: 1 })).toEqualTypeOf<SortedMap<string, number>>();
  expectTypeOf(HashMap.from(limits)).toEqualTypeOf<HashMap<string, number>>();
  expectTypeOf(HashSet.from([1], { equivalence: byIdentity })).toEqualTypeOf<HashSet<number>>();
  expectTypeOf(HashSet.empty({ equivalence: byProjection((p: Piece) => p.name) })).toEqualTypeOf<
    HashSet<Piece>
  >();
  expectTypeOf(ChainMap.of({ a: 1 }, HashMap.from({ b: 2 }))).toEqualTypeOf<
    ChainMap<string, number>
  >();
  expectTypeOf(ChainMap.of({ a: 'x' }, limits)).toEqualTypeOf<ChainMap<string, string | number>>();
  HashMap.from({ a: 1 })
    .merge(limits)
    .merge({ b: 2 })
    .merge([['c', 3]])
    .merge(new Map([['d', 4]]));
  // @ts-expect-error The values are numbers.
  HashMap.from({ a: 1 }).merge({ b: 'two' });
  // @ts-expect-error A plain object has string keys.
  HashMap.empty<number, number>().merge({ b: 2 });
  // @ts-expect-error These are not entries.
  HashMap.from([1, 2]);
  // @ts-expect-error A string is not an operand.
  HashSet.of('a').union('ab');
});

test('results keep their type, and guards narrow it', () => {
  const mixed = SortedMap.empty<string, number | null>();
  expectTypeOf(mixed.filter((n) => n !== null)).toEqualTypeOf<SortedMap<string, number>>();
  expectTypeOf(mixed.find((n) => n !== null)).toEqualTypeOf<[string, number] | undefined>();
  expectTypeOf(mixed.mapValues(String).pop()).toEqualTypeOf<SortedMap<string, string>>();
  expectTypeOf(mixed.get('a', 'none' as const)).toEqualTypeOf<number | null | 'none'>();
  expectTypeOf(OrderedSet.of(1, null).filter((n) => n !== null)).toEqualTypeOf<
    OrderedSet<number>
  >();
  expectTypeOf(List.of(1).flatMap((n) => [`${n}`])).toEqualTypeOf<List<string>>();
  expectTypeOf(mixed.keys().map(Number).toArray()).toEqualTypeOf<number[]>();
  expectTypeOf(asReadonlyMap(mixed)).toEqualTypeOf<ReadonlyMap<string, number | null>>();
});
