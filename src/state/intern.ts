import { blaming } from '../value/checks.js';
import { copyKey } from '../value/copy.js';
import { equals } from '../value/equals.js';
import { hash } from '../value/hash.js';
import { isObject } from '../value/kinds.js';

const byHash = /* @__PURE__ */ new Map<number, WeakRef<object>[]>();
let sweeper: FinalizationRegistry<number> | undefined;

function sweep(code: number): void {
  const alive = byHash.get(code)?.filter((ref) => ref.deref());
  if (alive?.length) byHash.set(code, alive);
  else byHash.delete(code);
}

/**
 * Returns the one instance of this value, so that `===`, React's dependency arrays and native Maps
 * work by value. It is copied as a key is, and held only while you hold it. O(size of the value).
 *
 * @example
 * ```ts
 * intern({ page: 1, tags: ['a'] }) === intern({ tags: ['a'], page: 1 }); // => true
 * ```
 */
export function intern<T>(value: T): T {
  if (!isObject(value)) return value;
  return blaming('intern', () => {
    const code = hash(value);
    for (const ref of byHash.get(code) ?? []) {
      const known = ref.deref();
      if (equals(known, value)) return known as T;
    }
    const copy = copyKey(value);
    byHash.set(code, [...(byHash.get(code) ?? []), new WeakRef(copy)]);
    (sweeper ??= new FinalizationRegistry(sweep)).register(copy, code);
    return copy;
  });
}
