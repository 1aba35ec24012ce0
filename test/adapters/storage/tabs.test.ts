/** Races between tabs, each staged step by step. */
import { HashMap } from 'hashwood';
import { describe, expect, test, vi } from 'vitest';
import { writeRecord } from '../../../src/adapters/storage/records.js';
import { range } from '../../support/random.js';
import { nextTask, World } from './world.js';

const initial = { a: 0, b: 0, shared: 0, at: ['web', 1], rows: HashMap.from([[1, { n: 1 }]]) };
const LARGE = 'x'.repeat(500_001);

async function twoTabs(options?, state = initial) {
  const world = new World();
  const a = await world.opened(state, options);
  await a.edit({ a: 1 });
  return { world, a, b: await world.opened(state, options) };
}

async function compact(tab) {
  const { writes } = tab.world;
  for (const before = writes.replace; writes.replace === before;) {
    await tab.edit({ a: tab.state.a + 1 });
  }
  tab.world.messages = [];
}

/** The tab appends an edit, and dies before it hears what became of it. */
async function editAndDie(tab, fields) {
  tab.store.edit(fields);
  await nextTask();
  tab.crash(1);
}

describe('following', () => {
  test('a tab takes the edits of another, keeps its references, and writes nothing', async () => {
    const { world, a, b } = await twoTabs();
    const { rows } = b.state;
    await a.edit({ rows: a.state.rows.set(2, {}) });
    await world.settle();
    expect(b.state).toEqual(a.state);
    expect(b.state.rows.get(1)).toBe(rows.get(1));
    expect([world.writes.exchange, world.loads, b.statuses]).toEqual([2, 2, ['saved']]);
  });

  test('a change too large for a patch is a snapshot, and references outlast it', async () => {
    const wide = HashMap.from(range(10_001).map((n) => [n, n]));
    for (const [before, after] of [
      ['', LARGE],
      [HashMap.empty(), wide],
    ]) {
      const { world, a, b } = await twoTabs({}, { ...initial, large: before });
      const { rows } = b.state;
      await a.edit({ large: after });
      await world.settle();
      expect([world.writes, world.loads]).toEqual([{ exchange: 1, replace: 1, clear: 0 }, 3]);
      expect(b.state.large).toEqual(after);
      expect(b.state.rows).toBe(rows);
    }
  });

  test('a large change that another tab gets ahead of goes as a patch', async () => {
    const { world, a, b } = await twoTabs();
    await b.edit({ b: 1 });
    await a.edit({ large: LARGE });
    expect(world.writes.replace).toBe(1);
    expect(world.data.records.at(-2)).toContain(LARGE);
    expect(await world.reopen({})).toEqual({ ...initial, a: 1, b: 1, large: LARGE });
  });

  test('two first saves are merged over the initial state', async () => {
    const world = new World();
    const [a, b] = [await world.opened(initial), await world.opened(initial)];
    const idle = await world.opened(initial);
    await a.edit({ a: 1 });
    await b.edit({ b: 1 });
    await world.settle();
    expect(await world.reopen({})).toEqual({ ...initial, a: 1, b: 1 });
    expect(idle.state.b).toBe(1);
    expect(idle.state.rows).toBe(initial.rows);
  });
});

test('a tab whose message was lost catches up when it polls, and a failed one when it is told', async () => {
  const { world, a, b } = await twoTabs();
  await a.edit({ a: 2 });
  world.messages = [];
  b.signals.changed();
  await b.run();
  expect(b.state.a).toBe(2);
  await b.edit({ bad: Symbol() });
  await a.edit({ a: 3 });
  await world.settle();
  expect([b.state.a, b.saving.status]).toEqual([3, 'failed']);
});

describe('a snapshot that is held up', () => {
  /** Edits until the tab has a snapshot ready to store. */
  async function untilSnapshot(tab) {
    while (tab.calls[0]?.kind !== 'replace') {
      if (tab.calls.length) await tab.step();
      else tab.store.edit({ b: tab.state.b + 1 });
      await nextTask();
    }
  }

  test.each([
    ['a large change', (tab) => tab.edit({ large: LARGE })],
    ['two compactions', (tab) => compact(tab).then(() => compact(tab))],
  ])('gives way to %s of another tab', async (_, overtake) => {
    const { world, a, b } = await twoTabs();
    await untilSnapshot(b);
    await overtake(a);
    const { data } = world;
    await b.step();
    expect(world.data).toBe(data);
    expect(await world.reopen({})).toEqual(a.state);
  });

  test('is not stored once the data has been cleared', async () => {
    const { world, a, b } = await twoTabs();
    await untilSnapshot(b);
    await a.call('clear');
    await b.run();
    expect(await world.reopen({})).toEqual({});
  });
});

