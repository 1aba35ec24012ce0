/** Runs in a child process with a small heap. Prints, for each case, its answer or its error. */
import * as h from 'hashwood';
import { groupBy, unique } from 'hashwood/algorithms';
import { applyJsonPatch, stringify, toJsonPatch } from 'hashwood/json';
import { entityAdapter, historyOf, produce, record } from 'hashwood/reducers';
import { immutableCheck, serializableCheck } from 'hashwood/redux';
import { persistStorage } from 'hashwood/zustand';

const range = (n) => Array.from({ length: n }, (_, i) => i);
const sparse = (last = 1) => Object.assign([], { 4e9: last });
const doubled = (leaf, levels = 60) => range(levels).reduce((a) => [a, a], leaf);
const forked = (leaf) => range(60).reduce((a) => ({ left: a, right: a }), leaf);
const sharing = (shared = range(20_000)) => range(20_000).map((id) => ({ id, shared }));
const wide = (n) => Object.fromEntries(range(n).map((i) => [`k${i}`, i]));
const times = (n, make) => range(n).flatMap(make);
const add = (path, value) => ({ op: 'add', path, value });
const replace = (path, value) => ({ op: 'replace', path, value });
const remove = (path) => ({ op: 'remove', path });
const copy = (from, path) => ({ op: 'copy', from, path });
const move = (from, path) => ({ op: 'move', from, path });
const check = (path, value) => ({ op: 'test', path, value });

const longName = () => ({ ['k'.repeat(100_000)]: 1 });

const HOLES = /^RangeError: .*limit of \d+ holes/;
const SHARED = /^RangeError: \w+: shared parts exceed/;
const DEEP = /^RangeError: applyJsonPatch: .*500 nested/;
const COSTLY = /^RangeError: applyJsonPatch: (shared parts|the patch) exceeds? the limit/;

const copyThenEdit = (value, step, to = (i) => `/c${i}`) =>
  applyJsonPatch(
    { a: value },
    times(6000, (i) => [copy('/a', to(i)), replace(`${to(i)}/${step}`, -1)]),
  );
const editThenCopy = (value, step) =>
  applyJsonPatch(
    { a: value },
    times(6000, (i) => [replace(`/a/${step}`, -i), copy('/a', '/b')]),
  );

const doubledByCopy = (value) =>
  applyJsonPatch(
    [value],
    times(14, () => copy('', '/-')),
  );

/** The text that Zustand's storage writes for a sound field beside `value`. */
function savedBeside(value) {
  const texts = new Map();
  const storage = { getItem: () => null, setItem: (name, text) => texts.set(name, text) };
  persistStorage(() => storage, { onError() {} }).setItem('app', { state: { n: 1, value } });
  return texts.get('app');
}

/** Each walk, over two equal values and a third that differs at the far end. */
const walks = {
  key: (a) => h.HashMap.from([[a, 1]]).size,
  equals: (a, b) => h.equals(a, b),
  hash: (a, b) => h.hash(a) === h.hash(b),
  compare: (a, b) => h.compare(a, b),
  diff: (a, b) => h.diff({ x: a }, { x: b }).length,
  reconcile: (a, b) => h.reconcile(a, b) === a,
  fromJS: (a) => h.fromJS(a).size > 0,
  toJS: (a) => h.toJS(a) === a,
  toNative: (a) => h.toNative(a) === a,
  memoize: (a) => h.memoize(() => 1)(a),
  intern: (a, b) => h.intern(a) === h.intern(b),
  record: (a, b) => record(historyOf({ x: a }), { x: b }).present.x.length > 0,
  setOne: (a, b) => {
    const rows = entityAdapter();
    return rows.setOne(rows.setOne(h.HashMap.empty(), { id: 1, x: a }), { id: 1, x: b }).size;
  },
  setAll: (a, b) => {
    const rows = entityAdapter();
    return rows.setAll(rows.setOne(h.HashMap.empty(), { id: 1, x: a }), [{ id: 1, x: b }]).size;
  },
  mergeChanges: (a, b) => h.mergeChanges({ x: a, n: 0 }, { x: b, n: 1 }, { x: a, n: 0, m: 1 }).n,
  toJsonPatch: (a, b) => toJsonPatch(a, b).length,
  test: (a, b) => applyJsonPatch(a, [check('', b)]) === a,
  applyPatch: (a, b) => h.applyPatch(a, [{ op: 'replace', path: [], previous: b, value: 1 }]),
};
const answers = {
  key: 1,
  compare: 0,
  diff: 0,
  memoize: 1,
  setOne: 1,
  setAll: 1,
  mergeChanges: 1,
  toJsonPatch: 0,
  applyPatch: 1,
};

