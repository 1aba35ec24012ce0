import { readFileSync } from 'node:fs';

const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Each entry point of the package: what users import, its built file, and its source. */
export const entryPoints = Object.entries(exports)
  .filter(([, target]) => target.default)
  .map(([subpath, target]) => ({
    specifier: name + subpath.slice(1),
    built: target.default,
    source: target.default.replace(/dist(.*)js$/, 'src$1ts'),
  }));
