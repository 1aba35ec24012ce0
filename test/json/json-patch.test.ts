import peer from 'fast-json-patch';
import {
  BiMap,
  byProjection,
  ChainMap,
  equals,
  hash,
  HashMap,
  HashSet,
  List,
  MultiMap,
  OrderedMap,
  OrderedSet,
  PatchError,
  SortedMap,
  SortedSet,
  toJS,
} from 'hashwood';
import { applyJsonPatch, toJsonPatch } from 'hashwood/json';
import { describe, expect, test, vi } from 'vitest';
import { forDice, range } from '../support/random.js';
import { deepFreeze, doubled, nest, variant } from '../support/values.js';

const add = (path, value) => ({ op: 'add', path, value });
const remove = (path) => ({ op: 'remove', path });
const replace = (path, value) => ({ op: 'replace', path, value });
const move = (from, path) => ({ op: 'move', from, path });
const copy = (from, path) => ({ op: 'copy', from, path });
const check = (path, value) => ({ op: 'test', path, value });

const apply = (state, ...patch) => applyJsonPatch(deepFreeze(state), deepFreeze(patch));
const clone = (json) => JSON.parse(JSON.stringify(json));
const byPeer = (json, patch) => peer.applyPatch(clone(json), clone(patch), true).newDocument;

const pick = (items, roll) => items[roll(items.length)];
const NAMES = ['a', 'b', 'c', '', '0', '01', '-', '~', '/', '~1', 'a/b', 'é'];
const maps = [HashMap, OrderedMap, SortedMap].map((Type) => (pairs) => Type.from(pairs));
const writable = {
  arrays: [(items) => items, (items) => List.from(items)],
  objects: [
    Object.fromEntries,
    (pairs) => new Map(pairs),
    (pairs) => ChainMap.of(pairs.slice(0, 1), pairs),
    ...maps,
  ],
};
const plain = { arrays: [(items) => items], objects: [Object.fromEntries] };
const everyType = {
  arrays: [
    ...writable.arrays,
    (items) => new Set(items),
    ...[HashSet, OrderedSet, SortedSet].map((Type) => (items) => Type.from(items)),
  ],
  objects: [
    ...writable.objects,
    (pairs) => MultiMap.from(pairs),
    (pairs) => pairs.reduce((map, [key, value]) => map.forceSet(key, value), BiMap.empty()),
  ],
};

function documentOf(types, roll, depth = 3) {
  if (!depth || (depth < 3 && !roll(3))) return pick([null, true, false, 0, 1, 2.5, '', '1'], roll);
  const items = range(roll(5)).map(() => documentOf(types, roll, depth - 1));
  if (roll(2)) return pick(types.arrays, roll)(items);
  return pick(types.objects, roll)(items.map((item) => [pick(NAMES, roll), item]));
}

/** Each part of a JSON document, with its pointer. */
function partsOf(json, path = '') {
  const children = typeof json === 'object' && json ? Object.entries(json) : [];
  const below = ([name, child]) => partsOf(child, `${path}/${peer.escapePathComponent(name)}`);
  return [[path, json], ...children.flatMap(below)];
}

function placeToAdd(json, roll) {
  const containers = partsOf(json).filter(([, part]) => typeof part === 'object' && part);
  const [path, part] = pick(containers, roll);
  if (Array.isArray(part)) return `${path}/${roll(3) ? roll(part.length + 1) : '-'}`;
  return `${path}/${peer.escapePathComponent(pick(NAMES, roll))}`;
}

function operationOn(json, roll) {
  const [path, part] = pick(partsOf(json), roll);
  const kind = roll(6);
  if (kind === 0) return check(path, part);
  if (kind === 1) return copy(path, placeToAdd(json, roll));
  if (kind === 2 || !path) return add(placeToAdd(json, roll), documentOf(plain, roll, 2));
  if (kind === 3) return replace(path, documentOf(plain, roll, 2));
  const to = placeToAdd(byPeer(json, [remove(path)]), roll);
  // The peer looks for the target before the removal too, so it gets none that the removal shifts.
  const isSafe = !to.startsWith(path.slice(0, path.lastIndexOf('/') + 1));
  return kind === 4 || !isSafe ? remove(path) : move(path, to);
}

