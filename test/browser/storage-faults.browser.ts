import { describe, expect, test } from 'vitest';
import {
  blankTab,
  devtoolsOf,
  eventually,
  isFirefox,
  name,
  openTab,
  origin,
  rows,
  storedTexts,
} from './storage/tabs.js';

/** Gives the function that lifts the limit. */
async function limitQuota(quotaSize) {
  const devtools = await devtoolsOf(await blankTab());
  await devtools.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize });
  return () => devtools.send('Storage.overrideQuotaForOrigin', { origin });
}

describe.skipIf(isFirefox)('over the quota', () => {
  test.each([
    ['patch', 300_000],
    ['whole state', 900_000],
  ])('a %s is refused and reported, and goes with the next save', async (_, length) => {
    const tab = await blankTab();
    const lift = await limitQuota(200_000);
    await tab.start(name);
    await tab.save('a');
    const before = await tab.dump(name);
    await tab.editWithNoise('large', length);
    await expect(tab.flush()).rejects.toThrow(/was not saved.*quota/i);
    expect(await tab.status()).toBe('failed');
    expect((await tab.errors())[0]).toMatch(/was not saved.*quota/i);
    expect(await tab.dump(name)).toEqual(before);

    await lift();
    await tab.save('b');
    expect(await tab.status()).toBe('saved');
    const numbers = (await tab.dump(name)).log.slice(1).map(([number]) => number);
    expect(numbers).toEqual(numbers.map((_, at) => numbers[0] + at));
    const { large } = await tab.texts();
    expect(large).toHaveLength(length);
    expect(await storedTexts()).toEqual({ ...rows('a', 'b'), large });
  });
});

const deletions = {
  deleteDatabase: async () => (await blankTab()).deleteDatabase(name),
  'clearing site data': async () => {
    const devtools = await devtoolsOf(await blankTab());
    await devtools.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
  },
};

describe.each(isFirefox ? ['deleteDatabase'] : Object.keys(deletions))('after %s', (way) => {
  test('an open tab reports it, and its next save stores everything', async () => {
    const tab = await openTab();
    await tab.saveEach(['a', 'b']);
    await deletions[way]();
    await eventually(tab.errors).toContainEqual(expect.stringContaining('has been deleted'));
    expect(await tab.status()).toBe('failed');
    expect(await tab.dump(name)).toEqual({ log: [], parts: [] });
    await tab.save('c');
    expect(await tab.status()).toBe('saved');
    expect(await storedTexts()).toEqual(rows('a', 'b', 'c'));
  });

  test('two tabs that go on editing lose nothing', async () => {
    const tabs = [await openTab(), await openTab()];
    await tabs[0].save('a');
    await eventually(tabs[1].texts).toEqual(rows('a'));
    await deletions[way]();
    await Promise.all(tabs.map((tab, at) => tab.edit(`tab ${at}`)));
    for (const tab of tabs) await eventually(() => tab.flush().then(() => true)).toBe(true);
    const all = rows('a', 'tab 0', 'tab 1');
    for (const tab of tabs) await eventually(tab.texts).toEqual(all);
    expect(await storedTexts()).toEqual(all);
  });
});

test('an edit is not appended to a database that was deleted unnoticed', async () => {
  const tab = await openTab();
  await tab.save('a');
  await tab.editOnReopening(name);
  await eventually(() => tab.flush().then(() => true)).toBe(true);
  expect(await storedTexts()).toEqual(rows('a', 'hurried'));
});

test('an open tab does not block an upgrade, and then stops writing', async () => {
  const [tab, newer] = [await openTab(), await blankTab()];
  await tab.save('a');
  const before = await newer.dump(name);
  await newer.upgradeDatabase(name);
  await expect(tab.save('b')).rejects.toThrow('stored with a newer layout');
  expect(await tab.status()).toBe('outdated');
  await expect(newer.start(name)).rejects.toThrow('stored with a newer layout');
  expect(await newer.dump(name)).toEqual(before);
});

const harms = {
  changed: (text) => `${text.slice(0, -3)}#${text.slice(-2)}`,
  cut: (text) => text.slice(0, -3),
  'not text': () => ({ text: 1 }),
  missing: () => null,
};

test.each(Object.keys(harms))(
  'whichever value is %s, loading says so and writes nothing',
  async (harm) => {
    const tab = await openTab();
    await tab.save('a');
    await tab.editWithNoise('large', 600_000);
    await tab.saveEach(['b', 'c', 'd']);
    const texts = await tab.texts();
    await tab.page.reload();
    const sound = await tab.dump(name);
    expect(sound.log.length).toBeGreaterThan(4);
    expect(sound.parts.length).toBeGreaterThan(1);

    for (const store of ['log', 'parts']) {
      for (const [key, text] of sound[store]) {
        await tab.overwrite(name, store, key, harms[harm](text));
        const harmed = await tab.dump(name);
        const what = store === 'log' ? 'record' : 'part';
        const message = new RegExp(
          `was not loaded, and is left as it is: .*${what}.* is damaged or missing`,
        );
        await expect(tab.start(name), `${store} ${key}`).rejects.toThrow(message);
        await expect(tab.save(`over ${store} ${key}`)).rejects.toThrow(message);
        expect(await tab.status()).toBe('failed');
        expect(await tab.dump(name)).toEqual(harmed);
        await tab.overwrite(name, store, key, text);
      }
    }
    expect(await storedTexts()).toEqual(texts);
  },
);

test('a record so large that the browser keeps it in a file is read back by the next save', async () => {
  const tab = await openTab();
  // Beside this, no record below makes a compaction due.
  await tab.editWithNoise('ballast', 3_000_000);
  await tab.flush();
  for (const key of ['a', 'b', 'c', 'd', 'e', 'f']) {
    await tab.editWithNoise(`large ${key}`, 200_000);
    await tab.flush();
    await tab.save(key);
  }
  expect(await tab.errors()).toEqual([]);
  expect(Object.keys(await storedTexts())).toHaveLength(13);
});
