/** Hashes of primitives and of identities, and the integer mixing beneath every hash. */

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

export function hashString(text: string, seed = 0x2545f491): number {
  const last = text.length - 1;
  let h = Math.imul(seed + last, 0x9e3779b1);
  let i = 0;
  // Two code units fill a word, which halves the multiplications.
  for (; i < last; i += 2) h = fold(h, text.charCodeAt(i) | (text.charCodeAt(i + 1) << 16));
  return mix(i === last ? h ^ text.charCodeAt(i) : h);
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function hashPrimitive(value: unknown): number {
  if (typeof value === 'string') return hashString(value);
  if (typeof value === 'number')
    return (value | 0) === value ? mix(value ^ 0x6a09e667) : hashDouble(value);
  if (typeof value === 'function' || typeof value === 'symbol') return hashIdentity(value);
  return hashString(String(value), 0x1f83d9ab);
}

function hashDouble(n: number): number {
  // NaN has many bit patterns.
  if (n !== n) return 0x3c6ef372;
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
