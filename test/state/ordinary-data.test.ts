/** Data as other libraries and hosts really make it. */
import { runInNewContext } from 'node:vm';
import { TZDate } from '@date-fns/tz';
import { parse as parseQuery } from 'fast-querystring';
import {
  applyPatch,
  byProjection,
  ChainMap,
  deleteIn,
  diff,
  equals,
  getIn,
  hash,
  hasIn,
  HashMap,
  HashSet,
  List,
  memoize,
  mergeDeep,
  reconcile,
  setIn,
} from 'hashwood';
import { freeze } from 'immer';
import { createElement } from 'react';
import { snapshot } from 'valtio/vanilla';
import { proxyMap, proxySet } from 'valtio/vanilla/utils';
import { describe, expect, test, vi } from 'vitest';
import { h } from 'vue';
import { Token } from '../support/values.js';

const field = Symbol('field');
const paged = (total, ...rows) => Object.assign(rows, { total });

class Hidden extends Map {
  #fallback = 'default';
  get(key) {
    return super.get(key) ?? this.#fallback;
  }
}

class Labelled extends Map {
  label = 'mine';
}

test('a parsed query is a plain object, and a copy of it inherits nothing', () => {
  const query = parseQuery('page=2');
  expect([equals(query, { page: '2' }), hash(query)]).toEqual([true, hash({ page: '2' })]);
  expect(mergeDeep({ page: '1', size: '9' }, query)).toEqual({ page: '2', size: '9' });
  expect('toString' in setIn(query, ['size'], '9')).toBe(false);
});

test('process.env is read by its fields', () => {
  const { PATH } = process.env;
  expect(ChainMap.of(process.env, { PATH: '', other: 1 }).get('PATH')).toBe(PATH);
  expect(HashMap.from(process.env).get('PATH')).toBe(PATH);
  expect(mergeDeep({ other: 1 }, process.env)).toMatchObject({ other: 1, PATH });
  expect(mergeDeep(process.env, { other: 1 })).toMatchObject({ other: 1, PATH });
  expect('other' in process.env).toBe(false);
  const nameless = (() => class {})();
  expect(equals(new nameless(), new nameless())).toBe(false);
});

test.each([
  [proxyMap([['a', 1]]), (map) => map.set('a', 2), new Map([['a', 2]])],
  [proxySet([1]), (set) => set.add(2), new Set([1, 2])],
])("Valtio's snapshots are Maps and Sets", (live, edit, native) => {
  const before = snapshot(live);
  edit(live);
  const after = snapshot(live);
  expect([equals(before, after), equals(after, native)]).toEqual([false, true]);
  expect(applyPatch(before, diff(before, after))).toEqual(native);
  expect(reconcile(before, after)).toBe(after);
});

describe('mergeDeep', () => {
  test.each([createElement, h])('takes an element whole', (make) => {
    const [a, b] = [make('a', { href: '/' }), make('b', { id: 'x' })];
    expect(mergeDeep({ icon: a }, { icon: b }).icon).toBe(b);
    expect(mergeDeep({ icon: a }, { icon: { n: 1 } }).icon).toEqual({ n: 1 });
    expect(mergeDeep({ icon: { n: 1 } }, { icon: b }).icon).toBe(b);
  });

  test('keeps and merges symbol fields', () => {
    expect(mergeDeep({}, { [field]: 1 })).toEqual({ [field]: 1 });
    expect(mergeDeep({ [field]: { a: 1 } }, { [field]: { b: 2 } })[field]).toEqual({ a: 1, b: 2 });
  });
});

