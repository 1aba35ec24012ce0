import { configureStore, createEntityAdapter, createSlice } from '@reduxjs/toolkit';
import { HashMap, HashSet, OrderedMap, SortedMap } from '../../src/index.js';
import { entityAdapter, produce } from '../../src/reducers/index.js';
import { produce as immerProduce } from 'immer';
import { describe, expect, test, vi } from 'vitest';
import { mapped } from '../../src/selectors/index.js';
import { forDice, range, shuffled } from '../support/random.js';

const adapter = entityAdapter();
const byPair = entityAdapter((issue) => [issue.org, issue.id]);
const types = Object.entries({ HashMap, OrderedMap, SortedMap });
const ways = Object.entries({
  plain: (map, write) => write(map),
  drafted: (map, write) => produce({ map }, (draft) => void write(draft.map)).map,
});
const cases = types.flatMap(([name, Type]) => ways.map(([way, run]) => [name, way, Type, run]));

const row = (id, n = 0) => ({ id, n, tags: ['a'] });
const rows = (size) => range(size).map((id) => row(id));
const mapOf = (Type, entities, options?) =>
  Type.from(
    entities.map((entity) => [entity.id, entity]),
    options,
  );

function randomAction(roll) {
  const some = (make) => range(roll(6)).map(make);
  const fields = () => (roll(2) ? { n: roll(2) } : { tags: [roll(2)] });
  const entity = () => ({ org: 'acme', id: roll(12), ...fields() });
  const key = () => ['acme', roll(12)];
  const update = () => ({ id: key(), changes: roll(3) ? fields() : { id: roll(12) } });
  const entities = () => (roll(4) ? some(entity) : { ...some(entity) });
  const makers = Object.entries({
    addOne: entity,
    addMany: entities,
    setOne: entity,
    setMany: entities,
    setAll: () => range(roll(20)).map(entity),
    upsertOne: entity,
    upsertMany: entities,
    updateOne: update,
    updateMany: () => some(update),
    removeOne: key,
    removeMany: () => some(key),
    removeAll: () => undefined,
  });
  const [name, make] = makers[roll(makers.length)];
  return [name, make()];
}

const oracle = createEntityAdapter({ selectId: ({ org, id }) => `${org},${id}` });

/** The toolkit's next state, or undefined where it would move an entity onto another. */
function oracleAfter(state, name, argument) {
  if (name === 'removeOne') return oracle.removeOne(state, String(argument));
  if (name === 'removeMany') return oracle.removeMany(state, argument.map(String));
  if (!name.startsWith('update')) return oracle[name](state, structuredClone(argument));
  let next = state;
  for (const { id, changes } of [argument].flat()) {
    next = oracle.updateOne(next, { id: String(id), changes });
    if (next.ids.length < state.ids.length) return undefined;
  }
  return next;
}

describe('against createEntityAdapter', () => {
  test.each(cases)('a %s, %s, holds the same after any actions', (name, _way, Type, run) => {
    forDice((roll) => {
      let map = Type.empty();
      let state = oracle.getInitialState();
      for (let i = 0; i < 25; i++) {
        const [writer, argument] = randomAction(roll);
        const given = structuredClone(argument);
        const write = () => run(map, (target) => byPair[writer](target, argument));
        const expected = oracleAfter(state, writer, argument);
        if (!expected) {
          expect(write).toThrow('which is taken');
          continue;
        }
        const next = write();
        const entities = expected.ids.map((id) => expected.entities[id]);
        const model = Type.from(entities.map((each) => [[each.org, each.id], each]));
        expect(next[Symbol.toStringTag]).toBe(name);
        expect(next.toArray()).toEqual(model.toArray());
        expect(argument).toEqual(given);
        if (model.equals(map)) expect(next).toBe(map);
        for (const { before, after } of map.changes(next)) expect(after).not.toEqual(before);
        [map, state] = [next, expected];
      }
    }, 30);
  });

  test.each(ways)('setAll, %s, gives an OrderedMap any order', (_way, run) => {
    forDice((roll) => {
      const map = mapOf(OrderedMap, rows(30));
      const response = roll(5) ? rows(30) : shuffled(rows(30), roll);
      for (let i = roll(6); i > 0; i--) {
        const [taken] = response.splice(roll(response.length), 1);
        const put = [[], [taken], [row(taken.id, 1)], [taken, row(30 + i)]][roll(4)];
        response.splice(roll(response.length + 1), 0, ...put);
      }
      const next = run(map, (target) => adapter.setAll(target, response));
      expect(next.toArray()).toEqual(response.map((each) => [each.id, each]));
      for (const { before, after } of map.changes(next)) expect(after).not.toEqual(before);
    }, 60);
  });
});

