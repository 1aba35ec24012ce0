import { reportingAs } from '../../guards/limits.js';
import { isObject } from '../../kinds/kinds.js';
import { copyKey } from '../../value/copy-key.js';
import { equals } from '../../value/equals.js';
import { hash } from '../../value/hash.js';

interface Holder {
  deref(): object | undefined;
}

const byHash = /* @__PURE__ */ new Map<number, Holder[]>();
let sweeper: FinalizationRegistry<number> | undefined;
/** Without a sweeper, the size at which the whole table is next swept. */
let sweepAt = 1000;

function sweep(code: number): void {
  const alive = byHash.get(code)?.filter((ref) => ref.deref());
  if (alive?.length) byHash.set(code, alive);
  else byHash.delete(code);
}

/** Older versions of Hermes lack FinalizationRegistry, and the oldest WeakRef too. */
function remember(code: number, copy: object): void {
  const holder = typeof WeakRef === 'function' ? new WeakRef(copy) : { deref: () => copy };
  byHash.set(code, [...(byHash.get(code) ?? []), holder]);
  if (typeof FinalizationRegistry === 'function') {
    sweeper ??= new FinalizationRegistry(sweep);
    sweeper.register(copy, code);
  } else if (byHash.size >= sweepAt) {
    for (const each of byHash.keys()) sweep(each);
    sweepAt = 2 * byHash.size + 1000;
  }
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
  return reportingAs('intern', () => {
    const code = hash(value);
    for (const ref of byHash.get(code) ?? []) {
      const known = ref.deref();
      if (equals(known, value)) return known as T;
    }
    const copy = copyKey(value);
    remember(code, copy);
    return copy;
  });
}
