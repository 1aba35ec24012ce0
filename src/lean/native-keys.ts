import { hashInteger, isInt32, ScannedKeys } from '../trie/keys/scanning.js';
import { hashString } from '../value/mix.js';

const ids = /* @__PURE__ */ new WeakMap<object, number>();
let lastId = 0;

/** Keys compared as in a native Map. Nothing here has to agree with `hash`, so it can be much smaller. */
class NativeKeys extends ScannedKeys {
  hash(key: unknown): number {
    if (typeof key === 'string') return hashString(key);
    if (isInt32(key)) return hashInteger(key);
    if (Object(key) !== key) return hashString(String(key));
    if (!ids.has(key as object)) ids.set(key as object, ++lastId);
    return ids.get(key as object)!;
  }

  same(stored: unknown, key: unknown): boolean {
    return stored !== stored && key !== key;
  }
}

export const NATIVE: ScannedKeys = /* @__PURE__ */ new NativeKeys(2);