describe('against fast-json-patch', () => {
  test('random operations give the same document, and change neither input', () => {
    forDice((roll) => {
      const state = documentOf(writable, roll);
      let json = toJS(state);
      const patch = range(12).map(() => {
        const operation = operationOn(json, roll);
        json = byPeer(json, [operation]);
        return operation;
      });
      expect(toJS(apply(state, ...patch))).toEqual(json);
    }, 400);
  });

  test('its patches apply here, and ours apply to the state itself', () => {
    forDice((roll) => {
      const before = { root: documentOf(writable, roll) };
      const after = { root: roll(3) ? variant(before.root, roll) : documentOf(writable, roll) };
      const theirs = peer.compare(toJS(before), toJS(after));
      expect(toJS(apply(before, ...theirs))).toEqual(toJS(after));
      expect(toJS(apply(before, ...toJsonPatch(before, after)))).toEqual(toJS(after));
    }, 300);
  });

  test('our patches apply there for every type, and are empty only for equal JSON', () => {
    forDice((roll) => {
      const before = documentOf(everyType, roll);
      const after = roll(4) ? variant(before, roll) : documentOf(everyType, roll);
      const patch = toJsonPatch(before, after);
      expect(patch).toStrictEqual(clone(patch));
      expect(byPeer(toJS(before), patch)).toEqual(toJS(after));
      expect(patch.length === 0).toBe(equals(toJS(before), toJS(after)));
      expect(toJsonPatch(before, toJS(before))).toEqual([]);
      expect(applyJsonPatch(before, [check('', toJS(before))])).toBe(before);
    }, 600);
  });

  test.each(Object.entries({ HashSet, OrderedSet, SortedSet }))('versions of a %s', (_, Type) => {
    forDice((roll) => {
      const before = Type.from(range(roll(200)));
      const edits = [
        (set, n) => set.add(n),
        (set, n) => set.delete(n),
        (set, n) => set.moveTo?.(n, roll(set.size)) ?? set,
      ];
      const count = roll(8);
      const after = range(count).reduce((set) => pick(edits, roll)(set, roll(250)), before);
      const patch = toJsonPatch(before, after);
      expect(byPeer([...before], patch)).toEqual([...after]);
      expect(patch.length).toBeLessThanOrEqual(4 * count);
    }, 100);
  });
});

