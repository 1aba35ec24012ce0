import { inspect } from 'node:util';
import { enableMapSet, produce as immerProduce } from 'immer';
import { describe, expect, test, vi } from 'vitest';
import * as hashwood from '../../src/index.js';
import { produce, snapshot } from '../../src/reducers/index.js';
import { range } from '../support/random.js';
import { nest } from '../support/values.js';

const { BiMap, ChainMap, HashMap, HashSet, List, MultiMap, OrderedMap, OrderedSet } = hashwood;
const { SortedMap, SortedSet, byIdentity, byProjection, equals } = hashwood;

const MAPS = Object.entries({ HashMap, OrderedMap, SortedMap, ChainMap });
const SETS = Object.entries({ HashSet, OrderedSet, SortedSet });
const rows = () => range(3).map((n) => ({ n }));
const entries = () => rows().map((row) => [row.n, row]);
const SAMPLES = [
  ...[...MAPS, ...Object.entries({ BiMap, MultiMap })].map(([name, type]) => [
    name,
    () => type.from(entries()),
  ]),
  ...SETS.map(([name, type]) => [name, () => type.from(range(3))]),
  ['List', () => List.from(rows())],
];
const NATIVES = [
  ['Map', () => new Map(entries())],
  ['Set', () => new Set(range(3))],
  ['Array', rows],
];
const HOLDERS = [...SAMPLES, ...NATIVES].filter(([name]) => !/Set|Bi|Multi/.test(name));

const edited = (base, recipe) => produce(base, (draft) => void recipe(draft));
const textOf = (collection) => JSON.stringify([...collection]);
const methodsOf = (x) =>
  x === Object.prototype
    ? []
    : [...new Set([...Reflect.ownKeys(x), ...methodsOf(Object.getPrototypeOf(x))])];
const publicMethodsOf = (x) =>
  methodsOf(x).filter(
    (name) =>
      (typeof name === 'string' || name === Symbol.iterator) &&
      name !== 'constructor' &&
      typeof x[name] === 'function',
  );

describe('every method', () => {
  const WRITERS = `add set forceSet update updateExisting delete deleteAll deleteKey deleteValue
    deleteEverywhere clear batch merge push pop shift unshift insert splice sort sortBy reverse move
    moveTo moveToFront moveToEnd newChild withLayer`.split(/\s+/);

  /** Arguments of every form. Each method accepts some of them. */
  const argumentsFor = (make, callback) => [
    ...[[], [0], [1], [-1], [7], [[1]], [0, 2], [-2, 1], [1, { n: 1 }], [7, { n: 7 }]],
    ...[[1, 1, { n: 7 }], [callback], [callback, 0], [1, callback], [7, { n: 7 }, callback]],
    ...[[make()], [make(), callback], [make().clear?.()], [{ gte: 1 }], [0, make()]],
  ];

  /** Writes to each row that can be reached from `x`. */
  function scribble(x) {
    if (typeof x !== 'object' || x === null) return;
    if ('n' in x) Reflect.set(x, 'n', 99);
    else for (const part of Symbol.iterator in x ? x : Object.values(x)) scribble(part);
  }

  function attempt(run) {
    try {
      return { value: run() };
    } catch (error) {
      return { error };
    }
  }

  test.each([...SAMPLES, ...NATIVES])(
    'of %s hands out nothing that changes the base',
    (_, make) => {
      const leaks = new Set();
      const uncalled = new Set(publicMethodsOf(make()));
      for (const name of [...uncalled]) {
        for (const answer of [true, false, []]) {
          const callback = (...given) => (scribble(given), answer);
          for (const args of argumentsFor(make, callback)) {
            const base = make();
            const { error } = attempt(() =>
              edited(base, (draft) => scribble(draft[name](...args))),
            );
            if (!error) uncalled.delete(name);
            if (textOf(base) !== textOf(make())) leaks.add(name);
          }
        }
      }
      expect([...leaks]).toEqual([]);
      expect([...uncalled]).toEqual([]);
    },
  );

  test.each(SAMPLES)('of %s does on a draft what it does on the collection', (_, make) => {
    const plain = (x) => JSON.stringify(x?.next ? [...x].map(snapshot) : snapshot(x));
    const callbacks = [(x) => x, (x) => (x?.n ?? x) === 1, () => [{ n: 5 }]];
    const faults = [];
    for (const name of publicMethodsOf(make())) {
      for (const args of callbacks.flatMap((callback) => argumentsFor(make, callback))) {
        const base = make();
        const expected = attempt(() => base[name](...args));
        const writes = WRITERS.includes(name) && !expected.error;
        const fault = (what) => faults.push(`${String(name)}(${JSON.stringify(args)}): ${what}`);
        const next = edited(base, (draft) => {
          const { value, error } = attempt(() => draft[name](...args));
          if (error?.name !== expected.error?.name) fault(`throws ${error}, not ${expected.error}`);
          else if (plain(value) !== plain(expected.value)) fault('gives another result');
          else if (writes && value !== draft) fault('does not return the draft');
        });
        if (writes ? textOf(next) !== textOf(expected.value) : next !== base) fault('wrong state');
      }
    }
    expect([...new Set(faults)]).toEqual([]);
  });
});