describe('a clash', () => {
  async function clash(merge) {
    const { world, a, b } = await twoTabs({ merge });
    await a.edit({ a: 2, shared: 10, at: ['api', 1], rows: HashMap.from([[1, { n: 1, m: 1 }]]) });
    await b.edit({ b: 2, shared: 5, at: ['web', 2], rows: HashMap.from([[1, { n: 2 }]]) });
    await world.settle();
    expect(a.state).toEqual(b.state);
    expect(await world.reopen({})).toEqual(b.state);
    return { ...b.state, row: b.state.rows.get(1), messages: b.messages };
  }

  test('goes to the later save, and a tuple is one value', async () => {
    const row = { n: 2, m: 1 };
    expect(await clash({})).toMatchObject({ a: 2, b: 2, shared: 5, at: ['web', 2], row });
  });

  test('is settled by `merge`', async () => {
    expect(await clash({ conflicts: 'theirs' })).toMatchObject({ b: 2, shared: 10 });
    const conflicts = ({ path, ours, theirs }) => (path[0] === 'shared' ? ours - theirs : ours);
    const { shared, row } = await clash({ conflicts, whole: (_, path) => path.length === 2 });
    expect([shared, row]).toEqual([-5, { n: 2 }]);
  });

  test('is settled all the same if `merge` throws', async () => {
    const conflicts = () => {
      throw new Error('Unsure');
    };
    const messages = ['autosave: `merge` threw, so the later edit wins: Unsure'];
    expect(await clash({ conflicts })).toMatchObject({ shared: 5, messages });
  });

  test('goes to an edit that follows a branch in the log, though its parent is the head', async () => {
    const { world, a, b } = await twoTabs();
    await a.edit({ shared: 1 });
    await editAndDie(b, { shared: 2, b: 2 });
    await a.edit({ shared: 3 });
    expect(await world.reopen({})).toMatchObject({ shared: 3, b: 2 });
  });

  test('goes to an edit that is not sent yet', async () => {
    const { world, a, b } = await twoTabs();
    await a.edit({ shared: 1 });
    world.deliver();
    await nextTask();
    b.store.edit({ shared: 2 });
    await world.settle();
    expect([a.state.shared, b.state.shared]).toEqual([2, 2]);
  });
});

test.each([[[]], [['w']]])(
  'two tabs that add one item to %j keep all their others',
  async (base) => {
    const world = new World();
    const [a, b] = [await world.opened({ tags: base }), await world.opened({ tags: base })];
    await a.edit({ tags: [...base, 'a', 'b', 'c', 'd'] });
    await b.edit({ tags: [...base, 'c'] });
    await world.settle();
    const merged = { tags: [...base, 'c', 'a', 'b', 'd'] };
    expect([a.state, b.state, await world.reopen({})]).toEqual([merged, merged, merged]);
  },
);

describe('a field that only one tab has in its initial state, as after a remount', () => {
  async function twoTabs() {
    const world = new World();
    const other = await world.opened({ n: 0 });
    await other.edit({ user: 'Ada' });
    return { world, other, remounted: await world.opened(other.state) };
  }

  test('stays deleted if the other tab deletes it', async () => {
    const { world, other, remounted } = await twoTabs();
    other.store.setState({ n: 0 });
    await world.settle();
    expect(remounted.state).toEqual({ n: 0 });
    await other.edit({ n: 1 });
    await world.settle();
    expect(remounted.state).toEqual({ n: 1 });
    await remounted.edit({ n: 2 });
    expect(await world.reopen({})).toEqual({ n: 2 });
  });

  test('stays deleted if that is a branch', async () => {
    const { world, other, remounted } = await twoTabs();
    await remounted.edit({ n: 1 });
    other.store.setState({ n: 0 });
    other.signals.leaving();
    other.crash(1);
    remounted.signals.changed();
    await world.settle();
    expect([remounted.state, await world.reopen({})]).toEqual([{ n: 1 }, { n: 1 }]);
  });
});

