/** Earlier releases of the demo saved one patch against the original atlas, in localStorage. */
import { applyPatch, type Patch } from 'hashwood';
import { parse } from 'hashwood/json';
import type { Atlas } from './store.js';

const NAME = 'hashwood-demo';

export function withOldEdits(original: Atlas): Atlas {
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

export function removeOldEdits() {
  localStorage.removeItem(NAME);
}

/** Keeps edits that cannot be read from being removed, and says where. */
export function setAside(): string {
  const name = `${NAME}-unread-${Date.now()}`;
  localStorage.setItem(name, localStorage.getItem(NAME) ?? '');
  removeOldEdits();
  return name;
}
