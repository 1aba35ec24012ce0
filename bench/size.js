/** Bundles parts of the built package as an application would, and fails if one is over its budget. */
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** What is imported, and the budget that CI enforces. */
const BUDGETS = [
  ['{ equals }', 'hashwood', 2700],
  ['{ HashMap }', 'hashwood', 11_500],
  ['{ LeanMap }', 'hashwood/lean', 3000],
  ['{ List }', 'hashwood'],
  ['{ getIn, setIn }', 'hashwood'],
  ['*', 'hashwood'],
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
      `${name.padEnd(44)}${String(bytes).padStart(6)} bytes${budget ? ` of ${budget}` : ''}`,
    );
    if (bytes > budget) process.exitCode = 1;
  }
}
