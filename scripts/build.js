/** Builds ES modules in dist, and CommonJS with the types in dist/cjs. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { entryPoints } from './entry-points.js';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

async function compile(project) {
  const compiler = spawn(process.execPath, [tsc, '--project', project], { stdio: 'inherit' });
  const [status] = await once(compiler, 'exit');
  return status === 0;
}

rmSync('dist', { recursive: true, force: true });
const compiled = await Promise.all(['tsconfig.json', 'tsconfig.cjs.json'].map(compile));
if (compiled.includes(false)) process.exit(1);

writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');

// A class with private members is a new type each time it is declared, so `import` gets the
// declarations that `require` gets.
for (const { builtTypes, commonJs } of entryPoints) {
  const target = posix.relative(posix.dirname(builtTypes), commonJs);
  writeFileSync(builtTypes, `export * from '${target.replace(/^(?!\.)/, './')}';\n`);
}
