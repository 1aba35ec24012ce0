/** A storage of text has no transactions, so each single write is a moment at which to crash or fail. */
import { readFileSync } from 'node:fs';
import { HashMap } from 'hashwood';
import { autosave } from 'hashwood/storage';
import { describe, expect, test } from 'vitest';
import { range } from '../../support/random.js';
import { opened, reopen, start, textsOf } from './texts.js';
import { nextTask, storeOf } from './world.js';

const BALLAST = range(150).map((n) => `${n}`.repeat(400));
const sizeOf = ({ texts }) => [...texts.values()].join('').length;

/** Calls `around(write)` in place of each write. */
function intercepted(storage, around) {
  const wrap =
    (name) =>
    (...args) =>
      around(() => storage[name](...args));
  return { ...storage, setItem: wrap('setItem'), removeItem: wrap('removeItem') };
}

/** Edits until a snapshot has been stored, and some records follow it. */
async function compacted() {
  const storage = textsOf();
  const { save } = await opened(storage, {});
  await save({ ballast: BALLAST, n: 0 });
  while (storage.texts.has('hashwood:app:0:0')) {
    await save({ n: storage.texts.size });
    await nextTask();
  }
  await save({ n: 'last' });
  return storage;
}

test('a storage may give undefined for a missing key', async () => {
  const texts = textsOf();
  const storage = { ...texts, getItem: (key) => texts.texts.get(key) };
  const { save, messages } = await opened(storage, {});
  await save({ n: 1 });
  expect([await reopen(storage, {}), messages]).toEqual([{ n: 1 }, []]);
});

test('after a crash at any write, through compactions, a migration and a clear, all that was flushed opens', async () => {
  const storage = textsOf();
  const migrate = ({ n }) => ({ n, isMigrated: true });
  const crashes = [];
  let allowed = [undefined];
  const watched = intercepted(storage, (write) => {
    write();
    crashes.push([textsOf(storage.texts), allowed]);
  });
  const first = await opened(watched, {});
  for (const n of range(45)) {
    allowed = [allowed.at(-1), n];
    await first.save({ n, text: `${n}`.repeat(1000) });
    allowed = [n];
  }
  await first.saving.close();
  const second = await opened(watched, {}, { version: 1, migrate });
  allowed = [44, undefined];
  await second.saving.clear();
  expect(crashes.length).toBeGreaterThan(200);

  for (const [left, versions] of crashes) {
    const { store, save, saving } = await opened(left, {}, { version: 1, migrate });
    expect(versions).toContain(store.getState().n);
    await save({ n: 'next' });
    expect((await reopen(left, {}, { version: 1 })).n).toBe('next');
    await saving.clear();
    expect(left.texts.size).toBe(0);
  }
});

test.each([[true], [false]])(
  'a write that fails is reported, and the next save makes up for it (it landed: %s)',
  async (lands) => {
    for (const failing of range(8)) {
      const storage = textsOf();
      let writes = 0;
      const faulty = intercepted(storage, async (write) => {
        const fails = writes++ === failing;
        if (lands || !fails) write();
        if (fails) throw new Error('Full');
      });
      const { save, messages, store } = await opened(faulty, { n: 0 });
      // Each edit takes the one before back, so a write that landed unseen would show.
      for (const n of [1, 0, 1, 0, 1]) {
        const isStored = await save({ n }).then(
          () => true,
          () => false,
        );
        if (isStored) expect(await reopen(storage, { n: 0 })).toEqual({ n });
        expect(store.getState()).toEqual({ n });
      }
      expect(messages).toEqual(['autosave: "app" was not saved: Full']);
    }
  },
);

test('a snapshot that does not fit is reported, takes no room, and is tried again later', async () => {
  const storage = textsOf();
  let quota = 200_000;
  const setItem = (key, text) => {
    if (sizeOf(storage) + text.length > quota) throw new DOMException('', 'QuotaExceededError');
    storage.setItem(key, text);
  };
  const { save, messages } = await opened({ ...storage, setItem }, {});
  const edit = async (n) => {
    await save({ ballast: BALLAST, n });
    for (let tasks = 0; tasks < 5; tasks++) await nextTask();
  };
  for (const n of range(20)) await edit(n);
  expect(messages).toEqual([
    'autosave: every edit is stored, but the log was not shortened: QuotaExceededError',
  ]);
  expect(storage.texts.has('hashwood:app:1:0')).toBe(false);
  quota = Infinity;
  for (const n of range(20)) await edit(n);
  expect(storage.texts.has('hashwood:app:0:0')).toBe(false);
  expect((await reopen(storage, {})).n).toBe(19);
});

