/** Opens the tabs of one test file. They are Firefox's if FIREFOX_PATH names it. */
import { randomUUID } from 'node:crypto';
import { afterAll, afterEach, beforeEach, expect } from 'vitest';
import { newProfile, serve } from './site.js';

export const isFirefox = Boolean(process.env.FIREFOX_PATH);
const { startBrowser } = await (isFirefox ? import('./firefox.js') : import('./chromium.js'));

const profile = newProfile();
const site = await serve('app.js');
const browser = await startBrowser(profile, site.origin);
const pages = [];

export const { origin } = site;
/** The name under which the running test saves. */
export let name;

beforeEach(() => {
  name = randomUUID();
});
afterEach(async () => {
  for (const page of pages.splice(0)) if (!page.isClosed()) await page.close();
});
afterAll(async () => {
  await browser.close();
  site.close();
  profile.remove();
});

/** A tab that has not started saving. */
export async function blankTab() {
  const page = await browser.open(`${origin}/`);
  pages.push(page);
  return tabOf(page);
}

export async function openTab(version) {
  const tab = await blankTab();
  await tab.start(name, version);
  return tab;
}

/** What a new tab loads, which must come with no error. */
export async function storedTexts(version) {
  const tab = await openTab(version);
  const texts = await tab.texts();
  expect(await tab.errors()).toEqual([]);
  await tab.page.close();
  return texts;
}

/** Has `page`, and each method of `app` in app.js. */
function tabOf(page) {
  const call = (method, ...given) =>
    page.evaluate(([method, given]) => globalThis.app[method](...given), [method, given]);
  return remote(call, { page });
}

export const workerOf = (tab) => remote((...call) => tab.inWorker(...call), {});

function remote(call, own) {
  const get = (_, key) => (key === 'then' ? undefined : (own[key] ?? call.bind(undefined, key)));
  return new Proxy({}, { get });
}

export const devtoolsOf = ({ page }) => page.context().newCDPSession(page);

/** Evaluates in whatever the tab shows. Playwright loses track of a page that comes from the cache. */
export async function runnerOf(tab) {
  if (isFirefox) return (expression) => tab.page.evaluate(expression);
  const devtools = await devtoolsOf(tab);
  return async (expression) => {
    const options = { expression, awaitPromise: true, returnByValue: true };
    return (await devtools.send('Runtime.evaluate', options)).result.value;
  };
}

/** Asks until the answer is right. The limit is only there to end a test that has failed. */
export const eventually = (ask) => expect.poll(() => ask(), { timeout: 60_000, interval: 25 });

export const keysOf = (prefix, length) => Array.from({ length }, (_, at) => `${prefix}${at}`);
/** The texts of rows that were saved with no text of their own. */
export const rows = (...keys) => Object.fromEntries(keys.map((key) => [key, key]));
