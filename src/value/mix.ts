/** Hashes of primitives and of identities, and the integer mixing beneath every hash. */
import { isInt32, Kind } from '../kinds/kinds.js';

/** A bijection on 32 bits in which every input bit reaches every output bit. */
export function mix(h: number): number {
  h = Math.imul(h ^ (h >>> 16), 0x21f0aaad);
  h = Math.imul(h ^ (h >>> 15), 0x735a2d97);
  return h ^ (h >>> 15);
}

/** Folds `word` into the running hash `h`; the order of the words counts. */
export function fold(h: number, word: number): number {
  h = Math.imul(h ^ word, 0x9e3779b1);
  return Math.imul(h ^ (h >>> 15), 0x85ebca6b);
}

/** The running hash before the first of `length` items. */
export function startItems(seed: number, length: number): number {
  return Math.imul(seed + length, 0x9e3779b1);
}

/** The default seed lies beyond any length, so no text starts as an array does. */
export function hashString(text: string, seed = 1 << 30): number {
  let h = startItems(seed, text.length);
  // A code unit from each end fills a word, which halves the multiplications and leaves no odd one.
  for (let i = 0, j = text.length - 1; i <= j; i++, j--) {
    h = fold(h, text.charCodeAt(i) | (text.charCodeAt(j) << 16));
  }
  return mix(h);
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function hashPrimitive(value: unknown): number {
  if (typeof value === 'string') return hashString(value);
  if (isInt32(value)) return mix(value ^ 0x6a09e667);
  // NaN has many bit patterns, so it is hashed by its name.
  if (typeof value === 'number' && value === value) return hashDouble(value);
  if (typeof value === 'function' || typeof value === 'symbol') return hashIdentity(value);
  return hashString(String(value), Kind.Null);
}

function hashDouble(n: number): number {
  bits.setFloat64(0, n);
  return mix(mix(bits.getInt32(0)) ^ bits.getInt32(4));
}

interface Identities {
  readonly ids: WeakMap<object, number>;
  count: number;
}

const IDENTITIES: unique symbol = Symbol.for('hashwood.identities');

/** A hash for an object, function or symbol that depends only on which one it is. */
export function hashIdentity(value: unknown): number {
  // Every loaded copy of the package must number an object alike.
  const shared = globalThis as { [IDENTITIES]?: Identities };
  const identities = (shared[IDENTITIES] ??= { ids: new WeakMap(), count: 0 });
  let id = identities.ids.get(value as object);
  if (id === undefined) {
    identities.count++;
    id = mix(identities.count);
    try {
      identities.ids.set(value as object, id);
    } catch {
      // A registered symbol, or any symbol before ES2023, cannot be held weakly.
      return hashString(String(value));
    }
  }
  return id;
}
