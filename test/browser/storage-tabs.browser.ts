import { describe, expect, test } from 'vitest';
import {
  devtoolsOf,
  eventually,
  isFirefox,
  keysOf,
  name,
  openTab,
  origin,
  rows,
  runnerOf,
  storedTexts,
  workerOf,
} from './storage/tabs.js';

/** Enough records for a compaction that deletes all the earlier ones. */
const MANY = keysOf('many', 100);

test('a reload gives back what was flushed, before and after a compaction', async () => {
  const tab = await openTab();
  await tab.saveEach(['a', 'b']);
  await tab.page.reload();
  await tab.start(name);
  expect(await tab.texts()).toEqual(rows('a', 'b'));
  await tab.saveEach(MANY);
  await eventually(async () => (await tab.dump(name)).log.length).toBeLessThan(MANY.length);
  await tab.page.reload();
  await tab.start(name);
  expect(await tab.texts()).toEqual(rows('a', 'b', ...MANY));
  expect(await tab.errors()).toEqual([]);
});

const MOMENTS = [
  'when all is saved',
  'during a save',
  'as a compaction begins',
  'amid a compaction',
  'as a whole save begins',
  'amid a whole save',
];

describe.each(['close', 'reload', 'navigation'])('with no flush before a %s', (exit) => {
  test.each(MOMENTS)('an edit made %s is kept', async (moment) => {
    const tab = await openTab();
    await tab.save('a');
    await Promise.all([
      new Promise((resolve) => tab.page.once(exit === 'close' ? 'close' : 'load', resolve)),
      tab.page.evaluate(`void setTimeout(() => app.editAndLeave('${moment}', '${exit}'))`),
    ]);
    const stored = await storedTexts();
    expect(Object.keys(stored).sort()).toEqual(['a', 'first', 'last']);
  });
});

const departures = {
  close: (page) => page.close(),
  reload: (page) => page.reload(),
  navigation: (page) => page.goto(`${origin}/away`),
};

test.each(Object.keys(departures))(
  'an edit in the pagehide listener of a %s is kept',
  async (exit) => {
    const tab = await openTab();
    await tab.save('a');
    await tab.page.evaluate(`addEventListener('pagehide', () => app.edit('last'))`);
    await departures[exit](tab.page);
    await eventually(storedTexts).toEqual(rows('a', 'last'));
  },
);

test('edits in the visibilitychange listeners of a close are kept', async () => {
  const tab = await openTab();
  await tab.save('a');
  await tab.page.evaluate(
    `document.addEventListener('visibilitychange', () => app.edit('hidden'))`,
  );
  await tab.page.evaluate(`addEventListener('visibilitychange', () => app.edit('later'))`);
  await tab.page.close();
  await eventually(storedTexts).toEqual(rows('a', 'hidden', 'later'));
});

test.each(MOMENTS.slice(2))(
  'a tab that is hidden %s, and stays open, goes on saving',
  async (moment) => {
    const tab = await openTab();
    await tab.save('a');
    await tab.editAndLeave(moment, 'stay');
    await tab.save('b');
    expect(await tab.errors()).toEqual([]);
    expect(await storedTexts()).toEqual(await tab.texts());
  },
);

test('three tabs and a worker that race end equal, with every edit and their own rows', async () => {
  const first = await openTab();
  const untouched = keysOf('old', 20);
  await first.saveEach(untouched);
  const worker = workerOf(first);
  await worker.start(name);
  const writers = [first, await openTab(), await openTab(), worker];
  for (const writer of writers) await writer.rememberRows();

  const keys = writers.map((_, at) => keysOf(`writer ${at}, row `, 60));
  await Promise.all(writers.map((writer, at) => writer.race(keys[at])));

  const stored = await storedTexts();
  expect(stored).toEqual({ ...rows(...untouched, ...keys.flat()), shared: stored.shared });
  expect(keys.map((own) => own.at(-1))).toContain(stored.shared);
  for (const writer of writers) {
    await eventually(writer.texts).toEqual(stored);
    await eventually(writer.status).toBe('saved');
    expect(await writer.replacedRows()).toEqual([]);
    expect(await writer.errors()).toEqual([]);
  }
});

