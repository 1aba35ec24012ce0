import cities from 'all-the-cities';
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
const found = () => page.getByRole('status').last().textContent();
const click = (name) => page.getByRole('button', { name, exact: true }).click();
const scrollTo = (top) => labelled('Cities').evaluate((list, top) => list.scrollTo({ top }), top);
const saved = () => page.evaluate(() => JSON.parse(localStorage.getItem('hashwood-demo')).value);

async function totalOf(country) {
  const bar = page.locator('li', { has: labelled(`Name of the country ${country}`) });
  return Number((await bar.textContent()).replace(/\D/g, ''));
}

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
    /^\d+\.\d msatlas\/cityEdited/,
  );
  await labelled('Search').fill('');
  expect(await firstCity()).toBe('Oslo');
  await click('Undo');
  expect([await firstCity(), await totalOf('Norway')]).toEqual([largest, people]);
  await click('Redo');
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
  expect([await found(), await page.locator('img').count()]).toEqual(['1 found', 0]);
});

test('a renamed country shows in the rows, the search and the totals, until it is undone', async () => {
  const countryOfFirst = () => page.locator('tbody td').nth(1).textContent();
  await labelled('Search').fill('china');
  const [matches, people] = [await found(), await totalOf('China')];
  await type('Name of the country China', 'Zhōngguó');
  expect(await found()).not.toBe(matches);
  await labelled('Search').fill('zhongguo');
  expect([await firstCity(), await countryOfFirst(), await totalOf('Zhōngguó')]).toEqual([
    'Shanghai',
    'Zhōngguó',
    people,
  ]);
  await click('Undo');
  expect(await labelled('Name of Shanghai').count()).toBe(0);
  await labelled('Search').fill('china');
  expect([await found(), await countryOfFirst(), await saved()]).toEqual([matches, 'China', []]);
});

test('only the change is saved, and after a reload it can still be undone', async () => {
  await type('Name of the country China', 'Cathay');
  expect(await saved()).toEqual([
    { op: 'replace', path: ['countries', 'CN', 'name'], value: 'Cathay', previous: 'China' },
  ]);
  await page.reload();
  expect(await page.locator('tbody tr').first().textContent()).toContain('Cathay');
  await click('Undo');
  expect(await page.locator('tbody tr').first().textContent()).toContain('China');
});

test('the table scrolls to its last row with few rows in the page, and a search starts at the top', async () => {
  await scrollTo(1e9);
  const last = page.locator(`tr[aria-rowindex="${cities.length + 1}"]`);
  const { name } = cities
    .filter((city) => !city.population)
    .sort((a, b) => a.country.localeCompare(b.country) || a.cityId - b.cityId)
    .at(-1);
  expect(await last.locator('input').first().inputValue()).toBe(name);
  const [row, list] = [await last.boundingBox(), await labelled('Cities').boundingBox()];
  expect(row.y + row.height).toBeCloseTo(list.y + list.height, 0);
  expect(await page.locator('tr').count()).toBeLessThan(40);
  await labelled('Search').fill('a');
  expect(await firstCity()).toBe('Shanghai');
});

test('an edit is kept when its row scrolls away', async () => {
  await labelled('Name of Shanghai').fill('Hu');
  await scrollTo(50_000);
  await labelled('Name of Shanghai').waitFor({ state: 'detached' });
  expect(await saved()).toMatchObject([{ value: 'Hu', previous: 'Shanghai' }]);
});

test('Tab goes on past the rows that were first rendered', async () => {
  await labelled('Name of Shanghai').focus();
  for (let stop = 0; stop < 3 * 30; stop++) await page.keyboard.press('Tab');
  expect(await page.locator('tr:focus-within').getAttribute('aria-rowindex')).toBe('32');
});

test('edits that the demo of 1.0.0 saved still open, and outlast the next save', async () => {
  const text =
    '{"hashwood":1,"value":[' +
    '{"op":"replace","path":[["NO",3143244],"name"],"value":"Christiania","previous":"Oslo"},' +
    '{"op":"replace","path":[["NO",3143244],"population"],"value":90000000,"previous":580000},' +
    '{"op":"remove","path":[["CN",1796236]],"previous":{"name":"Shanghai","population":22315474}}]}';
  await page.evaluate((text) => localStorage.setItem('hashwood-demo', text), text);
  await page.reload();
  await type('Name of the country Norway', 'Norge');
  await page.reload();
  expect([
    await firstCity(),
    await labelled('Population of Christiania').inputValue(),
    await labelled('Name of Shanghai').count(),
    await page.getByRole('alert').count(),
  ]).toEqual(['Christiania', '90,000,000', 0, 0]);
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