describe('writing', () => {
  test.each(SAMPLES)('a %s may be edited in place or assigned', (_, make) => {
    const base = { part: make(), other: make() };
    const inPlace = edited(base, (draft) => draft.part.clear());
    const assigned = edited(base, (draft) => (draft.part = draft.part.clear()));
    expect([inPlace.part.size, assigned.part.size, base.part.size]).toEqual([0, 0, 3]);
    expect(inPlace.other).toBe(base.other);
    expect(produce(base, (draft) => draft.part.clear()).part.size).toBe(0);
  });

  test.each(HOLDERS)('a value in a %s is edited, and its neighbours are kept', (_, make) => {
    const at = (x, i) => (x.get ? x.get(i) : x[i]);
    const base = make();
    const next = edited(base, (draft) => (at(draft, 1).n = 7));
    expect(range(3).map((i) => at(next, i).n)).toEqual([0, 7, 2]);
    expect(at(next, 2)).toBe(at(base, 2));
    expect(edited(base, (draft) => (at(draft, 1).n++, at(draft, 1).n--))).toBe(base);
  });

  test.each(MAPS)('a payload that enters a %s by any way is drafted', (_, type) => {
    const payload = Object.freeze({ n: 0 });
    const raise = (row) => (row.n++, row);
    const next = edited(type.empty(), (draft) => {
      raise(draft.set('set', payload).get('set'));
      raise(draft.merge([['merge', payload]]).get('merge'));
      draft.update('first', payload, raise).update('second', payload, raise);
      draft.updateExisting('second', raise).updateExisting('absent', raise);
      draft.merge([['first', payload]], (mine, theirs) => ({ n: mine.n + raise(theirs).n }));
    });
    expect(Object.fromEntries(next)).toEqual({
      set: { n: 1 },
      merge: { n: 1 },
      first: { n: 2 },
      second: { n: 2 },
    });
  });

  test('the changes between two drafts hold the drafts of their values', () => {
    const base = { a: HashMap.from([[1, { n: 1 }]]), b: HashMap.from([[1, { n: 2 }]]) };
    const next = edited(base, (draft) => {
      const [{ before, after }] = draft.a.changes(draft.b);
      [before.n, after.n] = [after.n, before.n];
    });
    expect([next, base].flatMap(({ a, b }) => [a.get(1).n, b.get(1).n])).toEqual([2, 1, 1, 2]);
  });

  test('a payload that is stored twice stays one object', () => {
    const payload = Object.freeze({ n: 0 });
    const next = edited({ list: List.empty() }, (draft) => {
      draft.list.push(payload);
      draft.direct = payload;
      draft.wrapped = { payload };
      draft.direct.n = 1;
    });
    expect(next.direct).toEqual({ n: 1 });
    expect(next.list.get(0)).toBe(next.direct);
    expect(next.wrapped.payload).toBe(next.direct);
  });

  test('a List keeps track of its items through many scattered writes', () => {
    const play = (list, at) => {
      for (const i of range(80)) {
        at(list, i * 2).n += 1000;
        list.splice(i * 2, 0, { n: -i });
      }
    };
    const model = range(100).map((n) => ({ n }));
    const base = List.from(model.map((row) => ({ ...row })));
    play(model, (list, i) => list[i]);
    expect([...edited(base, (draft) => play(draft, (list, i) => list.get(i)))]).toEqual(model);
  });

  test("a MultiMap's set of values writes through", () => {
    const next = edited(MultiMap.from([['a', 1]]), (draft) => draft.get('a').add(2).delete(1));
    expect([...next]).toEqual([['a', 2]]);
  });

  test("an edit to a ChainMap's value goes to the layer that was in front", () => {
    const base = ChainMap.from(entries()).newChild();
    const next = edited(base, (draft) => {
      draft.get(1).n = 7;
      draft.newChild();
    });
    expect(next.layers().map((layer) => layer.get(1))).toEqual([undefined, { n: 7 }, { n: 1 }]);
  });

  test.each(SAMPLES.filter(([, make]) => make().batch))(
    'a batch on a %s that throws is undone',
    (_, make) => {
      const base = make();
      const fail = (batch) => {
        batch.clear();
        throw new RangeError('refused');
      };
      expect(edited(base, (draft) => expect(() => draft.batch(fail)).toThrow('refused'))).toBe(
        base,
      );
    },
  );

  test('native Sets and Maps are drafted', () => {
    const base = { set: new Set([1]), map: new Map(entries()) };
    const next = edited(base, (draft) => {
      expect([draft.set instanceof Set, draft.map instanceof Map]).toEqual([true, true]);
      draft.set.add(2).delete(1);
      draft.map.forEach((row, key) => (row.n += key));
    });
    expect(next).toEqual({
      set: new Set([2]),
      map: new Map(range(3).map((i) => [i, { n: 2 * i }])),
    });
    expect(edited(base, (draft) => draft.set.add(1))).toBe(base);
  });

  test("an array's length counts as a change", () => {
    expect(edited([1, 2], (draft) => (draft.length = 1))).toEqual([1]);
    expect(edited([1, 2], (draft) => ((draft.length = 0), (draft.length = 2)))[0]).toBe(undefined);
    expect(edited([], (draft) => ((draft[2] = 1), delete draft[2]))).toHaveLength(3);
  });

  test.each(Object.entries({ HashMap, OrderedMap, SortedMap }))(
    'a %s under a key rule gives one draft for keys that are the same',
    (name, type) => {
      const rule =
        name === 'SortedMap'
          ? { compare: (a, b) => a.length - b.length }
          : { equivalence: byProjection((key) => key.length) };
      const own = type.from([['a', { n: 0 }]], rule);
      const next = edited(own, (draft) => {
        draft.get('b').n++;
        draft.get('c').n++;
      });
      expect([...next]).toEqual([['a', { n: 2 }]]);
    },
  );

  test("a field's descriptor reads and writes through the draft", () => {
    const next = edited(Object.freeze({ a: Object.freeze({ n: 1 }), b: 1 }), (draft) => {
      const { a, b } = Object.getOwnPropertyDescriptors(draft);
      b.set(++a.get().n);
    });
    expect(next).toEqual({ a: { n: 2 }, b: 2 });
  });

  test('a field is its own even if it is undefined or named __proto__', () => {
    expect(Object.keys(edited({}, (draft) => (draft.a = undefined)))).toEqual(['a']);
    const next = edited({}, (draft) => (draft['__proto__'] = { n: 1 }));
    expect([Object.keys(next), next.n]).toEqual([['__proto__'], undefined]);
  });

  test.each([
    ['produce', (base) => produce(base, (draft) => void (draft.a = 2))],
    ['setIn', (base) => hashwood.setIn(base, ['a'], 2)],
  ])('%s copies the fields that Object.prototype would intercept', (_, edit) => {
    const texts = ['{"__proto__":{"n":1},"a":1}', '{"toLocaleString":7,"a":1}'];
    Object.defineProperty(Object.prototype, 'toLocaleString', { writable: false });
    try {
      const copies = texts.map((text) => JSON.stringify(edit(JSON.parse(text))));
      expect(copies).toEqual(['{"__proto__":{"n":1},"a":2}', '{"toLocaleString":7,"a":2}']);
    } finally {
      Object.defineProperty(Object.prototype, 'toLocaleString', { writable: true });
    }
  });
});

