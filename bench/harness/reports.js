/** Where `--save` keeps results until `npm run bench:publish` writes them into the manual. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const fileFor = (name) => `reports/bench/${name}.json`;

export function save(name, report) {
  mkdirSync('reports/bench', { recursive: true });
  writeFileSync(fileFor(name), JSON.stringify(report));
}

export function load(name) {
  return existsSync(fileFor(name)) ? JSON.parse(readFileSync(fileFor(name), 'utf8')) : undefined;
}
