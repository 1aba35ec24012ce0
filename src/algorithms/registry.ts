import { HashMap } from '../collections/hash-map.js';
import { refuseDraft } from '../guards/foreign-drafts.js';
import { ABSENT } from '../kinds/absent.js';
import { byIdentity } from '../value/equivalence.js';

declare const VALUE: unique symbol;

/**
 * Stands for one value in a {@link Registry}. It has no contents, and compares by identity in O(1).
 *
 * @example
 * ```ts
 * const [registry, handle]: [Registry<string>, Handle<string>] = Registry.empty<string>().add('key');
 * registry.get(handle); // => 'key'
 * ```
 */
export interface Handle<out T> {
  /** @hidden */
  readonly [VALUE]: T;
  readonly [Symbol.toStringTag]: 'Handle';
}

/**
 * A persistent store that issues a handle for each value. A handle cannot be copied, invented or
 * listed, and works only in the version that issued it and in that version's descendants. O(log n).
 *
 * @example
 * ```ts
 * const empty = Registry.empty<string>();
 * const [, handle] = empty.add('mine');
 * const [sibling] = empty.add('theirs');
 * sibling.has(handle); // => false
 * ```
 */
export interface Registry<out T> {
  readonly [Symbol.toStringTag]: 'Registry';
  /** The number of values. O(1). */
  readonly size: number;
  /** Gives a registry that also holds `value`, and its handle. O(log n). */
  add<U extends T>(value: U): [Registry<T>, Handle<U>];
  /** Whether this registry or an ancestor issued `handle`. O(log n). */
  has(handle: Handle<unknown>): boolean;
  /** The value of `handle`. Throws a TypeError unless `has` accepts it. O(log n). */
  get<U extends T>(handle: Handle<U>): U;
}

let handlesIssued = 0;

class HandleImpl {
  /** Lets another library's comparison tell two handles apart. */
  readonly serial = handlesIssued++;

  // The tag also keeps Vue from swapping a handle for a proxy.
  get [Symbol.toStringTag](): string {
    return 'Handle';
  }
}

class RegistryImpl {
  /** Lets another library's comparison tell two versions apart, and makes `structuredClone` refuse one. */
  readonly identity = Symbol();
  readonly #values: HashMap<unknown, unknown>;

  constructor(values: HashMap<unknown, unknown>) {
    this.#values = values;
  }

  get [Symbol.toStringTag](): string {
    return 'Registry';
  }

  get size(): number {
    return this.#values.size;
  }

  add(value: unknown): [RegistryImpl, HandleImpl] {
    const handle = Object.freeze(new HandleImpl());
    return [new RegistryImpl(this.#values.set(handle, refuseDraft('Registry.add', value))), handle];
  }

  has(handle: unknown): boolean {
    return this.#values.has(handle);
  }

  get(handle: unknown): unknown {
    const value = this.#values.get(handle, ABSENT);
    if (value !== ABSENT) return value;
    throw new TypeError('Registry.get: neither this registry nor an ancestor issued the handle');
  }
}

let empty: Readonly<RegistryImpl> | undefined;

/**
 * Makes registries. O(1).
 *
 * @example
 * ```ts
 * const [registry, handle] = Registry.empty().add({ user: 'Ada' });
 * registry.get(handle).user; // => 'Ada'
 * ```
 */
export const Registry = {
  empty: (): unknown => {
    empty ??= Object.freeze(new RegistryImpl(HashMap.empty({ equivalence: byIdentity })));
    return empty;
  },
} as {
  /** The registry that holds nothing. O(1). */
  empty<T = unknown>(): Registry<T>;
};