describe('the rest of the library', () => {
  const { applyPatch, diff, getIn, setIn, updateIn, mergeDeep, reconcile, toJS, toNative, hash } =
    hashwood;
  const stateOf = () => ({ list: List.from(rows()), map: HashMap.from(entries()) });

  test.each([
    ['List.from', ({ list }) => List.from(list).get(1)],
    ['concat', ({ list }) => List.empty().concat(list).get(1)],
    [
      'flatMap',
      ({ list }) =>
        List.of(0)
          .flatMap(() => list)
          .get(1),
    ],
    ...MAPS.map(([name, type]) => [`${name}.from`, ({ map }) => type.from(map).get(1)]),
    ['merge', ({ map }) => HashMap.empty().merge(map).get(1)],
    ['new Map', ({ map }) => new Map(map).get(1)],
    ['getIn', (draft) => getIn(draft, ['map', 1])],
  ])('a value that %s takes from a draft is a draft', (_, read) => {
    const base = stateOf();
    const next = edited(base, (draft) => (read(draft).n = 7));
    expect(next.list.get(1).n + next.map.get(1).n).toBe(8);
    expect(base).toEqual(stateOf());
  });

  test.each([
    ['toJS', (state) => toJS(state.list)],
    ['toNative', (state) => toNative(state.map)],
    ['hash', hash],
    ['diff', (state) => applyPatch(stateOf(), diff(stateOf(), state))],
    ['setIn', (state) => setIn(state, ['map', 2, 'n'], 5)],
    ['updateIn', (state) => updateIn(state, ['list', 2, 'n'], (n) => n + 1)],
    ['mergeDeep', (state) => mergeDeep(state, { map: HashMap.from([[1, { m: 1 }]]) })],
    ['reconcile', (state) => reconcile(state, stateOf())],
    ['changes', (state) => stateOf().map.changes(state.map)],
    ['JSON.stringify', (state) => JSON.stringify(state)],
  ])('%s reads a draft as its current contents', (_, use) => {
    const edit = (draft) => (draft.map.get(1).n = draft.list.get(1).n = 7);
    const next = edited({ state: stateOf() }, (draft) => {
      edit(draft.state);
      draft.result = use(draft.state);
    });
    expect(next.result).toEqual(use(edited(stateOf(), edit)));
  });
});

