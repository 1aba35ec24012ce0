/** A local site for the tests of saving, and a profile on disk. */
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

/** Serves a page that runs `script`, a file of this folder, and an empty page at /away. */
export async function serve(script) {
  const entryPoints = [join(import.meta.dirname, script)];
  const [bundle] = buildSync({ entryPoints, bundle: true, write: false }).outputFiles;
  const files = {
    '/': ['text/html', '<!doctype html><script src="/script.js"></script>'],
    '/away': ['text/html', '<!doctype html><title>Away</title>'],
    '/script.js': ['text/javascript', bundle.text],
  };
  const server = createServer((request, response) => {
    const [type, body] = files[request.url] ?? ['text/plain'];
    response.writeHead(body ? 200 : 404, { 'content-type': `${type}; charset=utf-8` }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  };
}

/** A private context would keep IndexedDB in memory. */
export function newProfile() {
  const folder = mkdtempSync(join(tmpdir(), 'hashwood-profile-'));
  return { folder, remove: () => rmSync(folder, { recursive: true, maxRetries: 5 }) };
}
