/** Input that is small to send and huge to walk is answered or refused, in a process with a 256 MB heap. */
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { projectWith } from '../support/install.js';
import { cases } from './hostile-cases.js';

let outcomes;

beforeAll(() => {
  const folder = projectWith({
    'cases.js': readFileSync('test/guards/hostile-cases.js', 'utf8'),
    'main.js': `import { cases, outcomeOf } from './cases.js';
      console.log(JSON.stringify(Object.fromEntries(cases.map(([name, work]) => [name, outcomeOf(work)]))));`,
  });
  try {
    const options = { cwd: folder, encoding: 'utf8', timeout: 280_000 };
    const flags = ['--max-old-space-size=256', 'main.js'];
    outcomes = JSON.parse(execFileSync(process.execPath, flags, options));
  } finally {
    rmSync(folder, { recursive: true });
  }
}, 300_000);

test.each(cases)('%s', (name, _work, wanted) => {
  if (wanted instanceof RegExp) expect(outcomes[name]).toMatch(wanted);
  else expect(outcomes[name]).toBe(wanted);
});
