/** Opens the tabs of one test file. They are Firefox's if FIREFOX_PATH names it. */
import { randomUUID } from 'node:crypto';
import { afterAll, afterEach, beforeEach, expect } from 'vitest';
import { newProfile, serve, startChromium, startFirefox } from './site.js';

const { FIREFOX_PATH } = process.env;
export const isFirefox = Boolean(FIREFOX_PATH);

const profile = newProfile();
const site = await serve('app.js');
const browser = await (isFirefox ? startFirefox(profile, FIREFOX_PATH) : startChromium(profile));
const opener = browser.pages()[0] ?? (await browser.newPage());
await opener.goto(`${site.origin}/away`);

export const { origin } = site;
/** The name under which the running test saves. */
export let name;

beforeEach(() => {
  name = randomUUID();
});
afterEach(async () => {
  for (const page of browser.pages()) if (page !== opener) await page.close();
});
afterAll(async () => {
  await browser.close();
  site.close();
  profile.remove();
});

/** A tab that has not started saving. A script opens it, so that a script may close it. */
export async function blankTab() {
  const [page] = await Promise.all([
    browser.waitForEvent('page'),
    opener.evaluate(`void open('/', '', 'noopener')`),
  ]);
  await page.waitForFunction('globalThis.app', undefined, { polling: 20 });
  if (!isFirefox) await allowHiding(page);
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

export const devtoolsOf = (tab) => browser.newCDPSession(tab.page);

/** Playwright keeps each page visible, so that it is never hidden or frozen. Only its own session can undo that. */
function allowHiding(page) {
  const session = page._connection.toImpl(page).delegate._mainFrameSession._client;
  return session.send('Emulation.setFocusEmulationEnabled', { enabled: false });
}

/** Asks until the answer is right. The limit is only there to end a test that has failed. */
export const eventually = (ask) => expect.poll(() => ask(), { timeout: 60_000, interval: 25 });

export const keysOf = (prefix, length) => Array.from({ length }, (_, at) => `${prefix}${at}`);
/** The texts of rows that were saved with no text of their own. */
export const rows = (...keys) => Object.fromEntries(keys.map((key) => [key, key]));