test('edits that never let a task run still keep the log short', async () => {
  const storage = textsOf();
  const { save } = await opened(storage, { ballast: BALLAST });
  let most = 0;
  for (const n of range(700)) {
    await save({ n });
    most = Math.max(most, storage.texts.size);
  }
  expect(most).toBeLessThan(300);
  expect((await reopen(storage, {})).n).toBe(699);
});

test('two writers that take turns keep both their edits', async () => {
  const storage = textsOf();
  const [a, b] = [await opened(storage, { a: 0, b: 0 }), await opened(storage, { a: 0, b: 0 })];
  await b.save({ b: 1 });
  for (const n of range(100)) await a.save({ a: n });
  await b.save({ b: 2 });
  expect(await reopen(storage, {})).toEqual({ a: 99, b: 2 });
});

test("a large change does not overwrite another writer's edit", async () => {
  const storage = textsOf();
  const [a, b] = [await opened(storage, { n: 0 }), await opened(storage, { n: 0 })];
  await a.save({ n: 1 });
  await b.save({ large: 'x'.repeat(500_001) });
  const { n, large } = await reopen(storage, {});
  expect([n, large.length]).toEqual([1, 500_001]);
});

test('a storage that is emptied under the writer is reported, and the next save stores all', async () => {
  const storage = textsOf();
  const { save, saving } = await opened(storage, {});
  await save({ a: 1 });
  storage.texts.clear();
  await expect(save({ b: 1 })).rejects.toThrow('what was stored has been deleted');
  expect(storage.texts.size).toBe(0);
  await saving.flush();
  expect(await reopen(storage, {})).toEqual({ a: 1, b: 1 });
});

test('no name spells a key of another', async () => {
  const storage = textsOf();
  const names = ['app', 'app:0:0', 'app:0:1', 'app%3A0%3A0'];
  const open = async (name) => {
    const store = storeOf({ name: '' });
    const saving = autosave(name, store, { storage });
    await saving.loaded;
    return { store, saving };
  };
  for (const name of names) {
    const { store, saving } = await open(name);
    store.edit({ name });
    await saving.close();
  }
  for (const name of names) expect((await open(name)).store.getState()).toEqual({ name });
});

describe('damage', () => {
  const flip = (text, at) =>
    text.slice(0, at) + (text[at] === '0' ? '1' : '0') + text.slice(at + 1);

  test.each([
    ['missing', () => undefined],
    ['empty', () => ''],
    ['cut', (text) => text.slice(0, -1)],
    ['changed in the middle', (text) => flip(text, text.length >> 1)],
    ['changed at the start', (text) => flip(text, 0)],
  ])('any text that is %s stops the load, and clear is the way out', async (_, harm) => {
    const sound = await compacted();
    for (const [key, text] of sound.texts) {
      const storage = textsOf(sound.texts);
      if (harm(text) === undefined) storage.removeItem(key);
      else storage.setItem(key, harm(text));
      const before = [...storage.texts];
      const { saving, save } = start(storage, {});
      const message =
        /left as it is: (the index|record \d+|part \d+ of the snapshot) is damaged or missing$/;
      await expect(saving.loaded).rejects.toThrow(message);
      await expect(save({ n: 1 })).rejects.toThrow(message);
      expect([...storage.texts]).toEqual(before);
      await saving.clear();
      expect(storage.texts.size).toBe(0);
    }
  });

  test('a later layout is not read', async () => {
    const storage = textsOf([['hashwood:app', '12 of another form']]);
    const { saving } = start(storage, {});
    await expect(saving.loaded).rejects.toThrow('it is stored with layout 12, so load the newer');
    expect(saving.status).toBe('outdated');
  });
});

test('layout 1 opens, with its snapshot, its log and an open branch', async () => {
  const texts = JSON.parse(readFileSync('test/adapters/storage/layout-1.json', 'utf8'));
  expect(await reopen(textsOf(Object.entries(texts)), { gone: 0 }, { version: 2 })).toEqual({
    rows: HashMap.from([[['web', 1], { title: 'Größe 😀', due: new Date(0) }]]),
    n: 49,
    other: 'from a branch',
  });
});