describe('an edit that is stored behind a first save that failed', () => {
  async function staged() {
    const world = new World();
    const tab = await world.opened({ a: 0, b: 0 });
    tab.store.edit({ a: 1 });
    await nextTask();
    tab.store.edit({ b: 1 });
    tab.signals.leaving();
    tab.transact('abort');
    tab.transact();
    return { world, tab };
  }

  test('is merged by its tab', async () => {
    const { world, tab } = await staged();
    await tab.run();
    await tab.call('flush');
    expect([tab.state, await world.reopen({})]).toEqual([
      { a: 1, b: 1 },
      { a: 1, b: 1 },
    ]);
  });

  test('leaves a tab that slept through a compaction able to follow', async () => {
    const { world, tab } = await staged();
    const sleeper = await new World().opened({ a: 0, b: 0 });
    sleeper.world = world;
    tab.crash();
    const next = await world.opened({ a: 0, b: 0 });
    await next.edit({ b: 'x'.repeat(100_000) });
    expect(world.data.first).toBe(2);
    await sleeper.edit({ a: 2 });
    await sleeper.edit({ a: 3 });
    expect([sleeper.messages, (await world.reopen({})).a]).toEqual([[], 3]);
  });

  test('is reported if its tab dies, and the next tab saves', async () => {
    const { world, tab } = await staged();
    tab.crash();
    const next = await world.opened({ a: 0, b: 0 });
    await next.edit({ a: 2 });
    expect(next.messages).toEqual([expect.stringContaining('kept aside')]);
    expect(await world.reopen({})).toEqual({ a: 2, b: 0 });
  });
});

describe("a first save that crosses another tab's", () => {
  async function staged() {
    const world = new World();
    const [first, late] = [await world.opened({ rows: {} }), await world.opened({ rows: {} })];
    await first.edit({ rows: { a: 1 } });
    first.crash();
    late.store.edit({ rows: { b: 1 } });
    late.signals.leaving();
    return { world, late };
  }

  test.each([
    ['migrates', { rows: {} }, { version: 1, migrate: (state) => state }],
    ['starts from the stored state', { rows: { a: 1 } }, {}],
  ])('is kept aside if its tab dies, and the next %s', async (_, state, options) => {
    const { world, late } = await staged();
    late.crash(1);
    const next = await world.opened(state, options);
    expect(next.state).toEqual({ rows: { a: 1 } });
    expect(next.messages).toEqual([expect.stringContaining('kept aside')]);
  });

  test('is merged before the edit that follows it', async () => {
    const { world, late } = await staged();
    late.store.edit({ rows: { c: 1 } });
    late.signals.leaving();
    late.transact();
    late.transact();
    const next = await world.opened({ rows: {} });
    await world.settle();
    const merged = { rows: { a: 1, c: 1 } };
    expect([late.state, next.state]).toEqual([merged, merged]);
  });
});

test('a row of the initial state keeps its reference, after an edit during the load', async () => {
  const world = new World();
  const a = await world.opened(initial);
  await a.edit({ a: 1 });
  const b = world.open(initial);
  b.store.edit({ rows: initial.rows.set(2, { n: 2 }) });
  await b.step();
  const row = b.state.rows.get(1);
  await b.step('abort');
  await b.edit({ rows: b.state.rows.delete(2) });
  await a.edit({ rows: a.state.rows.set(3, { n: 3 }) });
  await world.settle();
  expect(b.state.rows.get(1)).toBe(row);
});

test('a merge that did not count closes no branch, though a snapshot keeps it as the first record', async () => {
  const { world, a, b } = await twoTabs();
  await a.edit({ a: 2 });
  const append = (heading) =>
    world.data.records.push(writeRecord({ version: 0, ...heading }, '{"hashwood":1,"value":[]}'));
  append({ id: 'branch', parent: 'unstored' });
  append({ id: 'late', parent: 'earlier', merged: ['branch'] });
  b.crash();
  await a.call('flush');
  a.signals.changed();
  await a.edit({ a: LARGE });
  expect(world.data.records[0]).toContain('"id":"late"');
  await a.edit({ a: `${LARGE}y` });
  expect(world.data.records.at(-1)).toContain('branch');
});

test('a field that a branch deleted stays so, though the tab that merges it never had it', async () => {
  const { world, a, b } = await twoTabs({}, { ...initial, gone: 0 });
  await a.edit({ a: 2 });
  b.store.setState({ ...initial, a: 1 });
  await nextTask();
  b.crash(1);
  await world.opened(initial);
  expect(await world.reopen({ gone: 0 })).toEqual({ ...initial, a: 2 });
});

