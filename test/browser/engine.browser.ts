import { buildSync } from 'esbuild';
import { renderToString } from 'react-dom/server';
import { afterAll, expect, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { fingerprint, list } from './page.js';

const browser = await launchChromium();
afterAll(() => browser.close());

const { outputFiles } = buildSync({
  entryPoints: ['test/browser/page.js'],
  bundle: true,
  globalName: 'loaded',
  write: false,
});

async function open(html = '') {
  const page = await browser.newPage();
  await page.setContent(`<div id="root">${html}</div>`);
  await page.addScriptTag({ content: outputFiles[0].text });
  return page;
}

test("hashes and iteration order match Node's", async () => {
  expect(await (await open()).evaluate('loaded.fingerprint()')).toBe(fingerprint());
});

test('a HashMap rendered on the server hydrates, where another order would not', async () => {
  async function mismatches(html) {
    const page = await open(html);
    await page.evaluate(`
      globalThis.faults = 0;
      void loaded.hydrateRoot(root, loaded.list, { onRecoverableError: () => faults++ });`);
    await page.waitForFunction(
      `Object.keys(root.firstChild).some((name) => name.startsWith('__react'))`,
    );
    await page.evaluate('new Promise((resolve) => requestIdleCallback(resolve))');
    return page.evaluate('faults');
  }
  const html = renderToString(list);
  expect(await mismatches(html)).toBe(0);
  expect(await mismatches(html.replace(/(<li>\d+<\/li>)(<li>\d+<\/li>)/, '$2$1'))).toBeGreaterThan(
    0,
  );
});

test('the console shows entries', async () => {
  const page = await open();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Runtime.enable');
  await devtools.send('Runtime.setCustomObjectFormatterEnabled', { enabled: true });
  const { result } = await devtools.send('Runtime.evaluate', {
    expression: `loaded.installFormatters(), loaded.List.of('rook', undefined, [1])`,
    generatePreview: true,
  });
  expect(result.customPreview.header).toContain('List(3)');
  const body = await devtools.send('Runtime.callFunctionOn', {
    objectId: result.customPreview.bodyGetterId,
    functionDeclaration: 'function () { return this(); }',
    returnByValue: true,
  });
  expect(JSON.stringify(body.result.value)).toMatch(/0: .*rook.*1: .*undefined.*2: .*Array\(1\)/);
});

test('iterators have the helpers of the engine', async () => {
  expect(
    await (await open()).evaluate('loaded.List.of(1, 2).values().map(String).toArray()'),
  ).toEqual(['1', '2']);
});

test("the engine's Temporal values are keys, and one type with a polyfill's", async () => {
  const results = await (
    await open()
  ).evaluate(`{
    const { defineTemporalTypes, HashMap, parse, Polyfill, SortedSet, stringify } = loaded;
    defineTemporalTypes(Polyfill);
    defineTemporalTypes(Temporal);
    const texts = {
      Instant: '2026-01-01T00:00Z', ZonedDateTime: '2026-01-01T09:00[Asia/Tokyo]', PlainDate: '2026-01-01',
      PlainTime: '09:00', PlainDateTime: '2026-01-01T09:00', PlainYearMonth: '2026-01', PlainMonthDay: '02-29', Duration: 'P1M',
    };
    const valuesOf = (from) => Object.entries(texts).map(([name, text]) => from[name].from(text));
    const map = parse(stringify(HashMap.from(valuesOf(Temporal).map((key, i) => [key, i]))));
    [
      Temporal.PlainDate !== Polyfill.PlainDate,
      ...[Temporal, Polyfill].map((from) => valuesOf(from).map((key) => map.get(key)).join('')),
      SortedSet.of(Temporal.PlainDate.from('+010000-01-01'), Polyfill.PlainDate.from('9999-01-01')).first().year,
    ];
  }`);
  expect(results).toEqual([true, '01234567', '01234567', 9999]);
});
