import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blocksIn, filesIn, moduleFor } from './examples.js';

const MAIN_PATH = ['README.md', 'docs/guide.md', 'docs/reducers.md', 'docs/selectors.md'];

test('the main path is under 6,000 words, with its code', () => {
  const words = MAIN_PATH.flatMap((page) => readFileSync(page, 'utf8').match(/\S+/g));
  expect(words.length).toBeLessThan(6000);
});

test("the README's tables, from which the site is made, list every page", () => {
  const rows = readFileSync('README.md', 'utf8').matchAll(/^\| \[[^\]]+\]\((docs\/\S+?)\) +\|/gm);
  expect(Array.from(rows, ([, page]) => page).sort()).toEqual(filesIn('docs', '.md'));
});

const LIST = blocksIn('docs/reducers.md').find(
  ({ heading }) => heading === 'A saved, optimistic, sorted list',
);
const { openList } = await import(moduleFor(LIST));

/** Opens the list over `texts`, with a server whose answers the test gives. */
function listOver(texts) {
  const requests = [];
  const put = () => new Promise((accept, refuse) => requests.push({ accept, refuse }));
  const storage = {
    getItem: (key) => texts.get(key),
    setItem: (key, text) => texts.set(key, text),
    removeItem: (key) => texts.delete(key),
  };
  const list = openList(put, { storage });
  return { ...list, requests, titles: () => list.getRows().toArray(([, issue]) => issue.title) };
}

const slow = { id: 'a', title: 'Slow', priority: 2 };
const crash = { id: 'b', title: 'Crash', priority: 1 };

test('the list shows edits at once and in order, and saves only what the server accepted', async () => {
  const texts = new Map();
  const list = listOver(texts);
  await list.saving.loaded;
  const answers = [list.save(slow), list.save(crash)];
  list.save({ id: 'c', title: 'Waits', priority: 3 });
  expect(list.titles()).toEqual(['Crash', 'Slow', 'Waits']);
  list.requests[1].refuse(new Error('Forbidden'));
  list.requests[0].accept({ ...slow, title: 'Slow start' });
  await Promise.all([answers[0], expect(answers[1]).rejects.toThrow('Forbidden')]);
  expect(list.titles()).toEqual(['Slow start', 'Waits']);
  await list.saving.close();

  const reopened = listOver(texts);
  reopened.save(crash);
  await reopened.saving.loaded;
  expect(reopened.titles()).toEqual(['Crash', 'Slow start']);
  await reopened.saving.close();
});

test('fetched rows replace the old ones, and leave an edit that waits', async () => {
  const list = listOver(new Map());
  await list.saving.loaded;
  list.dispatch({ type: 'fetched', issues: [slow, crash] });
  list.save({ ...slow, title: 'Slow start' });
  list.dispatch({ type: 'fetched', issues: [slow] });
  expect(list.titles()).toEqual(['Slow start']);
  await list.saving.close();
});