describe('applyJsonPatch', () => {
  const state = {
    items: [1, 2],
    list: List.of(1, 2),
    map: HashMap.from({ a: {} }),
    set: HashSet.of(1),
    ids: HashMap.from([[7, 'x']]),
    ranks: SortedMap.from([[0, 'x']], { compare: (a, b) => a - b }),
    rounded: HashMap.from([[0, 'x']], { equivalence: byProjection((n) => n.toFixed()) }),
    pairs: BiMap.from({ a: 1, b: 2 }),
    date: new Date(0),
    text: 'abc',
  };

  test.each([
    ...['/items', '/list'].flatMap((at) => [
      ...['01', '-1', '+1', '1.0', '1e0', ' 1', '1\n', '', 'length', 'size'].map((step) => [
        add(`${at}/${step}`, 0),
        'is not an index',
      ]),
      [add(`${at}/3`, 0), 'past the end'],
      [add(`${at}/4294967296`, 0), 'past the end'],
      [add(`${at}/-/a`, 0), 'missing'],
      ...['-', '2'].flatMap((step) => [
        [remove(`${at}/${step}`), 'missing'],
        [replace(`${at}/${step}`, 0), 'missing'],
        [copy(`${at}/${step}`, '/x'), 'missing'],
      ]),
    ]),
    ...['a', '/~', '/~2', '#/a', 1, ['a'], undefined].map((bad) => [add(bad, 0), 'JSON Pointer']),
    [{ op: 'move', path: '/x' }, 'JSON Pointer as its from'],
    ...['add', 'replace', 'test'].map((op) => [{ op, path: '/text' }, 'no value']),
    [{ op: '_get', path: '' }, 'unknown op'],
    [null, 'not an object'],
    [remove(''), 'the root'],
    [replace('/map/b', 0), 'missing'],
    [check('/x', null), 'missing'],
    [move('/x', '/x'), 'missing'],
    [move('/map', '/map/a/b'), 'inside itself'],
    [move('', '/x'), 'inside itself'],
    [check('/list', [2, 1]), 'is there, not'],
    [check('/list', { 0: 1, 1: 2 }), 'is there, not'],
    [check('/list/0', '1'), 'is there, not'],
    [check('/map', { a: [] }), 'is there, not'],
    [check('/map', { a: {}, b: null }), 'is there, not'],
    [add('/set/0', 2), 'cannot go into'],
    [check('/text/length', 3), 'cannot go into'],
    [copy('/date/getTime', '/x'), 'cannot go into'],
    [add('/ids/7', 'y'), 'not strings'],
    ...['/ranks/', '/ranks/x', '/rounded/0'].flatMap((at) => [
      [add(at, 'y'), 'not strings'],
      [remove(at), 'not strings'],
      [check(at, 'x'), 'not strings'],
    ]),
    [replace('/pairs/a', 2), 'belongs to another key'],
    [add('/__proto__/polluted', 1), 'missing'],
    [add('/constructor/prototype/polluted', 1), 'missing'],
    [copy('/toString', '/x'), 'missing'],
    [copy('/map/contents', '/x'), 'missing'],
  ])('refuses %j: %s', (operation, reason) => {
    const attempt = () => apply(state, add('/map/a/new', 1), operation);
    expect(attempt).toThrow(PatchError);
    expect(attempt).toThrow(new RegExp(`^applyJsonPatch: operation 1 .*${reason}`));
  });

  test('an error holds the steps of the pointer that failed', () => {
    expect(() => apply({}, copy('/a~1b/0', '/c'))).toThrow(
      expect.objectContaining({ path: ['a/b', '0'] }),
    );
    expect(() => applyJsonPatch({}, '[]')).toThrow('expected an array of operations');
    expect(() => applyJsonPatch({}, new Array(1))).toThrow(PatchError);
  });

  test('reads escapes, the empty key and the root', () => {
    const result = apply({}, add('/~01', 1), add('/~1~0', 2), add('/', {}), add('//', null));
    expect(result).toEqual({ '~1': 1, '/~': 2, '': { '': null } });
    expect(apply(1, replace('', [2]), add('/-', 3))).toEqual([2, 3]);
    expect(apply({ a: { b: 1 } }, move('/a', ''))).toEqual({ b: 1 });
  });

  test('a move finds its target after the removal', () => {
    expect(apply(List.of(1, 2, 3), move('/0', '/2'))).toEqual(List.of(2, 3, 1));
    expect(apply([1, [], []], move('/0', '/1/-'))).toEqual([[], [1]]);
    expect(apply({ a: 1 }, move('/a', '/ab'))).toEqual({ ab: 1 });
  });

  test('__proto__ is a field, in both directions', () => {
    const result = apply({}, add('/__proto__', {}), add('/__proto__/x', 1));
    expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
    expect(JSON.stringify(result)).toBe('{"__proto__":{"x":1}}');
    expect(JSON.stringify(toJsonPatch(0, result)[0].value)).toBe('{"__proto__":{"x":1}}');
  });

  test.each(writable.objects)('the two places of a copy are independent (%#)', (wrap) => {
    const result = apply(
      { a: wrap([['in', []]]), b: [] },
      add('/b/-', 0),
      add('/a/in/-', 1),
      move('/b', '/a/moved'),
      copy('/a', '/b'),
      add('/a/in/-', 2),
      add('/b/moved/-', 3),
    );
    expect(toJS(result)).toEqual({ a: { in: [1, 2], moved: [0] }, b: { in: [1], moved: [0, 3] } });
  });

  test('keeps what it does not touch, and the state if nothing changes', () => {
    const result = apply(state, add('/items/0', 0), move('/list', '/moved'));
    expect(result.map).toBe(state.map);
    expect(result.moved).toBe(state.list);
    expect(apply(state, replace('/list/0', 1), move('/map', '/map'), add('/text', 'abc'))).toBe(
      state,
    );
  });

  test('a key removed from a ChainMap uncovers nothing', () => {
    expect(apply(ChainMap.of({ a: 1 }, { a: 2 }), remove('/a')).has('a')).toBe(false);
  });

  test('a BiMap finds a value that was edited twice', () => {
    const result = apply(BiMap.from({ a: List.of([]) }), add('/a/0/-', 1), add('/a/0/-', 2));
    expect(result.getKey(List.of([1, 2]))).toBe('a');
    expect(hash(result.get('a'))).toBe(hash(List.of([1, 2])));
  });
});

