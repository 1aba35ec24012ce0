import { isInt32 } from '../kinds/kinds.js';
import type { KeyRule } from '../kinds/protocol.js';
import { hashInteger } from '../trie/keys/scanning.js';

const ids = /* @__PURE__ */ new WeakMap<object, number>();
let lastId = 0;

/** FNV-1a, with its high bits folded into the low ones, which the trie reads first. */
function hashText(text: string): number {
  let h = text.length;
  for (let i = 0; i < text.length; i++) h = Math.imul(h ^ text.charCodeAt(i), 0x1000193);
  return h ^ (h >>> 16);
}

/** Keys compared as in a native Map. Nothing here has to agree with `hash`, so it can be much smaller. */
export const NATIVE: KeyRule = {
  hash(key: unknown): number {
    if (typeof key === 'string') return hashText(key);
    if (isInt32(key)) return hashInteger(key);
    if (Object(key) !== key) return hashText(String(key));
    if (!ids.has(key as object)) ids.set(key as object, ++lastId);
    return ids.get(key as object)!;
  },
  // The trie has tried `===`, which covers the two zeros.
  equals: Object.is,
};
