import { enableMapSet, produce as immerProduce } from 'immer';
import { describe, expect, test, vi } from 'vitest';
import * as hashwood from '../../src/index.js';
import { produce, snapshot } from '../../src/reducers/index.js';
import { forDice, range } from '../support/random.js';

const { ChainMap, HashMap, HashSet, List, MultiMap, OrderedMap, SortedMap } = hashwood;
const { byIdentity, byProjection } = hashwood;

const MAPS = Object.entries({ HashMap, OrderedMap, SortedMap });
const rows = (count = 3) => range(count).map((n) => Object.freeze({ n }));
const entries = () => rows().map((row) => [`k${row.n}`, row]);
const numbersIn = (holder) => [...holder.values()].map(({ n }) => n);
const edited = (base, recipe) => produce(base, (draft) => void recipe(draft));

class Box {
  constructor(held) {
    this.held = held;
  }
}

test.each([
  ['filter', hashwood.HashSet.of(1, 2), [(n) => n > 1], [2, 9]],
  ['map', hashwood.OrderedSet.of(1, 2), [(n) => n + 1], [2, 3, 9]],
  ['slice', hashwood.SortedSet.of(1, 2), [1], [2, 9]],
  ['union', hashwood.HashSet.of(1, 2), [[3]], [1, 2, 3, 9]],
  ['intersection', hashwood.HashSet.of(1, 2), [[1, 2]], [1, 2, 9]],
  ['difference', hashwood.HashSet.of(1, 2), [[1]], [2, 9]],
  ['symmetricDifference', hashwood.HashSet.of(1, 2), [[2, 3]], [1, 3, 9]],
  ['inverse', MultiMap.from([[1, 2]]), [], [2, 9]],
])('the result of %s on a draft of keys is written in place', (name, part, args, keys) => {
  const next = edited({ part }, (draft) => {
    const result = draft.part[name](...args);
    result.add(9, 9);
    draft.result = result;
  });
  expect([...next.result.keys()].sort()).toEqual(keys);
  expect(next.part).toBe(part);
  const replaced = produce(part, (draft) => draft[name](...args).add(9, 9));
  expect(replaced.equals(next.result)).toBe(true);
});

test('some of the members of a set by identity are not searched', () => {
  const cyclic = {};
  cyclic.self = cyclic;
  const base = { set: HashSet.from([cyclic, {}], { equivalence: byIdentity }) };
  const next = edited(base, (draft) => (draft.set = draft.set.filter((member) => member.self)));
  expect([next.set.size, next.set.has(cyclic)]).toEqual([1, true]);
});

