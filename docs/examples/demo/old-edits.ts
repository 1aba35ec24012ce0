/** Earlier releases of the demo saved one patch against the original atlas, in localStorage. */
import { applyPatch, type Patch } from 'hashwood';
import { parse } from 'hashwood/json';
import type { Atlas } from './store.js';

const NAME = 'hashwood-demo';

/** Where storage is blocked, even naming it throws. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

export function withOldEdits(original: Atlas): Atlas {
  const text = storage()?.getItem(NAME) ?? null;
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
  storage()?.removeItem(NAME);
}

/** Keeps edits that cannot be read from being removed, and says where. */
export function setAside(): string {
  const name = `${NAME}-unread-${Date.now()}`;
  try {
    localStorage.setItem(name, localStorage.getItem(NAME) ?? '');
  } catch {
    // There is no room for a copy, so they stay where they are.
    return NAME;
  }
  removeOldEdits();
  return name;
}