const overEachWalk = (name, make, wanted) =>
  Object.entries(walks).map(([walk, run]) => [
    `${walk} of ${name}`,
    () => run(make(), make()),
    wanted ?? answers[walk] ?? true,
  ]);

/** A name, the work, and its answer or a pattern for its error. */
export const cases = [
  ...overEachWalk('a sparse array', sparse, HOLES),
  ...overEachWalk('60 doublings', () => doubled(0)),
  ...overEachWalk('one wide array in many places', () => Array(30_000).fill(range(30_000))),
  ...overEachWalk('one wide object in many places', () => Array(10_000).fill(wide(10_000))),
  ['record of rows that share a wide array', () => walks.record(sharing(), sharing()), true],
  ['toJsonPatch of rows that share a wide array', () => walks.toJsonPatch(sharing(), sharing()), 0],
  ...Object.entries({
    'List.from': () => h.List.from(sparse()),
    'HashSet.from': () => h.HashSet.from(sparse()),
    'SortedSet.of': () => h.SortedSet.of(sparse(), sparse(2)),
    unique: () => unique(sparse()),
    groupBy: () => groupBy(sparse(), () => 0),
    equalsWith: () => h.equalsWith(sparse(), sparse(), () => undefined),
    setIn: () => h.setIn(sparse(), [0], 1),
    stringify: () => stringify(sparse()),
    removeMany: () => entityAdapter().removeMany(h.HashMap.empty(), sparse()),
    'diff from nothing': () => h.diff([], sparse()),
    'toJsonPatch from nothing': () => toJsonPatch([], sparse()),
    'a merge of both sides': () => h.mergeChanges(sparse(), sparse(2), sparse(3)),
    'a write in produce': () => produce(sparse(), (d) => void (d[0] = 1)),
    'a JSON Patch into it': () => applyJsonPatch(sparse(), [add('/0', 1)]),
  }).map(([name, run]) => [`sparse: ${name}`, run, HOLES]),
  ['sparse: a read', () => h.getIn({ a: sparse() }, ['a', 4e9]), 1],
  ['sparse: another length', () => h.equals(sparse(), [1]), false],
  ['sparse: an early difference', () => h.compare(sparse(), Object.assign(sparse(), [1])), -1],
  ['sparse: beside an edit', () => produce({ a: sparse(), n: 0 }, (d) => void d.n++).n, 1],
  ['sparse: beside a merge', () => h.mergeDeep({ a: sparse() }, { a: sparse(2) }).a[4e9], 2],
  ['sparse: moved', () => applyJsonPatch({ a: sparse(), b: {} }, [move('/a', '/b/a')]).b.a[4e9], 1],
  [
    'sparse: immutableCheck',
    () => {
      const row = {};
      immutableCheck.isImmutable(h.List.of(sparse(row)));
      return Object.isFrozen(row);
    },
    true,
  ],
  ['sparse: serializableCheck', () => serializableCheck.getEntries(h.List.of(sparse())).length, 0],
  [
    'sparse: a fault in it',
    () => serializableCheck.getEntries(h.List.of(sparse(Math.max))).length,
    1,
  ],
  ['five million holes', () => h.hash(Array(5e6)) === h.hash(Array(5e6)), true],

  ['doublings: a merge', () => h.mergeChanges(...[0, 1, 2].map((n) => forked(n))), SHARED],
  // Items that repeat leave doubt, so the whole list is the conflict.
  [
    'doublings: a merge of lists',
    () => h.mergeChanges(doubled(0), doubled(1), doubled(2)),
    /^MergeConflict/,
  ],
  ['doublings: diff', () => h.diff(doubled(0), doubled(1)), SHARED],
  ['19 doublings: diff', () => h.diff(doubled(0, 19), doubled(1, 19)), SHARED],
  ['doublings: toJsonPatch', () => toJsonPatch(doubled(0), doubled(1)), SHARED],
  ['doublings: equalsWith', () => h.equalsWith(doubled(0), doubled(0), () => undefined), SHARED],
  ['doublings: stringify', () => stringify(doubled(0)), SHARED],
  ['doublings beside much data', () => stringify([range(100_000), doubled(0)]), SHARED],
  ['doublings of a long string', () => stringify(doubled('x'.repeat(100_000), 18)), SHARED],
  ['doublings of a long name', () => stringify(doubled(longName(), 14)), SHARED],
  ['doublings of binary data', () => stringify(doubled(new Uint8Array(100_000), 14)), SHARED],
  ['doublings: Zustand', () => savedBeside(doubled(0)), stringify({ state: { n: 1 } })],
  ['doublings of objects: Zustand', () => savedBeside(forked(0)), stringify({ state: { n: 1 } })],
  ['a grid of one row', () => stringify(Array(1000).fill(range(1000))).length > 3e6, true],

  ['copy, then edit an array', () => copyThenEdit(range(50_000), 0), COSTLY],
  ['copy, then edit an object', () => copyThenEdit(wide(50_000), 'k0'), COSTLY],
  [
    'copy, then edit a Map',
    () => copyThenEdit(new Map(Object.entries(wide(50_000))), 'k0'),
    COSTLY,
  ],
  ['copy, then edit a List', () => copyThenEdit(h.List.from(range(50_000)), 0), COSTLY],
  ['copy to one place, then edit', () => copyThenEdit(range(50_000), 0, () => '/b'), COSTLY],
  [
    'edit rows, then copy',
    () =>
      editThenCopy(
        range(50_000).map((id) => ({ id })),
        '0/id',
      ),
    COSTLY,
  ],
  [
    'edit a HashMap, then copy',
    () => editThenCopy(h.HashMap.from(wide(50_000)), 'k0').b.get('k0'),
    -5999,
  ],
  ['edit a List, then copy', () => editThenCopy(h.List.from(range(50_000)), 0).b.get(0), -5999],
  ['doublings of a long name by copy', () => doubledByCopy(longName()), COSTLY],
  ['doublings of binary data by copy', () => doubledByCopy(new Uint8Array(100_000)), COSTLY],
  ['doublings of a long key by copy', () => doubledByCopy(h.HashMap.from(longName())), COSTLY],
  [
    "doublings of a Map's long key by copy",
    () => doubledByCopy(new Map(Object.entries(longName()))),
    COSTLY,
  ],
  ['copies of a template', () => copyThenEdit(wide(100), 'k0').c5999.k0, -1],
  [
    'copies of the root',
    () =>
      applyJsonPatch(
        {},
        times(4000, (i) => copy('', `/${i}`)),
      ),
    COSTLY,
  ],
  [
    'doublings by copy',
    () =>
      applyJsonPatch(
        [0],
        times(40, () => copy('', '/-')),
      ),
    COSTLY,
  ],
  [
    'copies of a long string',
    () =>
      applyJsonPatch(
        ['x'.repeat(300_000)],
        times(6000, () => copy('/0', '/-')),
      ),
    COSTLY,
  ],
  [
    'a deep value',
    () =>
      applyJsonPatch({}, [
        add(
          '/a',
          range(10_000).reduce((a) => [a], 0),
        ),
      ]),
    DEEP,
  ],
  [
    'depth by moves',
    () =>
      applyJsonPatch(
        { a: 0 },
        times(10_000, () => [add('/b', {}), move('/a', '/b/a'), move('/b', '/a')]),
      ),
    DEEP,
  ],
  [
    'depth by copies',
    () =>
      applyJsonPatch(
        { a: {} },
        times(10_000, () => copy('/a', '/a/a')),
      ),
    DEEP,
  ],
  [
    'removals at the front',
    () =>
      applyJsonPatch(
        range(1e6),
        times(1e5, () => remove('/0')),
      )[0],
    1e5,
  ],
  [
    'additions in the middle',
    () =>
      applyJsonPatch(
        range(1e6),
        times(1e5, (i) => add('/500000', i)),
      )[500_000],
    99_999,
  ],
  [
    'moves from the front',
    () =>
      applyJsonPatch(
        range(1e6),
        times(50_000, () => move('/0', '/-')),
      )[0],
    50_000,
  ],
  [
    'tests between removals',
    () =>
      applyJsonPatch(
        range(1e6),
        times(50_000, (i) => [check('/0', i), remove('/0')]),
      )[0],
    50_000,
  ],
  [
    'removals from a wide object',
    () =>
      Object.keys(
        applyJsonPatch(
          wide(1e5),
          times(50_000, (i) => remove(`/k${i}`)),
        ),
      ).length,
    50_000,
  ],
  [
    'renames in a wide Map',
    () =>
      applyJsonPatch(
        new Map(Object.entries(wide(2e5))),
        times(50_000, (i) => move(`/k${i}`, `/n${i}`)),
      ).get('n7'),
    7,
  ],
  [
    'edits of a large value in a BiMap',
    () =>
      applyJsonPatch(
        h.BiMap.from({ a: { big: range(1e5), n: 0 } }),
        times(10_000, (i) => replace('/a/n', i)),
      ),
    COSTLY,
  ],
  [
    'applyPatch at the front',
    () =>
      h.applyPatch(
        range(1e6),
        times(1e5, (i) => ({ op: 'remove', path: [0], previous: i })),
      )[0],
    1e5,
  ],
];

export function outcomeOf(work) {
  try {
    return work();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}