describe('a tab that closes', () => {
  test('sends its last edit at once, behind the one in flight', async () => {
    const { world, a } = await twoTabs();
    a.store.edit({ a: 2 });
    await nextTask();
    a.store.edit({ a: 1, b: 1 });
    a.signals.leaving();
    a.signals.leaving();
    a.isLeaving = true;
    a.store.edit({ shared: 1 });
    expect(a.calls.length).toBe(3);
    a.crash(3);
    expect(await world.reopen({})).toEqual({ ...initial, a: 1, b: 1, shared: 1 });
  });

  test('sends a patch if a snapshot is under way, with keys that compare by identity too', async () => {
    const Link = { is: (x) => x instanceof URL, encode: String, decode: (href) => new URL(href) };
    const options = { types: { Link } };
    const visits = HashMap.from([[new URL('about:key'), 1]]);
    const ballast = range(200).map((n) => `${n}`.repeat(400));
    const { world, a } = await twoTabs(options, { ...initial, visits, ballast });
    await a.call('flush');
    a.store.edit({ visits: visits.mapValues(() => 2) });
    await nextTask();
    expect(a.calls).toEqual([]);
    a.signals.leaving();
    a.crash(1);
    expect([...(await world.reopen({}, options)).visits.values()]).toEqual([2]);
  });

  test('gives up a snapshot that it could not finish, and sends the changes as a patch', async () => {
    const { world, a } = await twoTabs();
    a.store.edit({ large: LARGE });
    for (await nextTask(); a.tasks.length; await nextTask()) a.tasks.shift()();
    expect(a.calls.map(({ kind }) => kind)).toEqual(['replace']);
    a.signals.leaving();
    a.crash(1);
    expect(world.writes.replace).toBe(0);
    expect((await world.reopen({})).large).toBe(LARGE);
  });

  test('sends the changes of a save that failed', async () => {
    const { world, a } = await twoTabs();
    a.store.edit({ a: 2 });
    await a.step('abort');
    await a.run();
    a.signals.leaving();
    a.crash(1);
    expect((await world.reopen({})).a).toBe(2);
  });

  test('writes nothing while it loads', async () => {
    const { world } = await twoTabs();
    const tab = world.open(initial);
    tab.store.edit({ b: 1 });
    await nextTask();
    tab.signals.leaving();
    expect(tab.calls.map(({ kind }) => kind)).toEqual(['load']);
  });

  test('leaves a branch, which the next tab merges before it has loaded, even after a compaction', async () => {
    const { world, a, b } = await twoTabs();
    for (const n of range(35)) await a.edit({ a: n });
    await world.settle();
    await compact(a);
    await editAndDie(b, { b: 1 });
    const next = world.open(initial);
    const seen = next.saving.loaded.then(() => next.state);
    await next.run();
    expect([await seen, next.messages]).toEqual([{ ...a.state, b: 1 }, []]);
  });

  test('leaves a branch that a full disk cannot take in, and the rest opens', async () => {
    const { world, a, b } = await twoTabs();
    await a.edit({ a: 2 });
    await editAndDie(b, { b: 1 });
    world.quota = 0;
    const next = await world.opened(initial);
    await next.saving.loaded;
    expect([next.state.a, next.saving.status]).toEqual([2, 'failed']);
    expect(next.messages).toEqual(['autosave: "app" was not saved: QuotaExceededError']);
    world.quota = Infinity;
    await next.call('flush');
    expect(next.state).toEqual({ ...initial, a: 2, b: 1 });
  });
});

describe('a tab that was frozen across a compaction', () => {
  test('merges its edit over what it missed', async () => {
    const { world, a, b } = await twoTabs();
    await compact(a);
    b.store.edit({ b: 1 });
    await nextTask();
    b.transact();
    // Its branch must outlast a further compaction.
    await compact(a);
    await world.settle();
    expect([a.state.b, b.state, b.messages]).toEqual([1, a.state, []]);
  });

  test('and dies with an edit, has it kept aside and reported once', async () => {
    const { world, a, b } = await twoTabs();
    await compact(a);
    await editAndDie(b, { b: 'lost' });
    const next = await world.opened(initial);
    expect(next.state).toEqual(a.state);
    expect(next.messages).toEqual([
      'autosave: an edit was made to a version that is gone: it is kept aside',
    ]);
    expect(next.errors[0].cause.cause).toContain('"value":"lost"');
    await compact(a);
    expect((await world.opened(initial)).messages).toEqual([]);
    expect(world.data.records.join()).toContain('lost');
  });
});