describe('the draft of a List', () => {
  test('keeps a few edited items in their places while others come and go', () => {
    forDice((roll) => {
      const base = List.from(rows(12));
      const model = base.toArray((row) => ({ ...row }));
      const next = edited({ list: base }, (draft) => {
        for (const step of range(8)) {
          const { list } = draft;
          const [at, to] = [roll(model.length), roll(model.length)];
          const fresh = () => ({ n: -step });
          const steps = [
            () => ((list.get(at).n += 100), (model[at].n += 100)),
            () => ((list.at(at - model.length).n += 100), (model[at].n += 100)),
            () => ((list.slice(at, at + 2).first().n += 100), (model[at].n += 100)),
            () => (list.insert(at, fresh()), model.splice(at, 0, fresh())),
            () => (list.set(at, fresh()), (model[at] = fresh())),
            () => (list.delete(at), model.splice(at, 1)),
            () => (list.move(at, to), model.splice(to, 0, ...model.splice(at, 1))),
            () => ((draft.list = list.slice(1)), model.shift()),
            () => ((draft.list = list.slice(undefined, -1)), model.pop()),
          ];
          steps[roll(steps.length)]();
        }
      });
      expect([...next.list]).toEqual(model);
    }, 400);
  });

  test.each([
    ['first', (list) => list.first(), 0],
    ['last', (list) => list.last(), 2],
    ['values', (list) => [...list.values()][1], 1],
    ['entries', (list) => [...list.entries()][1][1], 1],
    ['toJSON', (list) => list.toJSON()[1], 1],
    ['find', (list) => list.find(({ n }) => n > 0), 1],
    ['findLast', (list) => list.findLast(({ n }) => n < 2), 1],
    ['reduce', (list) => list.reduce((_, row) => row, null), 2],
    ['reduceRight', (list) => list.reduceRight((_, row) => row, null), 0],
    ['a reduce with no first total', (list) => list.reduce((total) => total), 0],
    ['filter', (list) => list.filter(({ n }) => n > 0).last(), 2],
    ['map', (list) => list.map((row) => [row]).get(1)[0], 1],
    ['concat', (list) => list.slice(2).concat(list.slice(1)).get(1), 1],
  ])('gives through %s the draft that get gives', (_, read, index) => {
    edited(List.from(rows()), (draft) => expect(read(draft) === draft.get(index)).toBe(true));
  });

  test.each(['forEach', 'some', 'every', 'findIndex', 'findLastIndex', 'toArray', 'flatMap'])(
    'takes the edits that a callback of %s makes',
    (name) => {
      const raise = (row) => ((row.n += 10), { every: true, flatMap: [] }[name]);
      const next = edited(List.from(rows()), (draft) => draft[name](raise));
      expect(numbersIn(next)).toEqual([10, 11, 12]);
    },
  );

  test('forgets the items that clear or a failed batch took out', () => {
    const base = List.from(rows());
    const cleared = edited(base, (draft) => ((draft.get(0).n = 7), draft.clear().push({ n: 9 })));
    expect(numbersIn(cleared)).toEqual([9]);
    const kept = edited(base, (draft) => {
      draft.get(1).n = 7;
      expect(() => draft.batch((batch) => batch.shift().update(9, (row) => row))).toThrow('9');
      draft.get(0).n = 5;
    });
    expect(numbersIn(kept)).toEqual([5, 7, 2]);
  });

  test('reads only the item that update names', () => {
    const get = vi.fn(Reflect.get);
    const base = List.of({ n: 0 }, new Proxy({}, { get }));
    get.mockClear();
    const next = edited(base, (draft) => draft.update(0, (row) => (row.n++, row)));
    expect([next.get(0).n, get.mock.calls.length]).toEqual([1, 0]);
  });

  test('drafts what concat and map bring in', () => {
    const [payload] = rows();
    const next = edited({ list: List.from(rows(2)) }, (draft) => {
      const wrapped = draft.list.map((row) => ({ n: 5, row }));
      draft.joined = draft.list.concat([payload], wrapped);
      draft.joined.get(2).n = 8;
      draft.joined.get(3).n = 9;
      draft.list.get(1).n = 7;
    });
    expect([...next.joined]).toEqual([
      ...[{ n: 0 }, { n: 7 }, { n: 8 }],
      ...[
        { n: 9, row: { n: 0 } },
        { n: 5, row: { n: 7 } },
      ],
    ]);
  });

  test.each([
    ['a run of pushes', (list) => range(200).forEach(() => list.push(0))],
    ['a few scattered writes', (list) => range(18).forEach((i) => list.set(i * 9, 0))],
    ['slices that are joined', (list) => list.slice(0, 0).concat(list.slice(1), list).push(0)],
  ])('reads no item for %s', (_, write) => {
    const get = vi.fn(Reflect.get);
    const base = List.from(range(300).map((n) => new Proxy({ n }, { get })));
    get.mockClear();
    edited(base, write);
    expect(get.mock.calls.length).toBe(0);
  });
});