describe('paths', () => {
  test('read an instance as x[step] would, short of its class and Object.prototype', () => {
    const state = { error: new TypeError('bad'), url: new URL('about:blank') };
    expect(getIn(state, ['error', 'message'])).toBe('bad');
    expect(getIn(state, ['error', 'name'])).toBe('TypeError');
    expect(getIn(state, ['url', 'protocol'])).toBe('about:');
    const hidden = ['constructor', '__proto__', 'hasOwnProperty', 'missing'];
    expect(hidden.filter((step) => hasIn(state, ['error', step]))).toEqual([]);
    expect(() => deleteIn(state, ['error', 'message'])).toThrow(TypeError);
  });

  test('a write keeps the class and the fields of a Map or an array', () => {
    const map = freeze(new Labelled([['a', 1]]));
    const patch = diff(new Map([['a', 1]]), new Map([['a', 2]]));
    for (const next of [setIn(map, ['a'], 2), mergeDeep(map, { a: 2 }), applyPatch(map, patch)]) {
      expect([next instanceof Labelled, next.label, next.get('a')]).toEqual([true, 'mine', 2]);
      expect(next.set('b', 1).size).toBe(2);
    }
    expect(map.get('a')).toBe(1);
    expect(setIn(paged(9, 'a'), [0], 'b')).toStrictEqual(paged(9, 'b'));
    expect(setIn(Object.assign(new Array(1), { total: 9 }), [1], 'b').total).toBe(9);
    expect(setIn(new Hidden(), ['a'], 1).get('b')).toBe('default');
    class Rows extends Array {}
    expect(deleteIn(Rows.of(1, 2), [0])).toStrictEqual(Rows.of(2));
  });

  test('a write through a Map that finds keys in its own way can be read back', () => {
    class Caseless extends Map {
      #spellings = new Map();
      has(key) {
        return this.#spellings.has(key.toLowerCase());
      }
      get(key) {
        return super.get(this.#spellings.get(key.toLowerCase()));
      }
      set(key, value) {
        this.#spellings.set(key.toLowerCase(), key);
        return super.set(key, value);
      }
    }
    const map = new Caseless().set('Accept', 1);
    for (const next of [setIn(map, ['Host'], 2), mergeDeep(map, { Host: 2 })]) {
      expect([getIn(next, ['Accept']), getIn(next, ['Host'])]).toEqual([1, 2]);
    }
    expect(map.has('Host')).toBe(false);
  });
});

describe('reconcile', () => {
  const ignoreCase = { equivalence: byProjection((key) => key.toLowerCase()) };

  test.each([
    ['a field of an array', paged(1, 'a'), paged(9, 'a')],
    [
      'a field beside a hole',
      Object.assign(new Array(1), { total: 1 }),
      Object.assign(new Array(1), { total: 9 }),
    ],
    ['a symbol field', { [field]: 1 }, { [field]: 2 }],
    ['a hidden field', {}, Object.defineProperty({}, 'hidden', { value: 1 })],
    ['the sign of zero', [0], [-0]],
    ['a hole', [undefined], new Array(1)],
    ['a subclass', new Map(), new Labelled()],
    ['a time zone', new TZDate(0, 'Asia/Tokyo'), new TZDate(0, 'UTC')],
    ['a Buffer', Uint8Array.of(1), Buffer.of(1)],
    ['a field that equals ignores', new Token(1, 5), new Token(1, 6)],
    ['a key under a rule', HashSet.from(['a'], ignoreCase), HashSet.from(['A'], ignoreCase)],
  ])('reuses nothing that differs in %s', (_, previous, next) => {
    expect(reconcile(previous, next)).toBe(next);
    expect(reconcile({ at: previous }, { at: next }).at).toBe(next);
    expect(reconcile([previous, 1], [1, next])[1]).toBe(next);
    expect(reconcile(List.of(previous), List.of(next)).first()).toBe(next);
  });

  test('keeps the field of an array whose rows it reuses', () => {
    const previous = paged(1, { id: 1 });
    const result = reconcile(previous, paged(9, { id: 1 }));
    expect([result.total, result[0] === previous[0]]).toEqual([9, true]);
  });

  test('keeps the hidden fields of an object whose parts it reuses', () => {
    const previous = { rows: [1] };
    const next = Object.defineProperties(
      { rows: [1] },
      { total: { value: 9 }, [field]: { value: 8 } },
    );
    const result = reconcile(previous, next);
    expect([result.total, result[field], Object.keys(result)]).toEqual([9, 8, ['rows']]);
    expect(result.rows).toBe(previous.rows);
  });

  test('gives a right result on trees with parent links', () => {
    const tree = (...names) => {
      const root = { meta: { v: 1 }, children: [] };
      root.children = names.map((name) => ({ name, parent: root }));
      return root;
    };
    for (const previous of [tree('a'), tree(), undefined]) {
      const result = reconcile(previous, tree('b'));
      expect([result.children[0].name, result.children[0].parent === result]).toEqual(['b', true]);
    }
    expect(reconcile(tree('a'), { children: [{}] })).toEqual({ children: [{}] });
  });
});

describe('memoize', () => {
  test('a part that the arguments share is one part in their copies', () => {
    const rows = [{ id: 1 }, { id: 2 }];
    expect(memoize((all, row) => all.indexOf(row))(rows, rows[1])).toBe(1);
    expect(memoize((set, row) => set.has(row))(new Set(rows), rows[1])).toBe(true);
    expect(memoize((state) => state.rows[0] === state.picked)({ rows, picked: rows[0] })).toBe(
      true,
    );
  });

  test('an argument keeps its class and its fields, and they tell it from another', () => {
    const read = vi.fn((x) => x.total ?? x[field] ?? x.label ?? x.getHours());
    const cached = memoize(read);
    const args = () => [
      paged(1),
      paged(9),
      { [field]: 3 },
      new Labelled(),
      new TZDate(0, 'Asia/Tokyo'),
      new TZDate(0, 'UTC'),
    ];
    for (let i = 0; i < 2; i++)
      expect(args().map((x) => cached(x))).toEqual([1, 9, 3, 'mine', 9, 0]);
    expect(read).toHaveBeenCalledTimes(6);
  });

  test('a row is told from an equal one', () => {
    const rows = [{ a: 1 }, { a: 1 }];
    const indexOf = memoize((all, row) => all.indexOf(row));
    expect([rows[0], rows[1], { a: 1 }].map((row) => indexOf(rows, row))).toEqual([0, 1, -1]);
  });

  test('a shared part is told from an equal one, wherever it stands', () => {
    const rows = [{ a: 1 }, { a: 1 }];
    const indexOf = memoize(({ all, ui }) => all.indexOf(ui.row));
    const found = [...rows, { a: 1 }].map((row) => indexOf({ all: rows, ui: { row } }));
    expect(found).toEqual([0, 1, -1]);
    const same = memoize((a, b) => a === b);
    expect([same(rows[0], rows[0]), same(rows[0], rows[1])]).toEqual([true, false]);
  });

  test('arguments that share alike are one call, in any order of fields', () => {
    const wrap = memoize((state) => [state]);
    const [row, twin] = [{ a: 1 }, { a: 1 }];
    expect(wrap({ all: [row], row })).toBe(wrap({ row: twin, all: [twin] }));
  });

  test('an argument that is not copied may change between calls', () => {
    // Enough tries that some changed argument falls in the slot of its old value.
    for (let time = 0; time < 300; time++) {
      const timeOf = memoize((date) => date.getTime());
      const date = new TZDate(time, 'UTC');
      timeOf(date);
      date.setTime(time + 1);
      expect(timeOf(date)).toBe(time + 1);
    }
  });

  test('an odd argument is computed once', () => {
    const parent = { children: [] };
    parent.children.push({ [field]: parent });
    const odd = [
      new Array(3),
      runInNewContext('[[1]]'),
      snapshot(proxyMap([[1, 2]])),
      parent,
      new Hidden(),
    ];
    const compute = vi.fn((x) => x.get?.(1));
    const cached = memoize(compute);
    expect([...odd, ...odd].map((x) => cached(x)).slice(2, 5)).toEqual([2, undefined, 'default']);
    expect(compute).toHaveBeenCalledTimes(odd.length);
  });

  test('a rejection is tried again, and a fulfilment is kept', async () => {
    const load = vi.fn().mockRejectedValueOnce(new Error('offline')).mockResolvedValue('rows');
    const cached = memoize(load);
    expect(cached([1])).toBe(cached([1]));
    await expect(cached([1])).rejects.toThrow('offline');
    expect([await cached([1]), await cached([1]), load.mock.calls.length]).toEqual([
      'rows',
      'rows',
      2,
    ]);
  });
});

test('a getter that is not enumerable is kept, and never called', () => {
  const argumentsOf = function () {
    // eslint-disable-next-line prefer-rest-params -- The `arguments` object is the input.
    return arguments;
  };
  expect(memoize((given) => given.length)(argumentsOf(1, 2))).toBe(2);
  const previous = argumentsOf([1], 2);
  const next = reconcile(previous, argumentsOf([1], 3));
  expect([...next]).toEqual([[1], 3]);
  expect(next[0]).toBe(previous[0]);
  expect([...reconcile(previous, argumentsOf([1], 2))]).toEqual([[1], 2]);

  const scores = Object.defineProperty(new Map([['a', 1]]), 'best', {
    get() {
      return Math.max(...this.values());
    },
  });
  expect(setIn(scores, ['b'], 7).best).toBe(7);
});

test.each([0, () => 'default'])('a proxy that answers any read with %s is no draft', (other) => {
  const withDefault = (fields) =>
    new Proxy(fields, { get: (target, name) => (name in target ? target[name] : other) });
  const [before, after] = [{ at: withDefault({ a: 1 }) }, { at: withDefault({ a: 2 }) }];
  expect(diff({}, after)[0].value === after.at).toBe(true);
  expect(applyPatch(before, diff(before, after)).at.a).toBe(2);
  expect(mergeDeep(before, after).at.a).toBe(2);
});