describe('references', () => {
  test.each(cases)('a %s, %s, is returned when nothing changes', (_name, _way, Type, run) => {
    const map = mapOf(Type, rows(3));
    const away = { id: 0, changes: { id: 9 } };
    const back = { id: 9, changes: { id: 0 } };
    for (const [writer, argument] of [
      ['addOne', row(1, 5)],
      ['setOne', row(1)],
      ['setMany', [row(1, 5), row(1)]],
      ['setAll', rows(3)],
      ['setAll', [row(0, 5), ...rows(3)]],
      ['upsertMany', new Set(rows(3))],
      ['updateOne', { id: 1, changes: { tags: ['a'] } }],
      ['updateOne', { id: 7, changes: { n: 1 } }],
      ['updateMany', [away, back]],
      ['removeMany', HashSet.of(7)],
    ]) {
      expect(run(map, (target) => adapter[writer](target, argument))).toBe(map);
    }
  });

  test.each(cases)('setAll on a %s, %s, shares all but the changes', (_name, _way, Type, run) => {
    const equivalence = { hash: (key) => key, equals: Object.is };
    const options = Type === SortedMap ? { compare: (a, b) => b - a } : { equivalence };
    const map = mapOf(Type, rows(2000), options);
    const response = [row(-1), ...rows(1999).with(500, row(500, 1))];
    const next = run(map, (target) => adapter.setAll(target, response));
    expect(next.clear()).toBe(map.clear());
    const old = nodesOf(map);
    expect([...nodesOf(next)].filter((node) => !old.has(node)).length).toBeLessThan(30);
    const derive = vi.fn((entity) => entity.n);
    const select = mapped(derive);
    select(map);
    derive.mockClear();
    expect(select(next).get(500)).toBe(1);
    expect(derive).toHaveBeenCalledTimes(2);
  });

  test('a difference that equals does not read is still stored', () => {
    const mark = Symbol('mark');
    const map = mapOf(HashMap, rows(3));
    const marked = { ...row(1), [mark]: true };
    expect(adapter.setOne(map, marked).get(1)).toBe(marked);
    expect(adapter.setAll(map, rows(3).with(1, marked)).get(1)).toBe(marked);
  });

  class Stamp {
    constructor(public note) {}
    equals = Boolean;
    hashCode = Number;
  }

  test.each([
    [{ a: 1 }, { a: 1, b: undefined }],
    [{ a: undefined }, { b: undefined }],
    [{ a: 1 }, Object.assign(Object.create(null), { a: 1 })],
    [[1], [1, undefined]],
    [
      [1, 2],
      [1, 3],
    ],
    [[], {}],
    [null, {}],
    [0, -0],
    [new Date(0), new Date(1)],
    [new Stamp('a'), new Stamp('b')],
  ])('setAll tells %o from %o', (a, b) => {
    for (const [stored, fresh] of [
      [a, b],
      [b, a],
    ]) {
      const map = mapOf(HashMap, [{ id: 0, stored, at: new Date(0) }]);
      expect(adapter.setAll(map, [{ id: 0, stored, at: new Date(0) }])).toBe(map);
      expect(adapter.setAll(map, [{ id: 0, stored: fresh, at: new Date(0) }]).get(0).stored).toBe(
        fresh,
      );
    }
  });

  test.each(types)(
    'setAll replaces a placeholder that a %s holds under several keys',
    (_name, Type) => {
      const loading = { loading: true };
      const map = Type.from(range(3).map((id) => [id, loading]));
      expect(adapter.setAll(map, rows(2)).toArray()).toEqual(mapOf(Type, rows(2)).toArray());
    },
  );

  test('a merge keeps the other fields, and a missing prototype', () => {
    const bare = Object.assign(Object.create(null), row(0));
    const next = adapter.updateMany(mapOf(HashMap, [bare, row(1)]), [
      { id: 0, changes: { n: 1 } },
      { id: 1, changes: JSON.parse('{"__proto__": {"n": 2}}') },
    ]);
    expect(next.get(0).tags).toBe(bare.tags);
    expect(Object.getPrototypeOf(next.get(0))).toBe(null);
    expect(Object.getPrototypeOf(next.get(1))).toBe(Object.prototype);
  });
});

