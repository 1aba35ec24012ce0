import {
  deleteIn,
  fromJS,
  getIn,
  HashMap,
  hasIn,
  List,
  mergeDeep,
  setIn,
  toJS,
  toNative,
  updateIn,
} from 'hashwood';
import type { HashSet, OrderedMap, Path, SortedMap } from 'hashwood';
import { filtered, grouped, mapped, reduced, sorted } from 'hashwood/selectors';
import { expectTypeOf, test } from 'vitest';

type Json = null | boolean | number | string | Json[] | { [name: string]: Json };
type Shape = { kind: 'circle'; radius: number } | { kind: 'group'; parts: Shape[] };
interface Folder {
  name: string;
  parent?: Folder;
  children: List<Folder>;
  byName: OrderedMap<string, Folder>;
  links: Map<number, Folder[]>;
  meta: Json;
  shape: Shape;
}
interface State {
  root: Folder;
  cells: HashMap<[number, number], { piece: 'rook' | 'king' }>;
  scores: Record<string, number>;
  point: [x: number, label: string];
  owner: { name: string } | null;
  tags: HashSet<string>;
  extra: unknown;
}
declare const state: State;
declare const index: number;
declare const name: string;

test('a literal path gives its type, with undefined where it may find nothing', () => {
  expectTypeOf(getIn(state, [])).toEqualTypeOf<State>();
  expectTypeOf(getIn(state, ['root', 'name'])).toEqualTypeOf<string>();
  expectTypeOf(getIn(state, ['point', 1])).toEqualTypeOf<string>();
  expectTypeOf(getIn(state, ['cells', [2, 3], 'piece'])).toEqualTypeOf<
    'rook' | 'king' | undefined
  >();
  expectTypeOf(getIn(state, ['scores', name])).toEqualTypeOf<number | undefined>();
  expectTypeOf(getIn(state, ['scores', 'ada'], 0 as number)).toEqualTypeOf<number>();
  expectTypeOf(getIn(state, ['owner', 'name'])).toEqualTypeOf<string | undefined>();
  expectTypeOf(getIn(state, ['root', 'shape', 'radius'])).toEqualTypeOf<number | undefined>();
  expectTypeOf(getIn(state, ['root', 'links', 1, index, 'name'])).toEqualTypeOf<
    string | undefined
  >();
});

test('a long path through a recursive type is checked to its end', () => {
  const down = ['children', 0, 'byName', 'a', 'parent', 'links', 1, 0] as const;
  const path = ['root', ...down, ...down, ...down, ...down, 'shape', 'parts', 0] as const;
  expectTypeOf(getIn(state, [...path, 'radius'])).toEqualTypeOf<number | undefined>();
  expectTypeOf(getIn(state, ['root', 'meta', 'a', 0, 'b'])).toExtend<Json | undefined>();
  // @ts-expect-error no such field
  getIn(state, [...path, 'radios']);
});

test('a dynamic path gives unknown', () => {
  expectTypeOf(getIn(state, name.split('.'))).toBeUnknown();
  expectTypeOf(getIn(state, ['root', ...name.split('.')])).toBeUnknown();
  expectTypeOf(getIn(state, ['root', name])).toBeUnknown();
  expectTypeOf(getIn(state, ['extra', 'a', 1])).toBeUnknown();
  expectTypeOf(setIn(state, [] as unknown[], 1)).toEqualTypeOf<State>();
});

