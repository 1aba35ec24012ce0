/** What the benchmarks of a page share outside the browser. An entrant has a `page` with `probes`. */
import { deepStrictEqual } from 'node:assert';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { FULL, QUICK, resultOf } from '../harness/measure.js';
import { saveRows } from '../harness/reports.js';

export function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { quick: { type: 'boolean' }, save: { type: 'boolean' } },
  });
  if (values.save && values.quick) throw new Error('--save needs every turn; leave out --quick');
  return { ...values, ...(values.quick ? QUICK : FULL), positionals };
}

export async function bundle(entryPoint, form, plugins = []) {
  const { outputFiles } = await build({
    entryPoints: [entryPoint],
    define: {
      'process.env.NODE_ENV': '"production"',
      'globalThis.FORM': JSON.stringify(form ?? ''),
    },
    bundle: true,
    minify: true,
    jsx: 'automatic',
    write: false,
    plugins,
  });
  return outputFiles[0].text;
}

export async function openNewPage(browser, entrant) {
  await entrant.page?.close();
  entrant.page = await browser.newPage({ viewport: { width: 1200, height: 770 } });
  entrant.page.on('pageerror', (error) => console.error(entrant.name, error));
}

export const ask = ({ page }, ...call) =>
  page.evaluate(([probe, argument]) => globalThis.probes[probe](argument), call);

export const note = (entrant, operation, sample) =>
  (entrant.samples[operation] ??= []).push(sample);

export async function time(entrant, { wait, probe, argument, shown }) {
  const painted = await ask(entrant, probe, argument);
  deepStrictEqual(painted.shown, shown, `${entrant.name} painted the wrong thing after ${wait}`);
  note(entrant, wait, painted.took * 1e6);
}

/** The rows of `plan`, with what the entrants have measured since the time `started`. */
export function resultsOf(plan, entrants, started) {
  const seconds = Math.round((performance.now() - started) / 1000 / plan.length);
  const resultFor = ({ operation }) =>
    resultOf(entrants.map((entrant) => ({ ...entrant, samples: entrant.samples[operation] })));
  return plan.map((row) => ({ ...row, ...resultFor(row), seconds }));
}

export const saveAs = (name, browser, rows) =>
  saveRows(name, `Chromium ${browser.version().split('.')[0]}`, rows);