describe('toJsonPatch', () => {
  test('what JSON does not show is no change', () => {
    const map = OrderedMap.from({ a: 1, b: 2 });
    expect(toJsonPatch(map, map.moveToEnd('a'))).toEqual([]);
    expect(toJsonPatch([HashMap.from({ a: 0 })], List.of({ a: -0 }))).toEqual([]);
    expect(toJsonPatch(ChainMap.of({ a: 1 }, { a: 2 }), ChainMap.of({ a: 1 }, {}))).toEqual([]);
  });

  test('a key that is spelled anew under a custom rule is a change', () => {
    const lower = (key) => key.toLowerCase();
    const equivalence = {
      hash: (key) => hash(lower(key)),
      equals: (a, b) => lower(a) === lower(b),
    };
    const compare = (a, b) => lower(a).localeCompare(lower(b));
    const hashed = [HashMap, OrderedMap].map((Type) => Type.empty({ equivalence }));
    for (const empty of [...hashed, SortedMap.empty({ compare })]) {
      const [before, after] = [empty.set('a', 1), empty.set('A', 1)];
      const patch = [remove('/a'), add('/A', 1)];
      expect(toJsonPatch(before, after)).toEqual(patch);
    }
    for (const empty of [OrderedSet.empty({ equivalence }), SortedSet.empty({ compare })]) {
      expect(toJsonPatch(empty.add('a'), empty.add('A'))).toEqual([replace('/0', 'A')]);
    }
  });

  test.each([OrderedSet, SortedSet])('equal members may differ as JSON (%#)', (Type) => {
    const [before, after] = [Type.of(new Set([1, 2])), Type.of(new Set([2, 1]))];
    expect(byPeer(toJS(before), toJsonPatch(before, after))).toEqual(toJS(after));
  });

  test('a BiMap can take its own patch', () => {
    const [before, after] = [BiMap.from({ a: 1, b: 2 }), BiMap.from({ a: 2, b: 1 })];
    expect(equals(apply(before, ...toJsonPatch(before, after)), after)).toBe(true);
  });

  test('values share nothing with the state', () => {
    const part = { n: 1 };
    const [{ value }] = toJsonPatch(0, [part, part]);
    expect(new Set([part, ...value]).size).toBe(3);
  });

  test.each([undefined, NaN, Infinity, 1n, new Date(0), /a/, Symbol(), () => 0, new Error()])(
    'refuses %s with its path, unless it is unchanged',
    (bad) => {
      const error = new RegExp('^toJsonPatch: expected a JSON value at \\["a", 0\\], got');
      expect(() => toJsonPatch({}, { a: List.of(bad) })).toThrow(error);
      expect(() => toJsonPatch({ a: [1] }, { a: [bad] })).toThrow(TypeError);
      expect(toJsonPatch({ bad, n: 1 }, { bad, n: 2 })).toEqual([replace('/n', 2)]);
    },
  );

  test('refuses a key that is not a string, in a value or on the path', () => {
    const ids = HashMap.from([[7, { n: 1 }]]);
    for (const before of [0, ids.set(7, { n: 2 }), ids.clear(), { 7: { n: 1 } }]) {
      expect(() => toJsonPatch({ ids: before }, { ids })).toThrow('a string key at ["ids"], got 7');
    }
    expect(toJsonPatch(ids, ids.set(7, { n: 1 }))).toEqual([]);
  });

  test('a field that was undefined is added, and cannot be removed', () => {
    expect(toJsonPatch({ a: undefined }, { a: 1 })).toEqual([add('/a', 1)]);
    expect(toJsonPatch([undefined], [1])).toEqual([replace('/0', 1)]);
    expect(() => toJsonPatch({ a: undefined }, {})).toThrow('a JSON value at ["a"]');
  });
});