test('a wrong step or a wrong value does not compile', () => {
  expectTypeOf(setIn(state, ['cells', [2, 3], 'piece'], 'king')).toEqualTypeOf<State>();
  expectTypeOf(updateIn(state, ['root', 'name'], (old) => old.trim())).toEqualTypeOf<State>();
  expectTypeOf(updateIn(state, ['scores', name], (n = 0) => n + 1)).toEqualTypeOf<State>();
  expectTypeOf(updateIn(state, ['cells', [2, 3], 'piece'], () => 'king')).toEqualTypeOf<State>();
  expectTypeOf(
    updateIn(state, ['root', 'links', 1], (old = []) => [...old, state.root]),
  ).toEqualTypeOf<State>();
  expectTypeOf(
    updateIn(state, ['cells', [2, 3]], () => ({ piece: 'king' })),
  ).toEqualTypeOf<State>();
  // @ts-expect-error not a piece
  updateIn(state, ['cells', [2, 3], 'piece'], () => 'pawn');
  // @ts-expect-error not a piece
  setIn(state, ['cells', [2, 3], 'piece'], 'pawn');
  // @ts-expect-error a piece may not be undefined
  setIn(state, ['cells', [2, 3], 'piece'], undefined);
  // @ts-expect-error not a key of the map
  setIn(state, ['cells', 'a1', 'piece'], 'king');
  // @ts-expect-error not a key of the map
  hasIn(state, ['cells', name]);
  // @ts-expect-error no such field
  deleteIn(state, ['root', 'nmae']);
  // @ts-expect-error a string has no parts
  getIn(state, ['root', 'name', 'length']);
  // @ts-expect-error a List takes indexes
  getIn(state, ['root', 'children', 'size']);
  // @ts-expect-error a set has no steps
  getIn(state, ['tags', 'size']);
  // @ts-expect-error the score may be missing
  updateIn(state, ['scores', name], (n) => n + 1);
});

test('a value, an update and a fallback take their types from the path', () => {
  expectTypeOf(updateIn(state, ['root', 'children'], () => List.empty())).toEqualTypeOf<State>();
  expectTypeOf(getIn(state, ['cells', [2, 3], 'piece'], 'rook')).toEqualTypeOf<'rook' | 'king'>();
  expectTypeOf(getIn(state, ['scores', name], null)).toEqualTypeOf<number | null>();
  const load = <T extends { loading: boolean }>(root: T): T =>
    setIn(root, ['loading'] as Path, true);
  expectTypeOf(load({ loading: false })).toEqualTypeOf<{ loading: false }>();
});

test('merging and conversion keep what is known', () => {
  expectTypeOf(mergeDeep({ l: List.of(1) }, { l: [2] }, { lists: 'concat' }).l).toEqualTypeOf<
    List<number>
  >();
  expectTypeOf(mergeDeep(HashMap.from({ a: 1 }), { a: 'x' })).toBeUnknown();
  expectTypeOf(mergeDeep(HashMap.from({ a: { x: 1, y: 1 } }), { a: { x: 2 } }).size).toBeNumber();
  expectTypeOf(toJS(state).point).toEqualTypeOf<[number, string]>();
  expectTypeOf(mergeDeep({ a: { x: 1 } }, { a: { y: '' }, b: true })).toEqualTypeOf<{
    a: { x: number; y: string };
    b: boolean;
  }>();
  expectTypeOf(mergeDeep(state, { root: { name: 'new' } })).toExtend<State>();
  expectTypeOf(fromJS({ a: [1] })).toEqualTypeOf<HashMap<string, List<number>>>();
  expectTypeOf(fromJS(state.root.meta)).not.toBeAny();
  expectTypeOf(toJS(state).tags).toEqualTypeOf<string[]>();
  expectTypeOf(toJS(state).root.children[0].byName.a.name).toEqualTypeOf<string>();
  expectTypeOf(toJS(state.root.meta)).not.toBeAny();
  expectTypeOf(toNative(state.root.meta)).not.toBeAny();
  expectTypeOf(toNative(state).cells).toEqualTypeOf<
    Map<[number, number], { piece: 'rook' | 'king' }>
  >();
});

test('a selector keeps the type and the keys of its input', () => {
  const map = HashMap.empty<[number], number>();
  const ordered = null! as OrderedMap<string, number | null>;
  expectTypeOf(filtered((n: number) => n > 0)(map)).toEqualTypeOf<typeof map>();
  expectTypeOf(filtered((n: number | null) => n !== null)(ordered)).toEqualTypeOf<
    OrderedMap<string, number>
  >();
  expectTypeOf(mapped((n: number, [id]: [number]) => `${n + id}`)(map)).toEqualTypeOf<
    HashMap<[number], string>
  >();
  expectTypeOf(grouped((n: number) => n > 0)(map)).toEqualTypeOf<HashMap<boolean, typeof map>>();
  expectTypeOf(sorted((n: number) => `${n}`)(map)).toEqualTypeOf<
    SortedMap<[string, [number]], number>
  >();
  expectTypeOf(
    reduced(
      0,
      (sum, n: number) => sum + n,
      (sum, n) => sum - n,
    )(map),
  ).toEqualTypeOf<number>();
  // @ts-expect-error the values may be null
  filtered((n: number) => n > 0)(ordered);
});
