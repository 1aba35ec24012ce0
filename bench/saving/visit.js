/** One run of a browser over a profile on disk, with one library's page open. */
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { chromiumOptions } from '../../scripts/chromium.js';

/** Milliseconds. A browser that has just started is busy. */
const SETTLE = 300;

/** Parts of the browser that would keep it busy for a second more. */
const UNUSED = 'WebUIOmniboxPopup,WebUIOmniboxAimPopup,MediaRouter,OptimizationHints,Translate';

/** Serves a production build of one library's page. The origin, and so the database, lasts until `close`. */
export async function serve({ library, form }) {
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, 'savers', `${library}.js`)],
    define: {
      'process.env.NODE_ENV': '"production"',
      'globalThis.FORM': JSON.stringify(form ?? ''),
    },
    bundle: true,
    minify: true,
    write: false,
  });
  const server = createServer((request, response) => {
    const isScript = request.url === '/page.js';
    response.writeHead(200, { 'Content-Type': isScript ? 'text/javascript' : 'text/html' });
    response.end(isScript ? outputFiles[0].contents : '<script src="/page.js"></script>');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close() };
}

export async function visit(url, profile) {
  const context = await chromium.launchPersistentContext(
    profile,
    chromiumOptions(`--disable-features=${UNUSED}`),
  );
  const [page] = context.pages();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.goto(url);
  const session = await context.newCDPSession(page);
  await page.waitForTimeout(SETTLE);

  async function busyTime() {
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'TaskDuration').value * 1e9;
  }

  return {
    session,
    engine: `Chromium ${context.browser().version().split('.')[0]}`,

    async ask(...call) {
      const answer = await page.evaluate(([name, given]) => globalThis.probes[name](given), call);
      if (faults.length) throw new Error(`The page reported: ${faults.join('; ')}`);
      return answer;
    },

    /** The nanoseconds for which the page's main thread runs during `work`, over all its tasks. */
    async scriptTimeOf(work) {
      await session.send('Performance.enable', { timeDomain: 'threadTicks' });
      const before = await busyTime();
      await work();
      const after = await busyTime();
      await session.send('Performance.disable');
      return after - before;
    },

    /** In nanoseconds, from a trace, since a page can observe no task shorter than 50 ms. */
    async longestTaskOf(work) {
      const includedCategories = ['disabled-by-default-devtools.timeline', 'blink.user_timing'];
      await session.send('Tracing.start', {
        transferMode: 'ReturnAsStream',
        traceConfig: {
          includedCategories,
          excludedCategories: ['*'],
          traceBufferSizeInKb: 500_000,
        },
      });
      await work();
      return longestTaskIn(await endTrace(session));
    },

    close: () => context.close(),
  };
}

async function endTrace(session) {
  const ended = new Promise((resolve) => session.once('Tracing.tracingComplete', resolve));
  await session.send('Tracing.end');
  const { stream, dataLossOccurred } = await ended;
  if (dataLossOccurred) throw new Error('The trace has lost events');
  let text = '';
  for (let chunk; !chunk?.eof; text += chunk.data)
    chunk = await session.send('IO.read', { handle: stream, size: 4e6 });
  await session.send('IO.close', { handle: stream });
  return JSON.parse(text).traceEvents;
}

function longestTaskIn(events) {
  const mark = events.find(({ name }) => name === 'work');
  const tasks = events.filter(
    ({ name, pid, tid, ts, dur }) =>
      name === 'RunTask' && pid === mark.pid && tid === mark.tid && ts + dur >= mark.ts,
  );
  if (!tasks.length) throw new Error('The trace has no task of the page');
  return tasks.reduce((longest, { dur }) => Math.max(longest, dur), 0) * 1e3;
}

/** The size of the files in which a closed browser keeps IndexedDB. */
export function bytesOnDisk(profile) {
  const folder = join(profile, 'Default', 'IndexedDB');
  return readdirSync(folder, { recursive: true })
    .map((name) => statSync(join(folder, name)))
    .reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
}