describe('the draft of a map', () => {
  const sorted = () => SortedMap.from(entries());

  test.each([
    ['first', (map) => map.first()[1], 'k0'],
    ['last', (map) => map.last()[1], 'k2'],
    ['at', (map) => map.at(1)[1], 'k1'],
    ['floor', (map) => map.floor('k1')[1], 'k1'],
    ['ceiling', (map) => map.ceiling('k1')[1], 'k1'],
    ['lower', (map) => map.lower('k1')[1], 'k0'],
    ['higher', (map) => map.higher('k1')[1], 'k2'],
    ['values', (map) => [...map.values()][1], 'k1'],
    ['range', (map) => [...map.range({ gte: 'k1' })][0][1], 'k1'],
    ['toArray', (map) => map.toArray()[1][1], 'k1'],
    ['toJSON', (map) => map.toJSON()[1][1], 'k1'],
    ['find', (map) => map.find(({ n }) => n === 1)[1], 'k1'],
    ['reduce', (map) => map.reduce((_, row) => row, null), 'k2'],
    ['filter', (map) => map.filter(() => true).get('k1'), 'k1'],
    ['mapValues', (map) => map.mapValues((row) => [row]).get('k1')[0], 'k1'],
    ['slice', (map) => map.slice(1).get('k1'), 'k1'],
    ['intersection', (map) => map.intersection(sorted()).get('k1'), 'k1'],
    ['difference', (map) => map.difference(sorted().delete('k1')).get('k1'), 'k1'],
    ['changes', (map) => map.changes(snapshot(map).delete('k1'))[0].before, 'k1'],
  ])('gives through %s the draft that get gives', (_, read, key) => {
    edited(sorted(), (draft) => expect(read(draft) === draft.get(key)).toBe(true));
  });

  test.each(['forEach', 'some', 'every', 'find', 'filter', 'mapValues'])(
    'takes the edits that a callback of %s makes',
    (name) => {
      const raise = (row) => ((row.n += 10), name === 'every');
      expect(numbersIn(edited(sorted(), (draft) => draft[name](raise)))).toEqual([10, 11, 12]);
    },
  );

  test.each(MAPS)('leaves no draft in what mapValues makes of a %s', (_, type) => {
    const next = edited({ map: type.from(entries()) }, (draft) => {
      draft.made = draft.map.mapValues((row) => ({ row }));
      draft.part = draft.made.filter(() => true);
      draft.made.get('k0').extra = 1;
      draft.map.get('k1').n = 7;
    });
    expect([next.made.get('k0'), next.made.get('k1'), next.part.get('k2')]).toEqual([
      { row: { n: 0 }, extra: 1 },
      { row: { n: 7 } },
      { row: { n: 2 } },
    ]);
  });

  test.each([[NaN], [['a', 1]]])('gives one draft for the key %s', (key) => {
    const next = edited(HashMap.from([[key, { n: 0 }]]), (draft) => {
      draft.get(structuredClone(key)).n++;
      draft.get(structuredClone(key)).n++;
    });
    expect(next.get(key)).toEqual({ n: 2 });
  });

  test('takes a draft as the key of a read', () => {
    const byLength = { equivalence: byProjection((key) => key.length) };
    edited({ key: [1], map: OrderedMap.from([[[1, 2], 'a']], byLength) }, ({ key, map }) => {
      key.push(2);
      expect([map.indexOf(key), map.has(key), map.get(key)]).toEqual([0, true, 'a']);
    });
  });

  test('gives only the sides that a change has, and drafts those of another map', () => {
    const other = HashMap.from({ b: Object.freeze({ n: 1 }) });
    const next = edited({ map: HashMap.from({ a: { n: 0 } }) }, (draft) => {
      draft.changes = draft.map.changes(other);
      draft.changes.find(({ key }) => key === 'b').after.n = 7;
    });
    const edits = HashMap.from({ a: { n: 0 } }).changes(HashMap.from({ b: { n: 7 } }));
    expect(next.changes).toStrictEqual(edits);
  });

  test('merges the drafts of another, and nothing if the callback throws', () => {
    const base = { a: OrderedMap.from({ k1: { n: 5 } }), b: OrderedMap.from(entries()) };
    const next = edited(base, ({ a, b }) => (a.merge(b).get('k2').n = 7));
    expect([numbersIn(next.a), numbersIn(next.b)]).toEqual([
      [1, 0, 7],
      [0, 1, 7],
    ]);
    const refuse = (_mine, _theirs, key) => {
      throw new RangeError(key);
    };
    expect(edited(base, ({ a, b }) => expect(() => a.merge(b, refuse)).toThrow('k1'))).toBe(base);
  });
});

