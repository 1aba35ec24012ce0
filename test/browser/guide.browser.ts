import { once } from 'node:events';
import { createServer } from 'node:http';
import { build } from 'esbuild';
import { afterAll, afterEach, beforeEach, expect, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { examplesIn, GUIDE } from '../docs/examples.js';
import { storedTexts } from './stored-texts.js';

const MAIN = `
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
createRoot(document.querySelector('div')).render(<StrictMode><App /></StrictMode>);`;

const { outputFiles } = await build({
  stdin: { contents: examplesIn(GUIDE)[0].code + MAIN, loader: 'tsx', resolveDir: '.' },
  bundle: true,
  format: 'esm',
  jsx: 'automatic',
  write: false,
});

const server = createServer(({ url }, response) => {
  const isScript = url === '/app.js';
  response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
  response.end(
    isScript ? outputFiles[0].text : '<div></div><script type=module src=app.js></script>',
  );
}).listen(0, '127.0.0.1');
await once(server, 'listening');

const browser = await launchChromium();
afterAll(async () => {
  await browser.close();
  server.close();
});

let context;
let errors;
beforeEach(async () => {
  errors = [];
  context = await browser.newContext();
  context.on('weberror', (fault) => errors.push(fault.error()));
  context.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
});
afterEach(async () => {
  await context.close();
  expect(errors).toEqual([]);
});

const indicates = (tab, text) => tab.getByText(text, { exact: true }).waitFor();
const rows = (tab) => tab.locator('li span').allTextContents();
const button = (tab, name) => tab.getByRole('button', { name }).first();

async function openTab() {
  const tab = await context.newPage();
  await tab.goto(`http://127.0.0.1:${server.address().port}/`);
  await indicates(tab, 'Saved');
  return tab;
}

test("the guide's state survives a reload, and its search and its steps do not", async () => {
  const tab = await openTab();
  await button(tab, 'Close').click();
  await tab.getByLabel('Name of user 1').fill('Grace');
  await tab.getByLabel('Search').fill('Crash');
  await indicates(tab, 'Saved');
  await tab.reload();
  await indicates(tab, 'Saved');
  expect(await rows(tab)).toEqual(['Slow start (Grace)']);
  expect(await button(tab, 'Undo').isDisabled()).toBe(true);
});

test('two tabs follow each other, and each undoes only its own edit', async () => {
  const [first, second] = [await openTab(), await openTab()];
  await button(first, 'Close').click();
  await second.getByLabel('Name of user 1').fill('Grace');
  await indicates(first, 'Slow start (Grace)');
  await button(first, 'Undo').click();
  for (const tab of [first, second]) {
    await expect
      .poll(() => rows(tab), { timeout: 30_000 })
      .toEqual(['Crash on save (Bo)', 'Slow start (Grace)']);
  }
});

test('it saves nothing over a damaged record, and says so', async () => {
  const tab = await openTab();
  await button(tab, 'Close').click();
  await indicates(tab, 'Saved');
  const url = tab.url();
  await tab.goto(`${url}app.js`);
  const damaged = await storedTexts(tab, 'issues', '{"hashwood":1,"val');
  await tab.goto(url);
  await button(tab, 'Close').click();
  await indicates(tab, 'Not saved');
  expect(await storedTexts(tab, 'issues')).toEqual(damaged);
  expect(errors.splice(0)).toEqual([expect.stringMatching(/left as it is: .*damaged/)]);
});