describe('what is not drafted', () => {
  class Box {
    constructor(held) {
      this.held = held;
    }
  }

  test('a Date and an instance are handed out as they are', () => {
    const base = { date: new Date(0), list: List.of(new Box(1)) };
    edited(base, (draft) => {
      expect(draft.date).toBe(base.date);
      expect(draft.list.get(0)).toBe(base.list.get(0));
    });
  });

  test('an instance that is marked for Immer is drafted, with its accessors', () => {
    class Marked extends Box {
      static [Symbol.for('immer-draftable')] = true;
      set double(n) {
        this.held = n / 2;
      }
    }
    const base = new Marked(1);
    expect(edited(base, (draft) => (draft.double = 8))).toStrictEqual(new Marked(4));
    expect(base.held).toBe(1);
  });

  test('a new instance gives up its draft, or is refused if it is frozen', () => {
    const base = { row: { n: 1 } };
    expect(edited(base, (draft) => (draft.box = new Box(draft.row))).box.held).toBe(base.row);
    const store = (draft) => (draft.box = Object.freeze(new Box(draft.row)));
    expect(() => edited(base, store)).toThrow('holds a draft for good');
  });

  test.each([
    ...[...MAPS, ['BiMap', BiMap]].map(([name, type]) => [name, type.empty(), 'set']),
    ...[...SETS, ['MultiMap', MultiMap]].map(([name, type]) => [name, type.empty(), 'add']),
    ['projected map', HashMap.empty({ equivalence: byProjection((key) => key[0]) }), 'set'],
    ['Map', new Map(), 'set'],
    ['Set', new Set(), 'add'],
  ])('a draft as a key of a %s counts as its current contents', (_, empty, method) => {
    const next = edited({ key: [1], direct: empty, nested: empty }, (draft) => {
      draft.key.push(2);
      draft.direct[method](draft.key, 0);
      draft.nested[method]([draft.key], 0);
      draft.key.push(3);
    });
    expect([...next.direct.keys(), ...next.nested.keys()]).toEqual([[1, 2], [[1, 2]]]);
  });

  test('a key by identity stays itself', () => {
    const key = { n: 1 };
    const base = HashMap.empty({ equivalence: byIdentity });
    expect(edited(base, (draft) => draft.set(key, 1)).get(key)).toBe(1);
  });
});

