/** A program written against the types of version 1.0.0. It is never edited to suit a change. */
import * as h from 'hashwood';
import * as algorithms from 'hashwood/algorithms';
import { installFormatters } from 'hashwood/devtools';
import { fromImmutable, toImmutable } from 'hashwood/immutable';
import * as json from 'hashwood/json';
import * as redux from 'hashwood/redux';
import * as selectors from 'hashwood/selectors';
import { equalityTester, snapshotSerializer } from 'hashwood/testing';
import { expectTypeOf, test } from 'vitest';

type Row = { id: number; tags: string[] };
declare const rows: h.HashMap<string, Row>;
declare const row: Row;

/** An object with these members of `T` and no other, which a new required member would refuse. */
declare function only<T>(): <K extends (keyof T)[]>(...names: K) => Pick<T, K[number]>;

test('the small interfaces can be implemented', () => {
  class Caseless implements h.Equivalence<string> {
    equals = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();
    hash = (key: string) => h.hash(key.toLowerCase());
  }
  const pattern: json.CustomType<RegExp, string> = {
    is: (value) => value instanceof RegExp,
    encode: (value) => value.source,
    decode: (data) => new RegExp(data),
  };
  const transform: redux.PersistTransform = {
    in: (slice) => slice,
    out: (stored) => stored,
    with: () => transform,
  };
  const serialize: redux.DevToolsSerialize = {
    options: true,
    replacer: (_, value) => value,
    reviver: (_, value) => value,
    with: () => serialize,
  };
  const options: json.JsonOptions = {
    canonical: true,
    types: { pattern },
    named: { caseless: new Caseless(), descending: (a: number, b: number) => b - a },
  };
  expectTypeOf(redux.persistTransform.with(options)).toExtend<typeof transform>();
  expectTypeOf(redux.devToolsSerialize.with(options)).toExtend<typeof serialize>();
  ({ value: row }) satisfies h.Ref<Row>;
  ({ size: 0, indexOf: () => -1 }) satisfies algorithms.PerfectHash<string>;
});

test('the collection interfaces ask for no new member', () => {
  const base = ['size', 'equals', 'hashCode', 'toArray', 'toJSON', 'toString'] as const;
  const iterator: typeof Symbol.iterator = Symbol.iterator;
  const tag: typeof Symbol.toStringTag = Symbol.toStringTag;
  const common = [...base, iterator, tag] as const;
  const walks = ['entries', 'keys', 'values', 'every', 'some', 'find', 'forEach'] as const;
  const reads = [...common, ...walks, 'reduce', 'has'] as const;
  only<h.Collection<Row>>()(...common) satisfies h.Collection<Row>;
  only<h.ReadableMap<string, Row>>()(...reads, 'get') satisfies h.ReadableMap<string, Row>;

  // The library's own types gain methods. Nothing else may be asked of an implementation.
  type Released<T> = Omit<T, 'updateExisting'>;
  type Maps = h.PersistentMap<string, Row>;
  const edits = ['batch', 'changes', 'clear', 'delete', 'difference', 'intersection'] as const;
  const mapEdits = ['deleteAll', 'filter', 'mapValues', 'merge', 'set', 'update'] as const;
  only<Maps>()(...reads, 'get', ...edits, ...mapEdits) satisfies Released<Maps>;

  type Sets = h.PersistentSet<Row>;
  const setEdits = ['add', 'filter', 'map', 'union', 'symmetricDifference'] as const;
  const relations = ['isDisjointFrom', 'isSubsetOf', 'isSupersetOf'] as const;
  only<Sets>()(...reads, ...edits, ...setEdits, ...relations) satisfies Sets;

  type MapDraft = h.MapDraft<string, Row>;
  type ListDraft = h.ListDraft<Row>;
  only<MapDraft>()('size', 'get', 'has', 'set', 'update', 'delete') satisfies Released<MapDraft>;
  only<ListDraft>()('size', 'get', 'set', 'update', 'delete', 'push', 'pop') satisfies ListDraft;
  only<h.SetDraft<Row>>()('size', 'has', 'add', 'delete') satisfies h.SetDraft<Row>;
});

test('options can be named, left empty and passed', () => {
  const hashing: h.HashOptions<Row> = { equivalence: h.byProjection((key: Row) => key.id) };
  const sorting: h.SortOptions<number> = { compare: (a, b) => b - a };
  const range: h.RangeOptions<number> = { gt: 0, gte: 1, lt: 9, lte: undefined, reverse: true };
  const merging: h.MergeOptions = { lists: 'concat', resolve: (a, b, path) => path[0] ?? a ?? b };
  const creating: h.PathOptions = { create: (path) => (path.length ? {} : []) };
  ({}) satisfies h.HashOptions<Row> & h.SortOptions<Row> & h.RangeOptions<Row>;
  ({}) satisfies h.MergeOptions & h.PathOptions & json.JsonOptions;
  expectTypeOf(h.OrderedSet.from([row], hashing)).toEqualTypeOf<h.OrderedSet<Row>>();
  expectTypeOf([...h.SortedSet.from([1], sorting).range(range)]).toEqualTypeOf<number[]>();
  expectTypeOf(h.mergeDeep(row, row, merging)).toEqualTypeOf<Row>();
  expectTypeOf(h.setIn(row, ['id'], 2, creating)).toEqualTypeOf<Row>();
});

