/** The edits are saved as one patch against the original cities. */
import { applyPatch, diff, type Patch } from 'hashwood';
import { parse, stringify } from 'hashwood/json';
import type { Cities } from './store.js';

const NAME = 'hashwood-demo';

export function restore(original: Cities): Cities {
  const text = localStorage.getItem(NAME);
  return text === null ? original : applyPatch(original, parse<Patch>(text));
}

export function save(original: Cities, cities: Cities) {
  localStorage.setItem(NAME, stringify(diff(original, cities)));
}

/** Keeps edits that cannot be read out of the way of the next save, and says where. */
export function setAside(): string {
  const name = `${NAME}-unread-${Date.now()}`;
  localStorage.setItem(name, localStorage.getItem(NAME) ?? '');
  localStorage.removeItem(NAME);
  return name;
}