describe('the end of a recipe', () => {
  test.each([...SAMPLES, ...NATIVES])('the draft of a %s throws afterwards', (_, make) => {
    let kept, keys;
    edited(make(), (draft) => ((kept = draft), (keys = draft.keys.bind(draft))));
    for (const use of [() => kept.size, () => 'a' in kept, () => (kept.a = 1), () => [...keys()]]) {
      expect(use).toThrow('after its recipe ended');
    }
  });

  test.each([
    ...MAPS.map(([name, type]) => [name, (x) => type.from([[0, { x }]]), (c) => c.get(0).x]),
    ...SETS.map(([name, type]) => [name, (x) => type.of(x), (c) => [...c][0]]),
    ['BiMap', (x) => BiMap.from([[0, x]]), (c) => c.get(0)],
    ['MultiMap', (x) => MultiMap.from([[0, x]]), (c) => [...c][0][1]],
    ['List', (x) => List.from([...range(99), [x]]), (c) => c.last()[0]],
    ['Map', (x) => new Map([[x, 0]]), (c) => [...c.keys()][0]],
    ['Set', (x) => new Set([x]), (c) => [...c][0]],
    [
      'map by identity',
      (x) => HashMap.from([[x, x]], { equivalence: byIdentity }),
      (c) => c.get([...c.keys()][0]),
    ],
    ['set by identity', (x) => HashSet.from([x], { equivalence: byIdentity }), (c) => [...c][0]],
  ])('no draft is left in a new %s', (_, wrap, unwrap) => {
    const stored = edited({ row: [1] }, (draft) => (draft.made = wrap(draft.row)));
    const returned = produce({ row: [1] }, (draft) => wrap(draft.row));
    expect([unwrap(stored.made), unwrap(returned)]).toEqual([[1], [1]]);
  });

  test('a returned value replaces the root, unless the recipe also edited', () => {
    expect(produce({ n: 1 }, () => null)).toBe(null);
    expect(produce(1, (n) => n + 1)).toBe(2);
    expect([...produce(List.of(1, 2), (draft) => draft.filter((n) => n > 1))]).toEqual([2]);
    expect(() => produce({ n: 1 }, (draft) => ++draft.n)).toThrow('also returned 2');
  });

  test('a recipe that throws leaves the base alone, and ends its drafts', () => {
    const base = { list: List.of({ n: 1 }) };
    let kept;
    const recipe = (draft) => {
      kept = draft.list.get(0);
      kept.n = 2;
      throw new RangeError('refused');
    };
    expect(() => produce(base, recipe)).toThrow('refused');
    expect(base.list.get(0).n).toBe(1);
    expect(() => kept.n).toThrow(TypeError);
  });

  test('a recipe inside another edits only its own result', () => {
    const next = edited({ row: { n: 1 } }, (draft) => {
      draft.row.n = 2;
      draft.copy = edited(draft.row, (row) => row.n++);
      draft.wrapped = edited({}, (inner) => ((inner.row = draft.row), (inner.row.n = 9)));
    });
    expect(next).toEqual({ row: { n: 2 }, copy: { n: 3 }, wrapped: { row: { n: 9 } } });
  });

  test.each(SAMPLES)('a snapshot of a %s outlives later edits and the recipe', (_, make) => {
    const base = make();
    let taken;
    edited(base, (draft) => {
      expect(equals(draft, make())).toBe(true);
      taken = snapshot(draft);
      draft.clear();
    });
    expect(taken).toBe(base);
    expect(snapshot(base)).toBe(base);
  });

  test('a draft prints as its contents', () => {
    edited({ n: 1 }, (draft) => expect(inspect((draft.n++, draft))).toContain('{ n: 2 }'));
  });

  test('the edits made to a draft of Immer are read, in Maps and Sets too', () => {
    enableMapSet();
    const next = immerProduce({ part: { map: new Map(entries()), set: new Set() } }, (outer) => {
      outer.part.map.get(1).n = 7;
      outer.part.set.add(1);
      outer.list = edited(outer.part, (draft) => (draft.held = List.of(draft.map, draft.set))).held;
    });
    expect([next.list.get(0).get(1), next.list.get(1)]).toEqual([{ n: 7 }, new Set([1])]);
  });

  test('a recipe alone gives a reducer, which takes a draft of Immer', () => {
    const add = produce((draft, a, b) => void (a && draft.rows[0].list.push(a + b)));
    const base = { rows: [{ list: List.empty() }], other: {} };
    const next = immerProduce(base, (draft) => add(draft, 1, 2));
    expect([[...next.rows[0].list], [...add(base, 1, 2).rows[0].list]]).toEqual([[3], [3]]);
    expect(next.other).toBe(base.other);
    expect(immerProduce(base, (draft) => add(draft))).toBe(base);
  });
});