test('collections are assignable to their interfaces', () => {
  const source: h.MapSource<string, Row> = [['a', row]];
  const operand: h.SetOperand<number> = new Set([1]);
  const key: h.KeyArgument<[number, number]> = [1, 2] as const;
  const maps = [rows.merge(source), h.OrderedMap.from(rows), h.SortedMap.from(rows)];
  const sets = [h.HashSet.of(1).union(operand), h.OrderedSet.of(1), h.SortedSet.of(1)];
  maps satisfies h.PersistentMap<string, Row>[];
  sets satisfies h.PersistentSet<number>[];
  [h.BiMap.from(rows), h.ChainMap.of(rows)] satisfies h.ReadableMap<string, Row>[];
  h.MultiMap.from(rows) satisfies h.Collection<[string, Row]>;
  h.List.of(row).sortBy(({ id }) => id) satisfies h.List<{ id: number }>;
  h.asReadonlyMap(rows) satisfies ReadonlyMap<string, Row>;
  expectTypeOf(h.HashMap.empty<[number, number], Row>().get(key, 0)).toExtend<Row | number>();
});

test('unions keep their cases, and functions their results', () => {
  const patch: h.Patch = [
    { op: 'add', path: ['a'], value: 1, index: 0 },
    { op: 'remove', path: ['a'], previous: 1 },
    { op: 'replace', path: [], value: 1, previous: 2 },
    { op: 'move', path: [], from: 0, to: 1 },
  ];
  expectTypeOf<h.PatchOperation['op']>().toEqualTypeOf<'add' | 'remove' | 'replace' | 'move'>();
  expectTypeOf<h.Change<1, 2>['type']>().toEqualTypeOf<'added' | 'removed' | 'updated'>();
  expectTypeOf(h.applyPatch(rows, h.invertPatch(patch))).toEqualTypeOf(rows);
  expectTypeOf(h.diff(rows, rows)).toEqualTypeOf<h.Patch>();
  expectTypeOf(h.getIn(rows, ['a', 'id'])).toEqualTypeOf<number | undefined>();
  expectTypeOf(h.updateIn(row, ['id'], (id) => id + 1)).toEqualTypeOf<Row>();
  expectTypeOf(h.reconcile(undefined, h.intern(row))).toEqualTypeOf<Row>();
  expectTypeOf(h.memoize((n: number) => `${n}`, { maxSize: 1 })(1)).toEqualTypeOf<string>();
  expectTypeOf<h.ValueAt<Row, ['id']>>().toEqualTypeOf<number>();
  expectTypeOf<h.FromJS<number[]>>().toEqualTypeOf<h.List<number>>();
  expectTypeOf<h.ToJS<h.List<number>>>().toEqualTypeOf<number[]>();
  expectTypeOf<h.ToNative<h.HashMap<1, 2>>>().toEqualTypeOf<Map<1, 2>>();
  expectTypeOf(new h.PatchError('', ['a']).path).toEqualTypeOf<h.Path>();
});

test('the other entry points keep their signatures', () => {
  const tagged: selectors.MapSelector<string, Row> = selectors.filtered((r: Row) => r.tags.length);
  const [registry, handle] = algorithms.Registry.empty<Row>().add(row);
  expectTypeOf(tagged(rows)).toEqualTypeOf(rows);
  expectTypeOf(selectors.mapped((r: Row) => r.id)(rows)).toEqualTypeOf<h.HashMap<string, number>>();
  expectTypeOf(registry.get(handle satisfies algorithms.Handle<Row>)).toEqualTypeOf<Row>();
  algorithms.groupBy([row], ({ id }) => id) satisfies h.OrderedMap<number, h.List<Row>>;
  new algorithms.CycleError([[1]]).cycles satisfies readonly (readonly number[])[];
  expectTypeOf(json.parse<Row>(json.stringify(row))).toEqualTypeOf<Row>();
  json.encode(row) satisfies { hashwood: number; value: json.Json };
  new json.ParseError('', [0], { cause: 1 }).path satisfies readonly (string | number)[];
  expectTypeOf(fromImmutable<Row>(toImmutable(row))).toEqualTypeOf<Row>();
  ({ isImmutable: () => true }) satisfies typeof redux.immutableCheck;
  redux.serializableCheck.getEntries(rows) satisfies [string, unknown][];
  equalityTester.call({ equals: Object.is }, 1, 2) satisfies boolean | undefined;
  snapshotSerializer.test(rows) satisfies boolean;
  installFormatters satisfies () => void;
});