describe('costs', () => {
  let reads = 0;
  const watched = (n) => ({
    get n() {
      reads++;
      return n;
    },
  });
  const readsOf = (work) => {
    reads = 0;
    work();
    return reads;
  };

  test('a native level is copied once for the whole patch', () => {
    // Each copy of a subclass calls its constructor.
    class Items extends Array {
      constructor() {
        super();
        reads++;
      }
      static [Symbol.species] = Array;
    }
    const state = HashMap.from({ items: Items.of({}) });
    const patch = range(50).flatMap((i) => [
      add('/items/-', i),
      add(`/items/0/${i}`, i),
      copy('/items/0', '/items/-'),
    ]);
    expect(readsOf(() => applyJsonPatch(state, patch))).toBe(1);
  });

  test('an edit of a large map compares few keys, in both directions', () => {
    const compare = (a, b) => (reads++, a < b ? -1 : 1);
    const names = range(5000).map(String);
    const map = SortedMap.from(
      names.map((name) => [name, 0]),
      { compare },
    );
    expect(readsOf(() => applyJsonPatch(map, [replace('/77', 1)]))).toBeLessThan(50);
    expect(readsOf(() => toJsonPatch(map, map.set('77', 1)))).toBeLessThan(200);
  });

  const rows = range(5000).map(watched);
  const pairs = rows.map((row, i) => [`${i}`, row]);
  test.each([
    ['List', List.from(rows), (list) => list.insert(2500, 0)],
    ...maps.map((from) => ['map', from(pairs), (map) => map.set('77', 0)]),
    ['ChainMap', ChainMap.of(pairs), (map) => map.newChild({ 77: 0 })],
    ['MultiMap', MultiMap.from(range(5000).map((i) => [`${i}`, i])), (map) => map.add('x', 0)],
    ['OrderedSet', OrderedSet.from(range(5000)), (set) => set.delete(2500)],
    ['SortedSet', SortedSet.from(range(5000)), (set) => set.delete(2500)],
  ])('a version of a %s is not iterated, and few of its values are read', (_, before, edit) => {
    const after = edit(before);
    const spies = [Symbol.iterator, 'entries', 'keys']
      .filter((name) => name in before)
      .map((name) => vi.spyOn(Object.getPrototypeOf(before), name));
    const count = readsOf(() => expect(toJsonPatch([before], [after])).toHaveLength(1));
    const iterated = spies.flatMap((spy) => spy.mock.contexts);
    for (const spy of spies) spy.mockRestore();
    expect(count).toBeLessThan(10);
    expect(iterated.filter((each) => each.size > 100).length).toBe(0);
  });
});

describe('limits', () => {
  const wrappers = [
    (x) => [x],
    (x) => List.of(x),
    ...writable.objects.map((wrap) => (x) => wrap([['0', x]])),
  ];

  test.each(wrappers)('500 containers may nest, and no more (%#)', (wrap) => {
    const [a, b] = [nest(500, [wrap], 0), nest(500, [wrap], 1)];
    const patch = toJsonPatch(a, b);
    expect(patch).toEqual([replace('/0'.repeat(500), 1)]);
    const [{ value }] = toJsonPatch(null, b);
    expect(equals(toJS(applyJsonPatch(a, [...patch, check('', value)])), value)).toBe(true);

    expect(() => toJsonPatch(wrap(a), wrap(b))).toThrow(/^toJsonPatch: .*500/);
    expect(() => toJsonPatch(wrap(0), wrap(b))).toThrow(/^toJsonPatch: .*500/);
    for (const operation of [remove('/0'.repeat(501)), check('', wrap(value))]) {
      expect(() => applyJsonPatch(wrap(b), [operation])).toThrow(/^applyJsonPatch: .*500/);
    }
  });

  test('a cycle is refused', () => {
    const [a, b] = [{}, {}];
    [a.self, b.self] = [a, b];
    expect(() => toJsonPatch(a, b)).toThrow(/^toJsonPatch: the value is cyclic/);
    expect(() => toJsonPatch(0, b)).toThrow(/^toJsonPatch: the value is cyclic/);
    expect(() => applyJsonPatch(a, [check('', b)])).toThrow(/^applyJsonPatch: the value is cyclic/);
  });

  test('shared parts are compared once, and written only up to the limit', () => {
    expect(toJsonPatch(doubled(), doubled())).toEqual([]);
    const fields = (x) => ({ left: x, right: x });
    expect(toJsonPatch(doubled(0, fields), doubled(0, fields))).toEqual([]);
    expect(applyJsonPatch([doubled(), 1], [check('/0', doubled()), remove('/0')])).toEqual([1]);
    expect(() => toJsonPatch(0, doubled())).toThrow(/^toJsonPatch: shared parts/);
    expect(() => toJsonPatch(doubled(0), doubled(1))).toThrow(/^toJsonPatch: shared parts/);
  });
});