describe('the draft of a ChainMap', () => {
  const chain = () => ChainMap.from(entries()).newChild();
  const sizesOf = (map) => map.layers().map(({ size }) => size);

  test('copies no value forward that was only read', () => {
    const next = edited(chain(), (draft) => (draft.get('k1'), draft.newChild()));
    expect(sizesOf(next)).toEqual([0, 0, 3]);
  });

  test.each([
    ['flatten', (map) => map.flatten()],
    ['parents', (map) => map.parents()],
    ['layers', (map) => map.layers()[1]],
  ])('gives through %s the draft that get gives', (_, read) => {
    edited(chain(), (draft) => expect(read(draft).get('k1') === draft.get('k1')).toBe(true));
  });

  test.each([
    ['newChild', (map, layer) => map.newChild(layer), [1, 0, 3]],
    ['withLayer', (map, layer) => map.withLayer(1, layer), [0, 1]],
  ])('leaves no draft in a layer that %s puts in', (_, put, sizes) => {
    const next = edited({ map: chain(), row: { n: 1 } }, (draft) => {
      put(draft.map, HashMap.from({ x: [draft.row] }));
      draft.row.n = 7;
    });
    expect([sizesOf(next.map), next.map.get('x')]).toEqual([sizes, [{ n: 7 }]]);
  });

  test('keeps apart the values that two layers hold for one key', () => {
    const next = edited(ChainMap.of({ a: { n: 1 } }, { a: { n: 2 } }), (draft) => {
      const front = draft.get('a');
      expect(draft.parents().get('a').n).toBe(2);
      expect(draft.get('a') === front).toBe(true);
      front.n = 7;
    });
    expect(next.layers().map((layer) => layer.get('a').n)).toEqual([7, 2]);
  });
});

describe('a native Map or Set', () => {
  test.each([
    ['values', (map) => [...map.values()]],
    ['entries', (map) => [...map.entries()].map(([, row]) => row)],
    ['its iterator', (map) => [...map].map(([, row]) => row)],
  ])('takes edits through %s', (_, read) => {
    const next = edited(new Map(entries()), (draft) => read(draft).forEach((row) => row.n++));
    expect(numbersIn(next)).toEqual([1, 2, 3]);
  });

  test.each([
    ['has', (map) => map.has('a')],
    ['keys', (map) => [...map.keys()]],
    ['get', (map) => map.get('b')],
    ['set', (map) => map.set('b', 1)],
    ['delete', (map) => map.delete('b')],
    ['clear', (map) => map.clear()],
  ])('reads no other value for %s', (_, use) => {
    const get = vi.fn(Reflect.get);
    edited(new Map(Object.entries({ a: new Proxy({}, { get }), b: 0 })), use);
    expect(get.mock.calls.length).toBe(0);
  });

  test('gives forEach its receiver and the draft, and a write returns the draft', () => {
    const receiver = {};
    edited(new Map([['a', 1]]), (draft) => {
      const calls = [];
      draft.forEach(function (value, key, map) {
        calls.push([this === receiver, value, key, map === draft]);
      }, receiver);
      expect(calls).toEqual([[true, 1, 'a', true]]);
      const answers = [draft.set('b', 2) === draft, draft.delete('b'), draft.get('b')];
      expect(answers).toEqual([true, true, undefined]);
    });
  });

  test('changes with its order and its size, and is kept otherwise', () => {
    const [row] = rows();
    const set = new Set([row, 1]);
    expect([...edited(set, (draft) => (draft.delete(row), draft.add(row)))]).toEqual([1, row]);
    expect([...edited(set, (draft) => draft.delete(1))][0]).toBe(row);
    expect(edited(set, (draft) => (draft.add(row), draft.forEach(() => {})))).toBe(set);
    expect(edited({}, (draft) => (draft.set = set)).set).toBe(set);
    expect(edited(new Map(), (draft) => (draft.set(1, row).get(1).n = 7)).get(1)).toEqual({ n: 7 });
  });

  test('finds a key by its draft, and searches none that it holds', () => {
    const key = {};
    key.self = key;
    const next = edited({ key, map: new Map([[key, 0]]) }, (draft) => {
      expect([draft.map.has(draft.key), draft.map.get(draft.key)]).toEqual([true, 0]);
      draft.map.set(key, 1);
    });
    expect([next.map.size, next.map.get(key)]).toEqual([1, 1]);
  });
});