/** Every array that a collection's storage reaches, short of its entities. */
function nodesOf(map) {
  const nodes = new Set();
  const visit = (part) => {
    if (typeof part !== 'object' || !part || 'tags' in part) return;
    if (Array.isArray(part)) nodes.add(part);
    Object.values(part).forEach(visit);
  };
  visit(map.contents);
  return nodes;
}

describe('keys', () => {
  test.each(ways)('entities that swap keys, %s, keep their places', (_way, run) => {
    const map = mapOf(OrderedMap, [row('a', 1), row('b', 2), row('c', 3)]);
    const moves = ['cx', 'ac', 'xa'].map(([id, to]) => ({ id, changes: { id: to } }));
    const next = run(map, (target) => adapter.updateMany(target, moves));
    expect([...next.values()]).toEqual([row('c', 1), row('b', 2), row('a', 3)]);
  });

  test.each(ways)("the map's own rule, %s, says which keys are one", (_way, run) => {
    const compare = (a, b) => a.toLowerCase().localeCompare(b.toLowerCase());
    const map = mapOf(SortedMap, [row('a')], { compare });
    const next = run(map, (target) =>
      adapter.addMany(adapter.updateOne(target, { id: 'a', changes: { id: 'A' } }), [
        row('b'),
        row('B'),
      ]),
    );
    expect([...next.values()]).toEqual([row('A'), row('b')]);
  });

  test('null, zero and an empty string are keys', () => {
    const ids = [null, 0, '', [null], { part: null }];
    const entities = ids.map((id) => ({ id }));
    expect([...adapter.addMany(OrderedMap.empty(), entities).keys()]).toEqual(ids);
  });
});

