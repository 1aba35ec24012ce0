import { expected } from '../guards/arguments.js';
import { REF } from '../kinds/kinds.js';

/**
 * An object wrapped by {@link byRef}, so that it compares by identity. Reading `value` is O(1).
 *
 * @example
 * ```ts
 * const ref: Ref<number[]> = byRef([1, 2]);
 * ref.value; // => [1, 2]
 * ```
 */
export interface Ref<T extends object> {
  /** The wrapped object. */
  readonly value: T;
}

class ByRef<T extends object> implements Ref<T> {
  constructor(readonly value: T) {
    Object.freeze(this);
  }

  get [REF](): true {
    return true;
  }

  // Vue leaves an object with a tag of its own alone, and so does not swap `value` for a proxy.
  get [Symbol.toStringTag](): string {
    return 'Ref';
  }
}

/**
 * Wraps an object so that it compares by identity, even inside a key that compares by value. The
 * object is neither read nor copied. O(1).
 *
 * @example
 * ```ts
 * const row = { id: 1 };
 * equals([byRef(row), 'name'], [byRef(row), 'name']); // => true
 * equals(byRef(row), byRef({ id: 1 })); // => false
 * ```
 */
export function byRef<T extends object>(value: T): Ref<T> {
  if (Object(value) !== value) throw expected('byRef', 'an object or a function', value);
  return new ByRef(value);
}