describe('reflection on a draft', () => {
  test.each([
    ['Map', new Map([[1, 1]]), 'get'],
    ['Set', new Set([1]), 'add'],
    ['List', List.of(1), 'push'],
    ['HashSet', HashSet.of(1), 'add'],
  ])('sees the class, the methods and no field of a %s', (_, base, method) => {
    edited(base, (draft) => {
      expect(draft.constructor).toBe(base.constructor);
      expect([method in draft, 'other' in draft, draft.size]).toEqual([true, false, 1]);
      expect(Reflect.ownKeys(draft)).toEqual([]);
      const storage = Object.keys(base).filter((name) => name !== 'size');
      expect(storage.filter((name) => draft[name] !== undefined)).toEqual([]);
    });
  });

  test.each([
    ['array', [1, 2]],
    ['object with a length', { length: 2, a: 1 }],
    ['object with no prototype', Object.assign(Object.create(null), { a: 1 })],
  ])('sees the fields of an %s', (_, base) => {
    const shapeOf = (x) => [
      [Object.keys(x), Reflect.ownKeys(x), Object.getPrototypeOf(x), Array.isArray(x)],
      ['a', 'length', 'other'].map((name) => [name in x, Object.hasOwn(x, name)]),
    ];
    edited(base, (draft) => expect(shapeOf(draft)).toEqual(shapeOf(base)));
    const next = edited(base, (draft) => (draft[0] = 7));
    expect(Object.getPrototypeOf(next)).toBe(Object.getPrototypeOf(base));
  });

  test('deleting an absent field changes nothing, and deleting an undefined one does', () => {
    const base = { a: undefined, length: NaN };
    expect(edited(base, (draft) => expect(delete draft.b).toBe(true))).toBe(base);
    expect(edited(base, (draft) => ((draft.b = 1), delete draft.b))).toBe(base);
    expect(Object.keys(edited(base, (draft) => delete draft.a))).toEqual(['length']);
    const payload = { a: 1, b: 2 };
    const next = edited({}, (draft) => ((draft.part = payload), delete draft.part.a));
    expect([next.part, payload]).toStrictEqual([{ b: 2 }, { a: 1, b: 2 }]);
  });

  test('a field may shadow what an object inherits', () => {
    const next = edited({}, (draft) => ((draft.toString = 1), (draft.length = 0)));
    expect(Object.entries(next).flat()).toEqual(['toString', 1, 'length', 0]);
    expect(() => edited([1], (draft) => (draft.length = -1))).toThrow(RangeError);
  });
});

describe('what the end of a recipe searches', () => {
  const tag = Symbol();

  test.each([
    ['a symbol field', (row) => ({ [tag]: row }), (made) => made[tag]],
    ['a field of an array', (row) => Object.assign([], { row }), (made) => made.row],
    ['a layer', (row) => ChainMap.of({}, { row }), (made) => made.get('row')],
    ['a Map', (row) => new Map([[0, row]]), (made) => made.get(0)],
  ])('a draft in %s gives its last contents', (_, wrap, unwrap) => {
    const next = edited({ row: { n: 1 } }, (draft) => {
      draft.made = wrap(draft.row);
      draft.row.n = 7;
    });
    expect(unwrap(next.made)).toBe(next.row);
  });

  test('a new object around a draft stays one, wherever it is met', () => {
    const [a, b] = produce({ row: {} }, ({ row }) => Array(2).fill({ row }));
    expect(a).toBe(b);
  });

  test.each([
    ['object', { 0: 0 }, (draft) => (draft[0] = 1)],
    ['Map', new Map(), (draft) => draft.set(0, 1)],
  ])('a recipe may return the draft of the %s that it edited', (_, base, edit) => {
    expect(produce(base, (draft) => (edit(draft), draft))).toEqual(edited(base, edit));
  });

  test('no draft is left as the key of a new map under an equivalence', () => {
    const base = { row: { n: 1 } };
    const made = produce(base, ({ row }) => HashMap.from([[row, 0]], { equivalence: byIdentity }));
    expect(made.get(base.row)).toBe(0);
  });

  test('many drafts side by side are not too deep', () => {
    const next = edited(rows(3000), (draft) => draft.forEach((row) => row.n++));
    expect(next.at(-1)).toEqual({ n: 3000 });
  });

  test('a snapshot is not touched by later edits, and leaves an instance alone', () => {
    const next = edited({ row: { n: 1 } }, (draft) => {
      draft.box = new Box(draft.row);
      draft.row.n = 2;
      const taken = snapshot(draft);
      snapshot(draft.box);
      draft.row.n = 3;
      expect(taken.row).toEqual({ n: 2 });
    });
    expect(next.box.held).toBe(next.row);
    const frozen = Object.freeze(new Box({ n: 1 }));
    expect(edited({}, (draft) => (draft.box = frozen)).box).toBe(frozen);
  });

  test('an element is not drafted, and an instance may carry the mark for Immer itself', () => {
    const element = { $$typeof: Symbol.for('react.element') };
    const marked = Object.assign(new Box(1), { [Symbol.for('immer-draftable')]: true });
    const next = edited({ element, marked }, (draft) => {
      expect(draft.element === element).toBe(true);
      draft.marked.held = 2;
    });
    expect([next.marked instanceof Box, next.marked.held, marked.held]).toEqual([true, 2, 1]);
  });

  test('an instance with no constructor is handed out as it is', () => {
    const base = { held: Object.assign(new Box(1), { constructor: undefined }) };
    edited(base, (draft) => expect(draft.held === base.held).toBe(true));
  });

  test('a key by identity is not searched, whatever it holds', () => {
    const key = {};
    key.self = key;
    const base = HashSet.empty({ equivalence: byIdentity });
    expect(edited(base, (draft) => draft.add(key)).has(key)).toBe(true);
  });

  test("a MultiMap's set of values keeps the key that it was asked for", () => {
    const next = edited(MultiMap.from([[['a'], 1]]), (draft) => {
      const key = ['a'];
      const values = draft.get(key);
      key.push('b');
      values.add(2);
    });
    expect(next.get(['a']).size).toBe(2);
  });

  test("Immer's draft is read with its holes, its class and its own fields only", () => {
    enableMapSet();
    const base = { holes: Array(3), bare: Object.create(null), set: new Set([{ n: 1 }]) };
    let read;
    immerProduce(base, (outer) => {
      outer.holes[0] = outer.bare.a = 1;
      for (const row of outer.set) row.n = 7;
      read = edited(outer, (draft) => (draft.extra = 1));
    });
    expect([read.holes.length, Object.keys(read.holes)]).toEqual([3, ['0']]);
    expect([Object.getPrototypeOf(read.bare), [...read.set]]).toEqual([null, [{ n: 7 }]]);
  });
});

