/** Kills Chromium while it saves, starts it again on the same profile, and checks what opens. */
import { setTimeout as sleep } from 'node:timers/promises';
import { launchOnProfile } from './chromium.js';
import { newProfile, serve } from './site.js';

/** What sets off each kill in turn, and the most milliseconds that may pass until it. */
const TRIGGERS = [
  { isMet: (news) => news.begun === 'snapshot', delay: 0 },
  { isMet: (news) => news.flushed, delay: 0 },
  { isMet: (news) => news.begun === 'snapshot', delay: 40 },
  { isMet: (news) => news.flushed, delay: 400 },
];

/**
 * Gives a report for each kill. `during` is the write that had begun and was not heard to end,
 * `flushed` the last step known to be stored, and `step` the one that opened. `isWhole` says that
 * every row was as at that step.
 */
export async function* killRepeatedly(count) {
  const site = await serve('writer.js');
  const profile = newProfile();
  let browser;
  try {
    let last;
    for (let kills = 0; ; kills++) {
      browser = await launchOnProfile(profile);
      const [page] = browser.pages();
      const heard = listenTo(page);
      await page.goto(site.origin);
      const opened = await page.evaluate('load()');
      if (last) yield { ...last, ...opened };
      if (kills === count) return;
      const kill = await killerOf(browser, page);
      const { isMet, delay } = TRIGGERS[kills % TRIGGERS.length];
      const isDue = (news) => isMet(news) || news.error;
      await Promise.all([
        page.waitForEvent('console', {
          predicate: (line) => isDue(newsOf(line)),
          timeout: 100_000,
        }),
        page.evaluate('void write()'),
      ]);
      if (delay) await sleep(Math.random() * delay);
      await kill();
      last = summaryOf(heard, opened.step);
    }
  } finally {
    await browser?.close();
    site.close();
    profile.remove();
  }
}

export const isSound = ({ isWhole, step, flushed, errors }) =>
  isWhole && step >= flushed && !errors.length;

const newsOf = (line) => (line.type() === 'log' ? JSON.parse(line.text()) : {});

function listenTo(page) {
  const heard = [];
  page.on('console', (line) => heard.push(newsOf(line)));
  return heard;
}

/** Playwright makes the browser the leader of a process group, which one signal ends at once. */
async function killerOf(browser, page) {
  const devtools = await browser.browser().newBrowserCDPSession();
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
  const { id } = processInfo.find(({ type }) => type === 'browser');
  return () => {
    const closed = page.context().waitForEvent('close', { timeout: 0 });
    process.kill(-id, 'SIGKILL');
    return closed;
  };
}

function summaryOf(heard, firstStep) {
  const count = (event, kind) => heard.filter((news) => news[event] === kind).length;
  const isOpen = (kind) => count('begun', kind) > count('ended', kind);
  return {
    during: ['snapshot', 'patch'].find(isOpen) ?? 'no write',
    flushed: heard.findLast((news) => news.flushed)?.flushed ?? firstStep,
    snapshots: count('ended', 'snapshot'),
    errors: heard.flatMap((news) => news.error ?? []),
  };
}
