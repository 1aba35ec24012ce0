/** The tabs of a Chromium that hides, freezes and caches its pages as a user's does. */
import { chromium } from 'playwright-core';
import { chromiumOptions } from '../../../scripts/chromium.js';

export function launchOnProfile({ folder }) {
  return chromium.launchPersistentContext(folder, {
    ...chromiumOptions(),
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
  });
}

export async function startBrowser(profile, origin) {
  const browser = await launchOnProfile(profile);
  const [opener] = browser.pages();
  await opener.goto(`${origin}/away`);
  return {
    /** A script opens the tab, so that a script may close it. */
    async open(url) {
      const [page] = await Promise.all([
        browser.waitForEvent('page'),
        opener.evaluate((url) => void open(url, '', 'noopener'), url),
      ]);
      await page.waitForURL(url);
      await allowHiding(page);
      return page;
    },
    close: () => browser.close(),
  };
}

/** Playwright keeps each page visible, which only its own, private session can undo. */
function allowHiding(page) {
  const session = page._connection.toImpl(page).delegate._mainFrameSession._client;
  return session.send('Emulation.setFocusEmulationEnabled', { enabled: false });
}
