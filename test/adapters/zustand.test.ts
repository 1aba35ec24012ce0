import { equals, HashMap, HashSet, mergeDeep, OrderedMap } from 'hashwood';
import { parse, stringify } from 'hashwood/json';
import { persistStorage } from 'hashwood/zustand';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createJSONStorage, persist } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { shallow } from 'zustand/vanilla/shallow';
import { recipe } from '../docs/examples.js';
import { everything, options } from '../json/samples.js';

let errors;
let texts;
beforeEach(() => {
  errors = [];
  texts = new Map();
  vi.spyOn(console, 'error').mockImplementation((error) => errors.push(String(error)));
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

const sync = {
  getItem: (name) => texts.get(name) ?? null,
  setItem: (name, text) => void texts.set(name, text),
  removeItem: (name) => void texts.delete(name),
};
const async = Object.fromEntries(
  Object.entries(sync).map(([name, method]) => [name, async (...args) => method(...args)]),
);

const initial = { tags: HashSet.empty(), count: 0, act() {}, actions: { clear() {} } };
const savedState = () => parse(texts.get('app')).state;

async function open(storage) {
  const store = createStore(persist(() => initial, { name: 'app', storage, skipHydration: true }));
  await store.persist.rehydrate();
  return store;
}

test('the recipe saves composite keys and Dates, and loads them at once', async () => {
  vi.stubGlobal('localStorage', sync);
  const first = (await recipe('Zustand')).visits;
  first.getState().visit(7, 'home');
  const { visits } = await recipe('Zustand');
  expect(visits.getState().seen.get([7, 'home'])).toBeInstanceOf(Date);
  expect(equals(visits.getState().seen, first.getState().seen)).toBe(true);
  visits.persist.clearStorage();
  expect([texts.size, errors]).toEqual([0, []]);
});

test('shallow sees contents', () => {
  expect([1, 2].map((n) => shallow(HashMap.from({ a: 1 }), HashMap.from({ a: n })))).toEqual([
    true,
    false,
  ]);
});

test('shallow misses a change of order', () => {
  expect(shallow(OrderedMap.from({ a: 1, b: 2 }), OrderedMap.from({ b: 2, a: 1 }))).toBe(true);
});

test.each([undefined, () => JSON.parse('forbidden'), () => ({})])(
  'without a storage the store works, and warns once',
  async (getStorage) => {
    vi.stubGlobal('localStorage', undefined);
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const store = await open(persistStorage(getStorage));
    for (const count of [1, 2]) store.setState({ count });
    expect([store.getState().count, store.persist.hasHydrated(), errors]).toEqual([2, true, []]);
    expect(warn).toHaveBeenCalledOnce();
  },
);

test('a storage given in place of its getter is refused', () => {
  expect(() => persistStorage(sync)).toThrow(/^persistStorage: expected a function/);
});

describe.each(Object.entries({ sync, async }))('over a storage that is %s', (_, storage) => {
  const ours = (given) => persistStorage(() => storage, given);

  test('data comes back, and the store keeps its actions', async () => {
    await (await open(ours(options))).setState({ everything, empty: {} });
    expect(
      equals((await open(ours(options))).getState(), { ...initial, everything, empty: {} }),
    ).toBe(true);
    expect(errors).toEqual([]);
  });

  test('what createJSONStorage saved is loaded, and outlives the next set', async () => {
    await (await open(createJSONStorage(() => storage))).setState({ count: 5 });
    await (await open(ours())).setState({ more: 1 });
    expect([savedState().count, savedState().more, errors]).toEqual([5, 1, []]);
  });

  test('a field that cannot be written keeps its last good value, and the others are saved', async () => {
    texts.set('app', stringify({ state: { tags: HashSet.of(1) }, version: 0 }));
    const onError = vi.fn();
    const cycle = {};
    cycle.cycle = cycle;
    await (await open(ours({ onError }))).setState({ tags: new Error(), count: 1, cycle });
    expect(equals(savedState(), { tags: HashSet.of(1), count: 1 })).toBe(true);
    expect(onError.mock.calls.map(([error]) => /field "(\w+)"/.exec(error.message)[1])).toEqual([
      'tags',
      'cycle',
    ]);
  });

  test('an unreadable field costs no other, and each unreadable text is kept once', async () => {
    const text = stringify({ state: { tags: everything.custom, count: 3 }, version: 0 }, options);
    texts.set('app', text);
    await open(ours());
    await (await open(ours())).setState({ more: 1 });
    expect(savedState()).toMatchObject({ count: 3, more: 1 });
    texts.set('app', '{"state":');
    await (await open(ours())).setState({ count: 1 });
    expect(Object.fromEntries(texts)).toEqual({
      app: stringify({ state: { tags: HashSet.empty(), count: 1 }, version: 0 }),
      'app.unreadable': text,
      'app.unreadable.2': '{"state":',
    });
    expect(errors).toEqual(Array(3).fill(expect.stringContaining('cannot read all of "app"')));
  });

  test.each(['$x', '$Object', 'constructor', '__proto__'])(
    'an unreadable field costs no other beside a field named %s',
    async (name) => {
      const state = { [name]: 1, count: 5, tags: everything.custom };
      const text = stringify({ state, version: 0 }, options);
      texts.set('app', text);
      const store = await open(ours());
      expect(Object.entries(store.getState())).toEqual(
        Object.entries({ ...initial, count: 5, [name]: 1 }),
      );
      expect(texts.get('app.unreadable')).toBe(text);
    },
  );

  test.each(['getItem', 'setItem'])(
    'text that is not kept, as %s failed, is not overwritten',
    async (method) => {
      texts.set('app', '[1]');
      const fail = () => {
        throw new Error('busy');
      };
      vi.spyOn(storage, method).mockImplementationOnce(
        storage === sync ? fail : async () => fail(),
      );
      const store = await open(ours());
      await store.setState({ count: 1 });
      expect([...texts]).toEqual([['app', '[1]']]);
      expect(errors.at(-1)).toContain('would overwrite');
      await store.persist.rehydrate();
      await store.setState({ count: 2 });
      expect([savedState().count, texts.get('app.unreadable')]).toEqual([2, '[1]']);
    },
  );
});

describe('a set while an asynchronous storage is being read', () => {
  async function setEarly(storage) {
    const store = createStore(
      persist(() => initial, { name: 'app', storage: persistStorage(() => storage) }),
    );
    await store.setState({ count: 1 });
    await new Promise((resolve) => setTimeout(resolve));
    return store;
  }
  const text = stringify({ state: { tags: HashSet.of('a'), count: 7 }, version: 0 });

  test('leaves the saved state in place', async () => {
    texts.set('app', text);
    const store = await setEarly(async);
    expect([texts.get('app'), store.getState().count, errors]).toEqual([text, 7, []]);
    await store.setState({ count: 8 });
    expect([savedState().count, [...savedState().tags]]).toEqual([8, ['a']]);
  });

  test('is saved if there is nothing to load', async () => {
    await setEarly(async);
    expect([savedState().count, errors]).toEqual([1, []]);
  });

  test('overwrites nothing if the read fails', async () => {
    texts.set('app', text);
    await setEarly({ ...async, getItem: () => Promise.reject(new Error('busy')) });
    expect(texts.get('app')).toBe(text);
    expect(errors).toEqual([
      expect.stringMatching(/cannot read/),
      expect.stringMatching(/cannot save/),
    ]);
  });
});

const settle = () => new Promise((resolve) => setTimeout(resolve));
const fail = () => {
  throw new Error('broken');
};

describe.each(Object.entries({ sync, async }))('hydration over a storage that is %s', (_, kind) => {
  const text = stringify({ state: { tags: HashSet.of('a'), count: 7 }, version: 0 });
  const create = (config, state = initial) =>
    createStore(
      persist(() => state, { name: 'app', storage: persistStorage(() => kind), ...config }),
    );
  async function loaded(config, state) {
    const store = create(config, state);
    await settle();
    return store;
  }

  test('no set, however it is timed, saves the initial state over the stored one', async () => {
    for (const migration of [{}, { version: 1, migrate: async (state) => state }]) {
      for (let ticks = -1; ticks < 20; ticks++) {
        texts.set('app', text);
        const store = create(migration);
        const first = store.setState({ more: 1 });
        if (ticks < 0) await first;
        for (let i = 0; i < ticks; i++) await null;
        store.setState({ more: 2 });
        await settle();
        expect([[...savedState().tags], texts.size, errors]).toEqual([['a'], 1, []]);
      }
    }
  });

  test.each([
    ['migrate throws', { version: 1, migrate: fail }],
    ['migrate rejects', { version: 1, migrate: async () => fail() }],
    ['merge throws', { merge: fail }],
  ])('the text stays in place if %s, until the storage is cleared', async (_name, config) => {
    texts.set('app', text);
    const store = await loaded(config);
    await store.setState({ count: 1 });
    expect([...texts]).toEqual([['app', text]]);
    expect(errors).toEqual([
      expect.stringMatching(/cannot load "app".*broken/),
      expect.stringContaining('would overwrite'),
    ]);
    store.persist.clearStorage();
    await store.setState({ count: 2 });
    expect(savedState().count).toBe(2);
  });

  test.each([(state) => ({ count: state.count * 2 }), async () => ({ count: 14 })])(
    'a migration is saved, with no copy and no report',
    async (migrate) => {
      texts.set('app', text);
      const store = await loaded({ version: 1, migrate });
      expect([store.persist.hasHydrated(), savedState().count]).toEqual([true, 14]);
      expect([parse(texts.get('app')).version, texts.size, errors]).toEqual([1, 1, []]);
    },
  );

  test('a migration may wait for a set, which writes nothing', async () => {
    texts.set('app', text);
    const migrate = async (state) => {
      await store.setState({ more: 1 });
      expect(texts.get('app')).toBe(text);
      return state;
    };
    const store = create({ version: 1, migrate, skipHydration: true });
    await store.persist.rehydrate();
    expect([savedState().count, savedState().more, errors]).toEqual([7, 1, []]);
  });

  test('a new version without migrate starts afresh, and keeps a copy', async () => {
    texts.set('app', text);
    await (await loaded({ version: 1 })).setState({ count: 1 });
    await settle();
    expect([savedState().count, texts.get('app.unreadable')]).toEqual([1, text]);
    expect(errors.at(-1)).toContain('"app" was not migrated');
  });

  test('behind a wrapper that hides the migration, a copy is kept if it may have failed', async () => {
    texts.set('app', text);
    const inner = persistStorage(() => kind);
    const storage = { ...inner, getItem: async (name) => await inner.getItem(name) };
    await loaded({ storage, version: 1, migrate: (state) => state });
    expect([parse(texts.get('app')).version, texts.size]).toEqual([1, 1]);
    texts.set('app', text);
    await (await loaded({ storage, version: 1, migrate: fail })).setState({ count: 1 });
    await settle();
    expect([savedState().count, texts.get('app.unreadable')]).toEqual([1, text]);
  });

  test('with skipHydration, a set is saved only if there is no text to lose', async () => {
    await create({ skipHydration: true }).setState({ count: 3 });
    expect([savedState().count, errors]).toEqual([3, []]);
    const store = create({ skipHydration: true });
    await store.setState({ count: 1 });
    expect([savedState().count, errors]).toEqual([3, [expect.stringContaining('rehydrate()')]]);
    await store.persist.rehydrate();
    await store.setState({ more: 1 });
    expect(savedState()).toMatchObject({ count: 3, more: 1 });
  });

  test('an action beside data is reported once, and a deep merge brings it back', async () => {
    const state = { ...initial, user: { name: 'x', rename() {} } };
    const first = await loaded({}, state);
    for (const name of 'yz') await first.setState({ user: { ...state.user, name } });
    const second = await loaded({ merge: (saved, now) => mergeDeep(now, saved ?? {}) }, state);
    await second.setState({ count: 1 });
    expect(second.getState().user).toEqual({ name: 'z', rename: state.user.rename });
    expect(errors).toEqual([expect.stringContaining('"user" is saved without its actions')]);
  });

  test('an empty text is a missing key', async () => {
    const getItem = (name) => texts.get(name) ?? '';
    const storage = persistStorage(() => ({ ...kind, getItem }));
    await (await loaded({ storage })).setState({ count: 1 });
    expect([savedState().count, texts.size, errors]).toEqual([1, 1, []]);
    texts.set('app', '{');
    await loaded({ storage });
    expect(texts.get('app.unreadable')).toBe('{');
  });

  test('a storage that throws for a missing key saves once it is cleared', async () => {
    const getItem = (name) => texts.get(name) ?? fail();
    const store = await loaded({ storage: persistStorage(() => ({ ...kind, getItem })) });
    store.persist.clearStorage();
    await store.setState({ count: 1 });
    expect(savedState().count).toBe(1);
  });

  test('a set that changes nothing saved encodes nothing', async () => {
    const encode = vi.fn(options.types.Token.encode);
    const types = { Token: { ...options.types.Token, encode } };
    const config = () => ({
      storage: persistStorage(() => kind, { types }),
      partialize: ({ tags }) => ({ nested: [{ tags }], tags }),
    });
    const first = await loaded(config());
    await first.setState({ tags: everything.custom });
    const second = await loaded({
      ...config(),
      partialize: ({ nested, tags }) => ({ nested, tags }),
    });
    encode.mockClear();
    for (let count = 0; count < 10; count++) {
      for (const store of [first, second]) await store.setState({ count });
    }
    expect(encode).not.toHaveBeenCalled();
  });

  test.each([
    [[1], (list) => list.push(2)],
    [new Map(), (map) => map.set(1, 2)],
    [new Set(), (set) => set.add(1)],
    [new Date(0), (date) => date.setTime(1)],
    [Uint8Array.of(0), (bytes) => bytes.fill(1)],
  ])('a change in place to %o is saved by the next set', async (field, change) => {
    const store = await loaded();
    await store.setState({ field });
    change(field);
    await store.setState({});
    expect(savedState().field).toEqual(field);
  });

  test('a set that only changes which object is repeated is saved', async () => {
    const store = await loaded();
    const [a, b] = [{ n: 1 }, { n: 2 }];
    await store.setState({ field: [a, b, a] });
    await store.setState({ field: [a, b, b] });
    expect(savedState().field).toEqual([a, b, b]);
  });

  test('a write that failed is made again by the next set', async () => {
    const store = await loaded();
    vi.spyOn(kind, 'setItem').mockImplementationOnce(kind === sync ? fail : async () => fail());
    await store.setState({ count: 1 });
    await store.setState({});
    expect([savedState().count, errors.length]).toEqual([1, 1]);
  });
});