describe('drafts', () => {
  const writes = [
    ['addMany', [row(8)]],
    ['setOne', row(0, 1)],
    ['setAll', [row(3), row(2), row(1), row(0, 1)]],
    ['setAll', [row(1), row(2), row(7), row(8), row(9)]],
    ['upsertOne', row(0, 1)],
    ['updateOne', { id: 0, changes: { id: 9 } }],
    ['removeMany', [0, 3]],
  ];

  test.each(types)('the drafts of other entities in a %s stay connected', (_name, Type) => {
    for (const [writer, argument] of writes) {
      const next = produce(mapOf(Type, rows(4)), (draft) => {
        const held = [draft.get(1), draft.get(2)];
        expect(adapter[writer](draft, argument)).toBe(draft);
        for (const entity of held) entity.n = 5;
      });
      expect([next.get(1), next.get(2)]).toEqual([row(1, 5), row(2, 5)]);
    }
  });

  test.each(types)('a writer sees earlier edits to a %s, and takes drafts', (_name, Type) => {
    const payload = row(5);
    const next = produce(mapOf(Type, rows(3)), (draft) => {
      const { tags } = draft.get(0);
      draft.get(1).n = 1;
      adapter.updateOne(draft, { id: 0, changes: { n: 2 } });
      adapter.setAll(draft, [draft.get(0), draft.get(1), payload]);
      adapter.upsertOne(draft, { id: 1, done: true });
      tags.push('b');
      draft.get(5).n = 3;
    });
    expect([0, 1, 2, 5].map((id) => next.get(id))).toEqual([
      { id: 0, n: 2, tags: ['a', 'b'] },
      { ...row(1, 1), done: true },
      undefined,
      row(5, 3),
    ]);
    expect(payload).toEqual(row(5));
  });

  test('a writer costs the same however many drafts the recipe holds', () => {
    const hashesWith = (held) => {
      const hash = vi.fn((key) => key);
      const map = mapOf(HashMap, rows(200), { equivalence: { hash, equals: Object.is } });
      let calls;
      produce(map, (draft) => {
        for (const id of range(held)) draft.get(id).n = 1;
        hash.mockClear();
        adapter.updateOne(draft, { id: 199, changes: { n: 1 } });
        calls = hash.mock.calls.length;
      });
      return calls;
    };
    expect(hashesWith(150)).toBe(hashesWith(1));
  });
});

describe('bad input', () => {
  class Ticket {
    id = 2;
  }
  const cyclic = (id) => {
    const entity = row(id);
    return Object.assign(entity, { tags: [entity] });
  };
  const action = { type: 'rows/added', payload: row(8), meta: 1, error: false };
  const edit = { id: 0, changes: { n: 1 } };
  const noKey = 'the key of { "n": 1 } is missing, got undefined';
  const faults = [
    ['addOne', { n: 1 }, TypeError, noKey],
    ['addMany', [row(8), { n: 1 }], TypeError, noKey],
    ['setAll', [row(8), { n: 1 }], TypeError, noKey],
    ['setOne', { id: ['a', undefined] }, TypeError, 'the key of'],
    ['setOne', { id: { org: undefined } }, TypeError, 'the key of'],
    ['setOne', [row(8)], TypeError, 'expected an entity, got ['],
    ['setMany', [row(8), null], TypeError, 'expected an entity, got null'],
    ['setMany', 'ab', TypeError, 'expected an array or an object of entities'],
    ['setAll', new Date(0), TypeError, 'expected an array or an object of entities'],
    ['setAll', { ids: [], entities: {} }, TypeError, 'expected an entity, got []'],
    ['upsertMany', row(8), TypeError, 'expected an entity, got 8'],
    ['upsertMany', [row(8), row(2)], TypeError, 'expected a plain object to merge into'],
    [
      'upsertOne',
      Object.assign(new Ticket(), { id: 0 }),
      TypeError,
      'expected a plain object to merge, got',
    ],
    ['updateOne', undefined, TypeError, 'expected an update { id, changes }'],
    ['updateOne', row(0), TypeError, 'expected an update { id, changes }'],
    ['updateOne', { changes: {} }, TypeError, 'expected a key'],
    ['updateMany', edit, TypeError, 'expected an array of updates'],
    ['updateMany', [edit, { id: 1, changes: { id: undefined } }], TypeError, 'the key of'],
    ['updateMany', [edit, { id: 1, changes: { id: 0 } }], RangeError, 'cannot move 1 to the key 0'],
    ['removeOne', undefined, TypeError, 'expected a key'],
    ['removeMany', [0, undefined], TypeError, 'expected a key'],
    ['removeMany', 'ab', TypeError, 'expected an array of keys'],
    ['removeMany', [0, cyclic(0)], RangeError, 'the value is cyclic'],
    ...Object.keys(adapter)
      .filter((writer) => writer !== 'removeAll')
      .map((writer) => [
        writer,
        action,
        TypeError,
        'got the action "rows/added"; pass its payload',
      ]),
  ];

  test.each(faults)('%s refuses %o, and changes nothing', (writer, argument, Class, text) => {
    const map = mapOf(OrderedMap, [row(0), row(1), new Ticket()]);
    const refuse = (target) => {
      expect(() => adapter[writer](target, argument)).toThrow(Class);
      expect(() => adapter[writer](target, argument)).toThrow(`entityAdapter.${writer}: ${text}`);
    };
    refuse(map);
    expect(produce(map, refuse)).toBe(map);
  });

  test.each(Object.keys(adapter))('%s refuses a state that is no map', (writer) => {
    for (const state of [{ ids: [], entities: {} }, new Map(), HashSet.empty(), undefined]) {
      expect(() => adapter[writer](state, [])).toThrow(
        `entityAdapter.${writer}: expected a HashMap, an OrderedMap or a SortedMap`,
      );
    }
  });

  test('an entity is not taken for an action unless it has the whole shape of one', () => {
    const byType = entityAdapter((entity) => entity.type);
    for (const entity of [{ type: 'a' }, { type: 1, payload: 1 }, { ...action, id: 1 }]) {
      expect(byType.addOne(HashMap.empty(), entity).get(entity.type)).toBe(entity);
    }
    expect(byType.addMany(HashMap.empty(), [action]).get(action.type)).toBe(action);
  });

  test('keyOf must be a function', () => {
    expect(() => entityAdapter({ selectId: String })).toThrow('entityAdapter: expected a function');
  });

  test("Immer's draft is not stored", () => {
    immerProduce(row(0), (draft) => {
      expect(() => adapter.addOne(HashMap.empty(), draft)).toThrow('addOne: an Immer draft');
    });
  });
});

