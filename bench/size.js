/** Bundles parts of the built package as an application would, and fails if one is over its budget. */
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** What is imported, the budget that CI enforces, and the target where that is lower and still missed. */
const BUDGETS = [
  ['{ equals }', 'hashwood', 2500],
  ['{ HashMap }', 'hashwood', 10_400, 7500],
  ['{ List }', 'hashwood'],
  ['{ getIn, setIn }', 'hashwood'],
  ['*', 'hashwood', 25_600, 22_000],
  ['{ Map }', 'immutable'],
];

export const sizes = BUDGETS.map(([names, from, budget, target = budget]) => {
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
    target,
  };
});

if (process.argv[1] === import.meta.filename) {
  for (const { name, bytes, budget, target } of sizes) {
    console.log(
      `${name.padEnd(44)}${String(bytes).padStart(6)} bytes${budget ? ` of ${budget}` : ''}${bytes > target ? `; misses the target of ${target}` : ''}`,
    );
    if (bytes > budget) process.exitCode = 1;
  }
}