test('a tab follows another whose messages are all lost', async () => {
  const [writer, reader] = [await openTab(), await openTab()];
  await writer.page.evaluate('void (BroadcastChannel.prototype.postMessage = () => {})');
  await writer.save('a');
  await eventually(reader.texts).toEqual(rows('a'));
});

test('a tab with an older version stops writing, and one that opens later loads nothing', async () => {
  const old = await openTab(1);
  await old.save('a');
  const current = await openTab(2);
  await eventually(old.status).toBe('outdated');
  const before = await current.dump(name);
  await expect(old.save('b')).rejects.toThrow('stored with version 2');
  expect(await old.errors()).toEqual([expect.stringContaining('stored with version 2')]);
  await expect(openTab(1)).rejects.toThrow('stored with version 2');
  expect(await current.dump(name)).toEqual(before);
  expect(await storedTexts(2)).toEqual({ a: 'a', migrated: 'from 1' });
});

test('clear() stops the other tab, which brings nothing back', async () => {
  const [clearing, other] = [await openTab(), await openTab()];
  await other.save('a');
  await clearing.clear();
  await eventually(other.status).toBe('closed');
  expect(await other.errors()).toEqual([expect.stringContaining('another tab has cleared it')]);
  await expect(other.save('b')).rejects.toThrow('another tab has cleared it');
  const later = await openTab();
  expect(await later.texts()).toEqual({});
  await later.save('c');
  expect(await storedTexts()).toEqual(rows('c'));
});

test.skipIf(isFirefox)('a tab that is frozen across a compaction catches up', async () => {
  const [frozen, busy] = [await openTab(), await openTab()];
  await frozen.save('a');
  await frozen.rememberRows();
  await frozen.page.evaluate(`
    document.addEventListener('freeze', () => app.edit('on freezing'));
    document.addEventListener('resume', () => {
      globalThis.onResuming = app.texts();
      app.edit('on resuming');
    });`);
  const devtools = await devtoolsOf(frozen);
  await devtools.send('Page.setWebLifecycleState', { state: 'frozen' });
  await eventually(busy.texts).toEqual(rows('a', 'on freezing'));
  const [lastSeen] = (await busy.dump(name)).log.at(-1);
  await busy.saveEach(MANY);
  await eventually(async () => (await busy.dump(name)).log[1][0]).toBeGreaterThan(lastSeen);
  await devtools.send('Page.setWebLifecycleState', { state: 'active' });

  const all = rows('a', 'on freezing', ...MANY, 'on resuming');
  await eventually(frozen.texts).toEqual(all);
  await eventually(busy.texts).toEqual(all);
  expect(await frozen.page.evaluate('onResuming')).toEqual(rows('a', 'on freezing'));
  expect(await frozen.replacedRows()).toEqual([]);
  expect([...(await frozen.errors()), ...(await busy.errors())]).toEqual([]);
});

test('a page comes back from the back-and-forward cache, and catches up', async () => {
  const [other, tab] = [await openTab(), await openTab()];
  await tab.save('a');
  await tab.rememberRows();
  const run = await runnerOf(tab);
  await run(`addEventListener('pageshow', (event) => (globalThis.wasCached = event.persisted))`);
  await run(`void setTimeout(() => (app.edit('last'), location.assign('/away')))`);
  await eventually(() => run('document.title')).toBe('Away');
  await other.saveEach(MANY);
  await run('history.back()');
  await eventually(() => run('typeof app')).toBe('object');
  expect(await run('globalThis.wasCached')).toBe(true);
  await eventually(() => run('app.texts()')).toEqual(rows('a', 'last', ...MANY));
  await run(`app.save('back')`);
  await eventually(other.texts).toEqual(rows('a', 'last', ...MANY, 'back'));
  expect(await run('[app.errors(), app.replacedRows()]')).toEqual([[], []]);

  await run('history.forward()');
  await eventually(() => run('document.title')).toBe('Away');
  expect(await storedTexts()).toEqual(rows('a', 'last', ...MANY, 'back'));
});
