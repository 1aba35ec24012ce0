/** Brings package.json into step with scripts/entry-points.js. */
import { readFileSync, writeFileSync } from 'node:fs';
import { exportMap } from './export-map.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
writeFileSync('package.json', JSON.stringify({ ...manifest, ...exportMap }, null, 2) + '\n');
