/** The invariants of src/reducers/drafts/draft.ts, by number. */
import {
  configureStore,
  createDraftSafeSelector,
  createEntityAdapter,
  createSlice,
  current,
  original,
} from '@reduxjs/toolkit';
import { describe, expect, test } from 'vitest';
import {
  HashMap,
  HashSet,
  List,
  deleteIn,
  mergeDeep,
  setIn,
  toJS,
  toNative,
  updateIn,
} from '../../src/index.js';
import { castDraft, historyOf, produce, record, snapshot } from '../../src/reducers/index.js';
import { forDice, range } from '../support/random.js';
import { deepFreeze } from '../support/values.js';

const doc = () => deepFreeze({ title: 'a', meta: { rev: 1, by: { name: 'ada' } } });

describe('1. nothing but a draft is written to', () => {
  test.each([
    ['forEach', (set) => set.forEach((line) => line.qty++)],
    ['a loop', (set) => [...set].forEach((line) => line.qty++)],
    ['keys', (set) => [...set.keys()].forEach((line) => line.qty++)],
    ['entries', (set) => [...set.entries()].forEach(([line]) => line.qty++)],
  ])('the members of a native Set are drafts in %s', (_, edit) => {
    const state = { picked: new Set([{ qty: 1 }, { qty: 5 }]) };
    const next = produce(state, (d) => void edit(d.picked));
    expect([...next.picked]).toEqual([{ qty: 2 }, { qty: 6 }]);
    expect([...state.picked]).toEqual([{ qty: 1 }, { qty: 5 }]);
  });

  test('a Set finds and deletes a member by its edited draft, and reading changes nothing', () => {
    const state = new Set([{ qty: 1 }, { qty: 5 }]);
    expect(produce(state, (d) => void [...d].map((line) => line.qty))).toBe(state);
    const next = produce(state, (d) => {
      const [first] = d;
      first.qty++;
      expect(d.add(first).size).toBe(2);
      expect(d.has(first)).toBe(true);
      d.delete(first);
    });
    expect([...next]).toEqual([{ qty: 5 }]);
    expect([...next][0]).toBe([...state][1]);
  });

  test('a copy made from descriptors is another object, and may be stored', () => {
    const next = produce({ card: doc() }, (d) => {
      const clone = () => Object.defineProperties({}, Object.getOwnPropertyDescriptors(d.card));
      d.edited = clone();
      d.edited.title = 'b';
      const direct = clone();
      direct.title = 'c';
      const early = clone();
      d.card.meta = { rev: 9 };
      d.card.title = 'z';
      Object.assign(d, { direct, early });
    });
    expect(next.card).toEqual({ title: 'z', meta: { rev: 9 } });
    expect(next.edited).toEqual({ ...doc(), title: 'b' });
    expect(next.direct).toEqual({ ...doc(), title: 'c' });
    expect(next.early).toEqual(doc());
  });

  test('what an array shifts or splices out is a draft, and what stays keeps its reference', () => {
    const state = deepFreeze({ rows: range(5).map((n) => ({ n })) });
    const next = produce(state, (d) => {
      d.rows[4].n = 40;
      const first = d.rows.shift();
      const [second] = d.rows.splice(0, 1, { n: 7 });
      d.rows.unshift(second, first);
      first.n = 10;
      second.n = 20;
      d.rows[3].n++;
    });
    expect(next.rows.map(({ n }) => n)).toEqual([20, 10, 7, 3, 3, 40]);
    expect(next.rows[4]).toBe(state.rows[3]);
    expect(produce(state, (d) => void d.rows.unshift(d.rows.shift()))).toBe(state);
  });

  test('a method with no role throws', () => {
    const prototype = Object.getPrototypeOf(HashMap.empty());
    prototype.firstValue = function () {
      return this.values().next().value;
    };
    try {
      expect(() => produce(HashMap.from([[1, {}]]), (d) => void d.firstValue())).toThrow(
        'produce: a draft does not allow the method "firstValue"; call it on snapshot(draft)',
      );
    } finally {
      delete prototype.firstValue;
    }
  });
});

describe('2. a draft is one object', () => {
  test('an edit shows wherever it is stored', () => {
    const next = produce({ a: doc(), list: List.empty(), map: HashMap.empty() }, (d) => {
      d.b = d.a;
      d.list.push(d.a);
      d.map.set(1, d.a).set(2, d.a);
      d.map.get(2).title = 'b';
    });
    expect(next.a.title).toBe('b');
    for (const each of [next.b, next.list.get(0), ...next.map.values()]) expect(each).toBe(next.a);
  });
});

describe('3. so is a new object', () => {
  test('stored twice, it changes in both places', () => {
    const row = deepFreeze({ n: 0 });
    const next = produce({}, (d) => {
      d.a = row;
      d.b = { inner: row };
      snapshot(d);
      d.a.n++;
    });
    expect(next).toEqual({ a: { n: 1 }, b: { inner: { n: 1 } } });
    expect(next.b.inner).toBe(next.a);
  });
});

