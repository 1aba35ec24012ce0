/** Only the edits are saved, as one patch against the original atlas. */
import { applyPatch, diff, type Patch } from 'hashwood';
import { parse, stringify } from 'hashwood/json';
import type { Atlas } from './store.js';

const NAME = 'hashwood-demo';

export function save(original: Atlas, atlas: Atlas) {
  localStorage.setItem(NAME, stringify(diff(original, atlas)));
}

export function restore(original: Atlas): Atlas {
  const text = localStorage.getItem(NAME);
  return text === null ? original : applyPatch(original, parse<Patch>(text).map(upgrade));
}

/** A path that starts with a city's key was saved against the cities alone, which held no keys. */
function upgrade(operation: Patch[number]): Patch[number] {
  const [key] = operation.path;
  if (!Array.isArray(key)) return operation;
  const path = ['cities', ...operation.path];
  if (operation.op !== 'remove') return { ...operation, path };
  const [country, id] = key;
  return { ...operation, path, previous: { country, id, ...(operation.previous as object) } };
}

/** Keeps edits that cannot be read out of the way of the next save, and says where. */
export function setAside(): string {
  const name = `${NAME}-unread-${Date.now()}`;
  localStorage.setItem(name, localStorage.getItem(NAME) ?? '');
  localStorage.removeItem(NAME);
  return name;
}
