/**
 * `npm run bench:publish`: writes the reports in bench/results into the README, docs/performance.md, its
 * chart and bench/RESULTS.md. Where a report is missing, they say so.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { chartOf } from './harness/chart.js';
import { writeFormatted } from './harness/reports.js';
import { engineOf, ifMeasured, inNode, wanted } from './publish/measured.js';
import { parts } from './publish/parts.js';
import { fullResults } from './publish/results.js';

const filled = (file) =>
  readFileSync(file, 'utf8').replace(/<!-- ([\w-]+) -->\n[^]*?<!-- \/\1 -->/g, (_, name) => {
    if (!parts[name]) throw new Error(`${file} asks for "${name}", which is no known part`);
    return `<!-- ${name} -->\n\n${ifMeasured(parts[name])}\n\n<!-- /${name} -->`;
  });

await writeFormatted('README.md', filled('README.md'));
writeFileSync('docs/performance.md', filled('docs/performance.md'));
writeFileSync('bench/RESULTS.md', `${fullResults()}\n`);
ifMeasured(() =>
  writeFileSync('docs/chart.svg', chartOf(inNode('hashed'), engineOf('node-hashed'))),
);

if (wanted.size) console.log(['Still to measure:', ...wanted].join('\n  '));