describe('4. a value has a draft for each place', () => {
  test('one object under several keys of the state', () => {
    const row = { n: 0 };
    const next = produce(HashMap.from(range(3).map((n) => [[n], row])), (d) => {
      const key = [0];
      for (; key[0] < 3; key[0]++) d.get(key).n = key[0];
      d.get([2]).n++;
    });
    expect(range(3).map((n) => next.get([n]).n)).toEqual([0, 1, 3]);
  });

  test('what a merge shares with a snapshot', () => {
    const next = produce({ doc: doc() }, (d) => {
      d.saved = snapshot(d.doc);
      d.other = mergeDeep(d.doc, { meta: { rev: 5 } });
      d.doc = mergeDeep(d.doc, { title: 'b', meta: { rev: 2 } });
      d.doc.meta.rev++;
      d.doc.meta.by.name = 'bob';
    });
    expect(next.saved).toEqual(doc());
    expect(next.other.meta).toEqual({ rev: 5, by: { name: 'ada' } });
    expect(next.doc).toEqual({ title: 'b', meta: { rev: 3, by: { name: 'bob' } } });
  });

  test.each([
    ['setIn', (a) => setIn(a, ['title'], 'b')],
    ['a setIn that changes nothing', (a) => setIn(a, ['title'], 'a')],
    ['updateIn', (a) => updateIn(a, ['title'], (title) => title + title)],
    ['deleteIn', (a) => deleteIn(a, ['absent'])],
    ["mergeDeep's second argument", (a) => mergeDeep({}, a)],
    ['toJS', toJS],
    ['toNative', toNative],
  ])('what %s makes of a draft', (_, derive) => {
    const state = { a: doc() };
    const next = produce(state, (d) => {
      d.b = derive(d.a);
      d.b.meta.rev++;
    });
    expect(next.a).toBe(state.a);
    expect(next.b.meta.rev).toBe(2);
  });

  test('two snapshots of one part', () => {
    const next = produce({ form: doc() }, (d) => {
      d.original = snapshot(d.form);
      d.working = snapshot(d.form);
      d.working.title = 'b';
    });
    expect([next.form.title, next.original.title, next.working.title]).toEqual(['a', 'a', 'b']);
  });

  test('a row and the List that it came from, whatever ran before', () => {
    const state = { rows: List.of({ t: 'a' }), history: historyOf(List.empty()) };
    for (let run = 0; run < 2; run++) {
      const next = produce(state, (d) => {
        d.backup = snapshot(d.rows);
        d.history = record(d.history, d.rows);
        d.editing = snapshot(d.rows.get(0));
        d.editing.t = 'b';
      });
      expect(next.backup).toBe(state.rows);
      expect(next.history.past.last().after).toBe(state.rows);
      expect(next.editing).toEqual({ t: 'b' });
      produce({}, (d) => void (d.rows = state.rows));
    }
  });

  test('a snapshot inside a copy of itself is no cycle', () => {
    const next = produce({ a: { kids: [] } }, (d) => {
      d.b = snapshot(d.a);
      d.b.kids.push(snapshot(d.a));
    });
    expect(next).toEqual({ a: { kids: [] }, b: { kids: [{ kids: [] }] } });
  });

  test('a snapshot that an inner recipe took', () => {
    const next = produce({ form: doc() }, (d) => {
      let saved;
      produce(d.form, (inner) => void (saved = snapshot(inner.meta)));
      d.a = d.b = saved;
      d.a.rev++;
    });
    expect([next.a.rev, next.b.rev]).toEqual([2, 1]);
  });
});

describe('5. only what is put in is searched', () => {
  test('a step reads none of the rows that it leaves alone', () => {
    let reads = 0;
    const watched = (row) => new Proxy(row, { ownKeys: () => (reads++, Reflect.ownKeys(row)) });
    const state = {
      history: historyOf({ title: 'a', rows: range(50).map((n) => watched({ n })) }),
    };
    const first = { history: record(state.history, { ...state.history.present, title: 'b' }) };
    reads = 0;
    const next = produce(first, (d) => {
      d.history = record(d.history, { ...d.history.present, title: 'c' });
      d.history = record(d.history, mergeDeep(d.history.present, { title: 'd' }));
    });
    expect(reads).toBe(0);
    expect(next.history.past.toArray(({ after }) => after.title)).toEqual(['b', 'c', 'd']);
  });

  test.each([
    ['an inner recipe', (a) => produce(a, (inner) => void inner.b.count++)],
    ['a merge', (a) => mergeDeep(a, { b: { count: 1 } })],
    ['a snapshot', (a) => (a.b.count++, snapshot(a))],
  ])('what %s shares with the state is not read', (_, derive) => {
    let reads = 0;
    const rows = [new Proxy({}, { ownKeys: () => (reads++, []) })];
    const a = { b: { rows, count: 0 } };
    const next = produce({ a, byId: HashMap.from([[1, a]]), native: new Map([[1, a]]) }, (d) => {
      d.a = derive(d.a);
      for (const map of [d.byId, d.native]) map.set(1, derive(map.get(1)));
    });
    expect(reads).toBe(0);
    for (const each of [next.a, next.byId.get(1), next.native.get(1)]) expect(each.b.count).toBe(1);
  });

  test("a List's draft follows its items through any number of writes", () => {
    forDice((roll) => {
      const rows = range(300).map((n) => ({ n }));
      const model = rows.map((row) => ({ ...row }));
      const next = produce(List.from(rows), (d) => {
        for (const n of range(600)) {
          const [at, to, move] = [roll(model.length), roll(model.length), roll(5)];
          if (move === 0) d.get(at).n = model[at].n = -n;
          else if (move === 1) [d, model].forEach((list) => list.splice(at, 1, { n }, { n }));
          else if (move === 2) [d, model].forEach((list) => list.splice(at, 1));
          else if (move === 3) expect(d.get(at).n).toBe(model[at].n);
          else {
            model.splice(to, 0, ...model.splice(at, 1));
            d.move(at, to);
          }
        }
      });
      expect(next.toArray()).toEqual(model);
    }, 10);
  });
});

