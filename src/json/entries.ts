/** The entries of maps and sets, as they are written. */
import type { Pair } from '../kinds/protocol.js';
import { compare } from '../value/compare.js';
import type { Json } from './format.js';

type Native = Map<unknown, unknown>;

/** Whether the engine lists the entries, and so lists no key twice. */
export function hasBuiltInEntries(native: Native, pairs: boolean): boolean {
  return native.entries === (pairs ? Map : Set).prototype.entries;
}

/** The pairs of a native Map or the members of a Set, read as `equals` reads them. */
export function entriesOf(native: Native, pairs: boolean): unknown[] {
  const entries = hasBuiltInEntries(native, pairs)
    ? [...native.entries()]
    : Array.from(native.entries(), (entry): Pair => [entry[0], entry[1]]);
  if (entries.length !== native.size) throw new Error('its size and its entries disagree');
  if (pairs) return entries;
  if (!entries.every(([key, value]) => Object.is(key, value))) {
    throw new Error('its entries are not those of a Set');
  }
  return entries.map(([member]) => member);
}

/** Canonical order comes from the text alone, so no change to hashing or `compare` can move it. */
export function sortByText(nodes: Json[]): void {
  if (nodes.length < 2) return;
  const sorted = nodes
    .map((node) => ({ node, text: JSON.stringify(node) }))
    .sort((a, b) => compare(a.text, b.text));
  for (const [i, { node }] of sorted.entries()) nodes[i] = node;
}
