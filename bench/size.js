/** Bundles parts of the built package as an application would, and fails if one is over its budget. */
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const BUDGETS = [
  ['{ equals }', 'hashwood', 2500],
  ['{ HashMap }', 'hashwood', 7500],
  ['{ List }', 'hashwood'],
  ['*', 'hashwood', 22_000],
  ['{ Map }', 'immutable'],
];

export const sizes = BUDGETS.map(([names, from, budget]) => {
  const { outputFiles } = buildSync({
    stdin: { contents: `export ${names} from '${from}';`, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return {
    name: `import ${names} from '${from}'`,
    bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    budget,
  };
});

if (process.argv[1] === import.meta.filename) {
  for (const { name, bytes, budget } of sizes) {
    console.log(
      `${name.padEnd(72)}${String(bytes).padStart(6)} bytes${budget ? ` of ${budget}` : ''}`,
    );
    if (bytes > budget) process.exitCode = 1;
  }
}
