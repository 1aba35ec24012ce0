/** The reports that `--save` keeps in bench/results, from which the published figures are written. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { idOf } from './plan.js';

export const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}`;

const fileFor = (name) => join(import.meta.dirname, '../results', `${name}.json`);

/** Writes a file as the repository's formatter would leave it. */
export async function writeFormatted(filepath, text) {
  mkdirSync(dirname(filepath), { recursive: true });
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

export const save = (name, report) => writeFormatted(fileFor(name), JSON.stringify(report));

export function load(name) {
  return existsSync(fileFor(name)) ? JSON.parse(readFileSync(fileFor(name), 'utf8')) : undefined;
}

/** Puts rows into a report, and keeps its others unless they come from another engine or machine. */
export function saveRows(name, engine, rows) {
  const saved = load(name);
  const earlier = saved?.engine === engine && saved.machine === machine ? saved.rows : [];
  const byId = new Map([...earlier, ...rows].map((row) => [idOf(row), row]));
  return save(name, { engine, machine, rows: [...byId.values()] });
}
