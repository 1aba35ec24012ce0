/** Serves a production build of the screen for one entrant. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { bundle } from '../page/driver.js';

const DEMO = join(import.meta.dirname, '../../docs/examples/demo');

/** Gives the demo's components the plain store and selectors in place of their own. */
const onToolkit = {
  name: 'on-toolkit',
  setup(build) {
    build.onResolve({ filter: /^\.\/(store|selectors)\.js$/ }, ({ path, resolveDir }) =>
      resolveDir === DEMO ? { path: join(import.meta.dirname, 'toolkit', path) } : undefined,
    );
  },
};

export async function serveScreen({ library, form }) {
  const script = await (library === 'hashwood'
    ? bundle(join(import.meta.dirname, 'hashwood.js'))
    : bundle(join(import.meta.dirname, 'toolkit/main.js'), form, [onToolkit]));
  const style = readFileSync(join(DEMO, 'style.css'), 'utf8');
  const html = `<!doctype html><style>${style}</style><div id="root"></div><script src="/page.js"></script>`;
  const server = createServer((request, response) => {
    const isScript = request.url === '/page.js';
    const type = isScript ? 'text/javascript' : 'text/html';
    response.writeHead(200, { 'Content-Type': `${type}; charset=utf-8` });
    response.end(isScript ? script : html);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close() };
}