test('the writers serve a slice, with and without produce', () => {
  const { reducer, actions } = createSlice({
    name: 'rows',
    initialState: { rows: OrderedMap.empty() },
    reducers: {
      loaded(state, { payload }) {
        state.rows = adapter.setAll(state.rows, payload);
      },
      edited: produce((state, { payload }) => void adapter.updateOne(state.rows, payload)),
    },
  });
  const store = configureStore({ reducer, middleware: () => [] });
  store.dispatch(actions.loaded(rows(2)));
  store.dispatch(actions.edited({ id: 1, changes: { n: 4 } }));
  expect([...store.getState().rows.values()]).toEqual([row(0), row(1, 4)]);
});

test.each(types)("a writer refuses Immer's draft as a field of an entity in a %s", (_, Type) => {
  immerProduce({ form: { id: 1, tags: ['new'] } }, ({ form }) => {
    const map = mapOf(Type, rows(3));
    const writes = [
      () => adapter.updateOne(map, { id: 1, changes: form }),
      () => adapter.updateOne(map, { id: 1, changes: { ...form, id: 7 } }),
      () => adapter.upsertOne(map, { ...form }),
      () => adapter.addOne(map, { ...form, id: 7 }),
      () => adapter.setAll(map, [{ ...form, id: 7 }]),
      () => adapter.setAll(map.clear(), [{ ...form }]),
    ];
    for (const write of writes) expect(write).toThrow(/entityAdapter.*Immer draft will be revoked/);
  });
});

test.each(cases)(
  'setOne and setAll agree on what equals does not read: %s, %s',
  (_, __, Type, run) => {
    const stale = [
      { id: 1, tags: [], [Symbol('note')]: 'stale' },
      { id: 1, tags: Object.assign([], { note: 'stale' }) },
      Object.defineProperty({ id: 1, tags: [] }, 'note', { value: 'stale' }),
    ];
    for (const stored of stale) {
      const map = mapOf(Type, [stored]);
      const fresh = { id: 1, tags: [] };
      expect(run(map, (rows) => adapter.setOne(rows, fresh)).get(1)).toBe(fresh);
      expect(run(map, (rows) => adapter.setAll(rows, [fresh])).get(1)).toBe(fresh);
    }
  },
);