describe('a failed save', () => {
  test('goes with the next, and is not tried again by polling', async () => {
    const { world, a } = await twoTabs();
    a.store.edit({ a: 2 });
    await a.step('abort');
    await a.run();
    a.signals.changed();
    await a.run();
    expect([a.saving.status, a.messages]).toEqual([
      'failed',
      ['autosave: "app" was not saved: abort'],
    ]);
    await a.edit({ b: 2 });
    expect(a.saving.status).toBe('saved');
    expect(await world.reopen({})).toEqual({ ...initial, a: 2, b: 2 });
  });

  test('goes with an edit that was sent behind it', async () => {
    const { world, a } = await twoTabs();
    a.store.edit({ a: 2 });
    await nextTask();
    a.store.edit({ b: 2 });
    a.signals.leaving();
    await a.step('abort');
    await a.run();
    expect(await world.reopen({})).toEqual({ ...initial, a: 2, b: 2 });
  });

  test('keeps the status at saving until a later edit is stored too', async () => {
    const { a } = await twoTabs();
    a.store.edit({ a: 2 });
    await nextTask();
    a.store.edit({ a: 3 });
    await a.step();
    expect(a.saving.status).toBe('saving');
    await a.step();
    expect(a.saving.status).toBe('saved');
  });
});

describe('a migration', () => {
  const newer = () => ({ version: 1, migrate: vi.fn((state) => ({ ...state, isNew: true })) });

  test('takes the open branches in, and an older tab stops', async () => {
    const { world, a, b } = await twoTabs();
    await a.edit({ a: 2 });
    await editAndDie(b, { b: 1 });
    const options = newer();
    const next = await world.opened({ ...initial, fresh: 1 }, options);
    expect(options.migrate.mock.calls).toEqual([[{ ...initial, a: 2, b: 1 }, 0]]);
    expect(world.data.records.at(-1)).toContain('"aside":[]');
    await world.settle();
    expect([a.saving.status, a.state.isNew]).toEqual(['outdated', undefined]);
    a.store.edit({ a: 3 });
    await expect(a.call('flush')).rejects.toThrow(
      '"app" is not saved: it is stored with version 1',
    );
    expect([a.messages.length, next.messages, world.writes.exchange]).toEqual([1, [], 3]);
  });

  test('is not undone by an older tab that did not hear of it', async () => {
    const { world, a } = await twoTabs();
    const next = await world.opened(initial, newer());
    await a.edit({ a: 2 });
    expect(a.saving.status).toBe('outdated');
    await next.edit({ b: 1 });
    expect(await world.reopen({}, newer())).toEqual({ ...initial, a: 1, b: 1, isNew: true });
  });

  test('starts again if an older tab writes meanwhile, and tells that tab to stop', async () => {
    const { world, a } = await twoTabs();
    const next = world.open(initial, newer());
    await next.step();
    await a.edit({ a: 2 });
    world.messages = [];
    await next.step();
    world.deliver();
    expect(a.saving.status).toBe('outdated');
    await next.run();
    expect(next.state).toEqual({ ...initial, a: 2, isNew: true });
  });

  test('runs in an open tab, if an older one makes the first save', async () => {
    const world = new World();
    const [old, next] = [await world.opened(initial), await world.opened(initial, newer())];
    await old.edit({ a: 1 });
    await next.edit({ b: 1 });
    expect(await world.reopen({}, newer())).toEqual({ ...initial, a: 1, b: 1, isNew: true });
  });
});

