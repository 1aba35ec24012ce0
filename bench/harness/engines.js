/** Where workers run. An engine's `spawn` gives a worker with `ask(command, argument)` and `stop`. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchChromium } from '../../scripts/chromium.js';

const WORKER = fileURLToPath(new URL('worker.js', import.meta.url));

/** Milliseconds. A new page keeps the browser busy, and the first row would take several times as long. */
const SETTLE = 4000;

export async function node() {
  return {
    name: `Node ${process.versions.node}`,
    spawn() {
      const child = fork(WORKER, {
        execArgv: ['--max-old-space-size=6000', '--expose-gc'],
        env: { ...process.env, NODE_ENV: 'production' },
      });
      let pending;
      child.on('message', ({ result, error }) =>
        error ? pending.reject(new Error(error)) : pending.resolve(result),
      );
      child.on('exit', (code) => pending?.reject(new Error(`A worker ended with ${code}`)));
      return {
        ask: (...message) =>
          new Promise((resolve, reject) => {
            pending = { resolve, reject };
            child.send(message);
          }),
        stop: () => child.kill(),
      };
    },
    close() {},
  };
}

export async function chromium() {
  const { outputFiles } = await build({
    entryPoints: [WORKER],
    bundle: true,
    splitting: true,
    format: 'esm',
    outdir: '/',
    write: false,
    external: ['node:*', '@mdn/*', 'word-list'],
    define: { 'process.env.NODE_ENV': '"production"' },
  });
  const server = createServer((request, response) => {
    const file = outputFiles.find(({ path }) => path === request.url);
    // An isolated page has a finer clock.
    response.writeHead(200, {
      'Content-Type': file ? 'text/javascript' : 'text/html',
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    });
    response.end(file?.contents ?? '<script type="module" src="/worker.js"></script>');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await launchChromium();
  return {
    name: `Chromium ${browser.version().split('.')[0]}`,
    async spawn() {
      // Each new page has a context, and so a renderer process, of its own.
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      await page.waitForTimeout(SETTLE);
      return {
        ask: (...message) =>
          page.evaluate(([command, argument]) => globalThis.obey(command, argument), message),
        stop: () => page.close(),
      };
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