describe('errors', () => {
  const map = HashMap.from({ a: 1 });
  const list = List.of(1);

  test.each([
    ['HashMap.update', map, (draft) => draft.update('a', 1)],
    ['HashMap.updateExisting', map, (draft) => draft.updateExisting('b', 1)],
    ['HashMap.merge', map, (draft) => draft.merge([], 1)],
    ['HashMap.filter', map, (draft) => draft.filter(1)],
    ['HashMap.batch', map, (draft) => draft.batch(1)],
    ...['find', 'findLast', 'filter', 'map', 'some'].map((name) => [
      `List.${name}`,
      list,
      (draft) => draft[name](1),
    ]),
    ['List.update', list, (draft) => draft.update(0, 1)],
  ])('%s names itself when it gets no function', (where, base, recipe) => {
    expect(() => edited(base, recipe)).toThrow(`${where}: expected a function`);
  });

  test.each([
    ['HashMap.set', map, (draft, foreign) => draft.set('a', foreign)],
    ['List.push', list, (draft, foreign) => draft.push(foreign)],
    ['List.concat', list, (draft, foreign) => draft.concat([foreign])],
  ])("%s refuses Immer's draft", (where, base, put) => {
    const store = (foreign) => void edited(base, (draft) => put(draft, foreign));
    expect(() => immerProduce({}, store)).toThrow(`${where}: an Immer draft`);
  });

  test('a cycle is refused in the name of the function that met it', () => {
    const cycle = {};
    cycle.self = cycle;
    expect(() => snapshot(cycle)).toThrow(/^snapshot: /);
    const nested = (draft) => edited(((draft.self = draft), draft), () => {});
    expect(() => edited({}, nested)).toThrow(/^produce: /);
    expect(() => produce({}, 1)).toThrow(/^produce: /);
  });

  test.each([
    ['assigning "a"', (draft) => (draft.a = 1)],
    ['deleting the field "a"', (draft) => delete draft.a],
  ])('a collection does not allow %s', (what, recipe) => {
    expect(() => edited(list, recipe)).toThrow(`produce: a draft does not allow ${what}`);
  });

  test.each([
    ['List', List.from(rows())],
    ['HashMap', HashMap.from(entries())],
  ])('what was taken from the draft of a %s ends with it', (_, base) => {
    let kept, values;
    edited(base, (draft) => ([kept, values] = [draft, draft.values()]));
    for (const use of [() => values.next(), () => Reflect.ownKeys(kept), () => delete kept.a]) {
      expect(use).toThrow('after its recipe ended');
    }
  });
});