describe('data that goes', () => {
  test('clear stops the other tabs, and a later tab starts anew', async () => {
    const { world, a, b } = await twoTabs({ version: 2 });
    await a.call('clear');
    await world.settle();
    expect([b.saving.status, b.state.a]).toEqual(['closed', 1]);
    expect(b.messages).toEqual(['autosave: "app" was not saved: another tab has cleared it']);
    const next = await world.opened(initial, { version: 1 });
    next.signals.changed();
    await next.edit({ b: 1 });
    expect(await world.reopen({}, { version: 1 })).toEqual({ ...initial, b: 1 });
  });

  test('clear ends a compaction that is under way', async () => {
    const { world, a } = await twoTabs();
    a.store.edit({ ballast: range(200).map((n) => `${n}`.repeat(400)) });
    await a.step();
    expect(a.tasks.length).toBe(1);
    await a.call('clear');
    expect([world.writes.replace, a.messages]).toEqual([0, []]);
  });

  test('eviction is reported, and the next save stores everything', async () => {
    const { world, a, b } = await twoTabs();
    world.evict();
    await a.edit({ shared: 1 });
    expect([a.saving.status, world.data.records]).toEqual(['failed', []]);
    await a.call('flush');
    await world.settle();
    expect([b.state, await world.reopen({})]).toEqual([a.state, { ...initial, a: 1, shared: 1 }]);
  });

  test('a tab that also saw the eviction does not take back what another has stored since', async () => {
    const { world, a, b } = await twoTabs();
    await b.edit({ b: 1 });
    world.messages = [];
    world.evict();
    for (const tab of [a, b]) tab.signals.changed();
    await world.settle();
    expect([a.saving.status, b.saving.status]).toEqual(['failed', 'failed']);
    await a.edit({ a: 2 });
    await world.settle();
    const both = { ...initial, a: 2, b: 1 };
    expect([a.state, b.state, await world.reopen({})]).toEqual([both, both, both]);
  });

  test('a tab that missed only compactions reports nothing', async () => {
    const { world, a, b } = await twoTabs();
    for (const n of range(100)) await b.edit({ b: n + 1 });
    expect(world.data.first).toBeGreaterThan(50);
    await world.settle();
    expect([a.state, a.messages]).toEqual([b.state, []]);
  });

  test.each([1, 3, 100])(
    'a tab that missed the eviction follows %i new records, and reports the state that it had',
    async (count) => {
      const { world, a } = await twoTabs();
      await a.edit({ a: 2 });
      world.evict();
      const next = await world.opened(initial);
      for (const n of range(count)) await next.edit({ b: n + 1 });
      await world.settle();
      expect(a.state).toEqual({ ...initial, b: count });
      expect(a.messages).toEqual([expect.stringContaining('has been deleted and written anew')]);
      expect(a.errors[0].cause.cause).toEqual({ ...initial, a: 2 });
    },
  );

  test.each([
    ['a compaction', compact],
    ['a large change', (tab) => tab.edit({ large: LARGE })],
  ])('clear stops a tab that slept until after %s of the new data', async (_, storeSnapshot) => {
    const { world, a, b } = await twoTabs();
    await a.call('clear');
    const next = await world.opened(initial);
    await storeSnapshot(next);
    await b.edit({ b: 'stale' });
    expect([b.saving.status, b.state]).toEqual(['closed', { ...initial, a: 1, b: 'stale' }]);
    await next.edit({ shared: 1 });
    const last = await world.opened(initial);
    expect([last.state, last.state.b, last.messages]).toEqual([next.state, 0, []]);
  });

  test.each([
    ['a later save', { a: 1 }],
    ['a first save', {}],
  ])('%s that crosses clear brings nothing back', async (_, earlier) => {
    const world = new World();
    const [a, b] = [await world.opened(initial), await world.opened(initial)];
    await b.edit(earlier);
    await a.call('clear');
    await b.edit({ b: 'stale' });
    const next = await world.opened(initial);
    expect([b.saving.status, next.state, next.messages]).toEqual(['closed', initial, []]);
    await compact(next);
    expect(world.data.records.join()).not.toContain('stale');
  });

  test('a record that is damaged under an open tab stops its writing', async () => {
    const { world, a, b } = await twoTabs();
    await a.edit({ a: 2 });
    world.data.records[1] += ' ';
    await world.settle();
    b.store.edit({ b: 1 });
    b.signals.leaving();
    await expect(b.call('flush')).rejects.toThrow('record 2 is damaged or missing');
    expect(world.data.records.length).toBe(2);
  });

  test.each([
    ['first record', false, (data) => data.records.shift() && data.first++, 'the first record'],
    ['oldest kept record', true, ({ records }) => records.shift(), 'the first record'],
    ['marker', true, ({ records }) => records.pop(), 'a part of the snapshot'],
    ['snapshot', true, ({ parts }) => parts.pop(), 'a part of the snapshot'],
  ])('the loss of the %s is an error', async (_, isCompacted, remove, what) => {
    const { world, a } = await twoTabs();
    await (isCompacted ? compact(a) : a.edit({ a: 2 }));
    remove(world.data);
    await expect(world.reopen({})).rejects.toThrow(`${what} is damaged or missing`);
  });
});
