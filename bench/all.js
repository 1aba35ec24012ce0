/** `npm run bench:all`: measures everything that is published, and publishes it. Arguments go to the run in Node. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

const steps = [
  ['page.js', '--save'],
  ['screen.js', '--save'],
  ['saving.js', '--save'],
  ['memory.js', '--save'],
  ['run.js', '--save', ...process.argv.slice(2)],
  ['run.js', '--save', '--chromium'],
  ['publish.js'],
];

for (const [script, ...args] of steps) {
  console.log(`\n${script} ${args.join(' ')}, ${Math.round(process.uptime())} s into the run`);
  execFileSync(process.execPath, [join(import.meta.dirname, script), ...args], {
    stdio: 'inherit',
  });
}