describe('6. the result holds no draft', () => {
  test('the snapshot of an edited draft gains a draft before it is stored', () => {
    const next = produce({ a: [{ n: 1 }], z: { n: 5 } }, (d) => {
      d.a[0].n++;
      const saved = snapshot(d.a);
      saved.push(d.z);
      d.b = saved;
    });
    expect(next.b).toEqual([{ n: 2 }, { n: 5 }]);
  });

  test.each([
    ['a method', (d) => d.list.includes(0)],
    ['a snapshot', (d) => snapshot(d.list)],
    ['a merge', (d) => mergeDeep(d, {})],
    ['an inner recipe', (d, list) => produce({}, (inner) => void (inner.list = list))],
  ])('a new object gains a draft after %s has searched it', (_, search) => {
    const next = produce({ a: { n: 1 } }, (d) => {
      const holder = {};
      const list = List.of(holder);
      d.list = list;
      search(d, list);
      holder.ref = d.a;
    });
    expect(next.list.get(0).ref).toBe(next.a);
  });
});

describe('Redux Toolkit inside a recipe', () => {
  const cart = createSlice({
    name: 'cart',
    initialState: { items: [] },
    reducers: { added: (state, { payload }) => void state.items.push(payload) },
  });

  test("a slice's reducer, assigned, and a case reducer as a statement", () => {
    const next = produce(deepFreeze({ cart: { items: [] } }), (d) => {
      d.cart = cart.reducer(d.cart, cart.actions.added(1));
      cart.caseReducers.added(d.cart, cart.actions.added(2));
    });
    expect(next).toEqual({ cart: { items: [1, 2] } });
  });

  test('an adapter as a statement, and a draft-safe selector', () => {
    const users = createEntityAdapter({ sortComparer: (a, b) => a.id - b.id });
    const count = createDraftSafeSelector([(state) => state.users], ({ ids }) => ids.length);
    const next = produce(deepFreeze({ users: users.getInitialState() }), (d) => {
      users.addOne(d.users, { id: 2 });
      expect(count(d)).toBe(1);
      users.addOne(d.users, { id: 1 });
      users.updateOne(d.users, { id: 2, changes: { name: 'ada' } });
      expect(count(d)).toBe(2);
    });
    expect(next.users).toEqual({
      ids: [1, 2],
      entities: { 1: { id: 1 }, 2: { id: 2, name: 'ada' } },
    });
  });

  test('current and original', () => {
    const state = { tags: HashSet.of('a'), doc: doc() };
    produce(state, (d) => {
      d.tags.add('b');
      expect(current(d.tags).equals(HashSet.of('a', 'b'))).toBe(true);
      expect(current(d.doc)).toBe(state.doc);
      expect(original(d)).toBe(state);
    });
  });

  test("a recipe after Immer's drafts were moved into a new array", () => {
    const slice = createSlice({
      name: 'table',
      initialState: { rows: [{ n: 1 }, { n: 2 }], list: List.empty(), saved: List.empty() },
      reducers: {
        moved(state) {
          state.rows = state.rows.filter((row) => row.n > 1);
          const { list, saved } = produce(state, (d) => {
            d.saved.push(snapshot(d.rows));
            d.list = List.from(d.rows);
          });
          Object.assign(state, { list, saved });
        },
      },
    });
    const store = configureStore({ reducer: slice.reducer, middleware: () => [] });
    store.dispatch(slice.actions.moved());
    expect(store.getState().list.toArray()).toEqual([{ n: 2 }]);
    expect(store.getState().saved.toArray()).toEqual([[{ n: 2 }]]);
  });
});

test('castDraft gives its argument', () => {
  const value = doc();
  expect(castDraft(value)).toBe(value);
});
