import { afterAll, afterEach, beforeEach, expect, test } from 'vitest';
import { serveDemo } from '../../docs/examples/demo/serve.js';
import { launchChromium } from '../../scripts/chromium.js';

const [browser, demo] = await Promise.all([launchChromium(), serveDemo(0)]);
afterAll(() => Promise.all([browser.close(), demo.close()]));

let page;
let errors;
beforeEach(async () => {
  errors = [];
  page = await browser.newPage({ viewport: { width: 1200, height: 770 } });
  page.on('pageerror', (error) => errors.push(error));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(demo.url);
  // The page counts as loaded before it has fetched the cities and read the saved edits.
  await labelled('Search').waitFor();
});
afterEach(async () => {
  await page.close();
  expect(errors).toEqual([]);
});

const labelled = (label) => page.getByLabel(label, { exact: true });
const firstCity = () => page.locator('tbody input').first().inputValue();
const totalOf = async (country) =>
  Number(
    (await labelled('Totals').locator('li', { hasText: country }).textContent()).replace(/\D/g, ''),
  );

async function type(label, text) {
  await labelled(label).fill(text);
  await labelled(label).press('Enter');
}

test('an edit moves the table and the totals, shows its patch, and can be undone and redone', async () => {
  const [largest, people] = [await firstCity(), await totalOf('Norway')];
  await labelled('Search').fill('norway');
  const oslo = Number((await labelled('Population of Oslo').inputValue()).replaceAll(',', ''));
  await type('Population of Oslo', '90,000,000');
  expect(await totalOf('Norway')).toBe(people - oslo + 9e7);
  expect(await labelled('Patch').textContent()).toMatch(
    /"replace",\n "path":.*"population"\],\n "value":90000000,/,
  );
  expect(await labelled('Time of the last action').textContent()).toMatch(
    /^\d+\.\d mscities\/edited/,
  );
  await labelled('Search').fill('');
  expect(await firstCity()).toBe('Oslo');
  await page.getByText('Undo').click();
  expect([await firstCity(), await totalOf('Norway')]).toEqual([largest, people]);
  await page.getByText('Redo').click();
  expect(await firstCity()).toBe('Oslo');
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
});

test('edits outlast a reload, and typed text stays text', async () => {
  const markup = '<img src=x onerror="document.title=1"> & "$HashMap"';
  await labelled(`Remove ${await firstCity()}`).click();
  await type(`Name of ${await firstCity()}`, markup);
  await page.reload();
  expect(await firstCity()).toBe(markup);
  await labelled('Search').fill('<img');
  expect([
    await page.getByRole('status').last().textContent(),
    await page.locator('img').count(),
  ]).toEqual(['1 found', 0]);
});

test('a population that is no number is not stored', async () => {
  const label = `Population of ${await firstCity()}`;
  const before = await labelled(label).inputValue();
  await type(label, '1.5');
  await labelled('Search').focus();
  expect([await labelled(label).inputValue(), await page.getByText('Undo').isDisabled()]).toEqual([
    before,
    true,
  ]);
});

test('saved edits that cannot be read are reported, and kept', async () => {
  await page.evaluate(() => localStorage.setItem('hashwood-demo', '{"hashwood":9}'));
  await page.reload();
  expect(await page.getByRole('alert').textContent()).toMatch(/version 9 is newer/);
  expect(await page.evaluate(() => Object.values(localStorage))).toEqual(['{"hashwood":9}']);
});
