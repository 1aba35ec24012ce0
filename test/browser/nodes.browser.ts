import { buildSync } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';

// One holey node makes writes thirty times slower, and which arrays are holey differs between V8s.
test('every node is a packed array', async () => {
  const browser = await launchChromium('--js-flags=--allow-natives-syntax');
  onTestFinished(() => browser.close());
  const { outputFiles } = buildSync({
    entryPoints: ['test/browser/nodes.js'],
    bundle: true,
    globalName: 'loaded',
    write: false,
  });
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  const found = await page.evaluate(`[...loaded.samples()].map(([name, arrays]) => ({
    name,
    arrays: arrays.length,
    holey: arrays.filter((array) => %HasHoleyElements(array)).length,
  }))`);
  expect(found.length).toBeGreaterThan(100);
  expect(found.filter(({ arrays, holey }) => holey || !arrays)).toEqual([]);
});