describe('costs', () => {
  const watched = (read) => range(2000).map((n) => new Proxy({ n }, { get: read, ownKeys: read }));
  const holders = [
    ...MAPS.map(([name, type]) => [name, (items) => type.from(items.entries())]),
    ['List', (items) => List.from(items)],
  ];

  test.each(holders)('an edit to a %s reads no other value', (_, make) => {
    const read = vi.fn((row, name) => (name ? row[name] : ['n']));
    const base = make(watched(read));
    read.mockClear();
    edited({ base }, (draft) => {
      draft.base.get(7).n = -1;
      draft.base.set(9, { n: -1 }).delete(1500);
      snapshot(draft);
    });
    expect([...new Set(read.mock.calls.map(([row]) => row.n))]).toEqual([7]);
  });

  test.each([
    ['returned in a new root', (draft) => (draft.part.big.size, { ...draft })],
    ['moved to a field that was reset', (draft) => void ((draft.n = 0), (draft.n = draft.part))],
    ['edited and moved', (draft) => void ((draft.n = 0), (draft.n = draft.part), (draft.n.m = 1))],
    ['moved into a new array', (draft) => void ((draft.n = [0]), (draft.n[0] = draft.part))],
  ])('a part of the base is not searched when it is %s', (_, recipe) => {
    const read = vi.fn((row, name) => (name ? row[name] : ['n']));
    const base = { part: { big: List.from(watched(read)) }, n: 0 };
    read.mockClear();
    expect(produce(base, recipe)).not.toBe(base);
    expect(read.mock.calls.length).toBe(0);
  });

  test.each(holders)('a new %s is searched once', (_, make) => {
    const read = vi.fn((row, name) => (name ? row[name] : ['n']));
    const fresh = make(watched(read));
    edited({}, (draft) => (draft.fresh = fresh));
    read.mockClear();
    edited({}, (draft) => (draft.fresh = fresh.set(7, { n: -1 })));
    expect(new Set(read.mock.calls.map(([row]) => row.n)).size).toBeLessThan(100);
  });
});

describe('bad input', () => {
  const deep = () => nest(20_000, [(x) => ({ x })]);
  const cycle = () => {
    const row = { n: 1 };
    return Object.assign(row, { self: row });
  };

  test.each([
    ['deep', deep],
    ['cyclic', cycle],
  ])('a %s value is kept in the base, and refused as a payload', (_, make) => {
    const base = { part: make(), n: 0 };
    expect(edited(base, (draft) => draft.n++).part).toBe(base.part);
    expect(() => edited({}, (draft) => (draft.part = make()))).toThrow(/^produce: /);
  });

  test('a draft that holds itself is refused', () => {
    expect(() => edited({}, (draft) => (draft.self = draft))).toThrow(/^produce: /);
    expect(() => edited(List.empty(), (draft) => draft.push(draft))).toThrow(/^produce: /);
  });

  test('a payload that shares its parts is searched in linear time', () => {
    const read = vi.fn(Reflect.ownKeys);
    const payload = nest(16, [(x) => [x, x]], new Proxy({}, { ownKeys: read }));
    expect(edited({}, (draft) => (draft.payload = payload)).payload).toBe(payload);
    expect(read.mock.calls.length).toBeLessThan(1000);
  });

  test.each([
    ['a function as the recipe', () => produce({}, undefined)],
    ['a function as the recipe', () => produce({})],
    ['produce', () => produce({}, async () => {})],
    ['call its methods', () => edited(List.of(1), (draft) => (draft[0] = 2))],
    ['call its methods', () => edited(new Map(), (draft) => delete draft.a)],
    ['freezing', () => edited({}, Object.freeze)],
    ['a new prototype', () => edited({}, (draft) => Object.setPrototypeOf(draft, null))],
    [
      'allow Object.defineProperty',
      () => edited({}, (draft) => Object.defineProperty(draft, 'a', {})),
    ],
  ])('a TypeError names %s', (message, run) => {
    expect(run).toThrow(TypeError);
    expect(run).toThrow(message);
  });
});
