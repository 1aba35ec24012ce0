/** The tabs of an ordinary Firefox. Playwright needs a build of its own, so Puppeteer drives it. */
import { launch } from 'puppeteer-core';

export async function startBrowser({ folder }) {
  const browser = await launch({
    browser: 'firefox',
    executablePath: process.env.FIREFOX_PATH,
    userDataDir: folder,
    extraPrefsFirefox: { 'dom.allow_scripts_to_close_windows': true },
  });
  return {
    async open(url) {
      const page = await browser.newPage();
      await page.goto(url);
      return page;
    },
    close: () => browser.close(),
  };
}
