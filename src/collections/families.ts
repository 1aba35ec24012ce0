/** The collections by family, for code that must say what it does about each of their methods. */
import type { BiMap } from './bi-map.js';
import type { ChainMap } from './chain-map.js';
import type { HashMap } from './hash-map.js';
import type { HashSet } from './hash-set.js';
import type { MultiMap } from './multi-map.js';
import type { OrderedMap } from './ordered-map.js';
import type { OrderedSet } from './ordered-set.js';
import type { SortedMap } from './sorted-map.js';
import type { SortedSet } from './sorted-set.js';

/** The maps that store their values as given. */
export type Maps<T = unknown> = HashMap<T, T> | OrderedMap<T, T> | SortedMap<T, T> | ChainMap<T, T>;

/** The collections that store everything as a key. */
export type KeysOnly<T = unknown> =
  HashSet<T> | OrderedSet<T> | SortedSet<T> | BiMap<T, T> | MultiMap<T, T>;

export type MethodName<T> = T extends unknown
  ? {
      [N in keyof T]-?: NonNullable<T[N]> extends (...args: never[]) => unknown ? N : never;
    }[keyof T]
  : never;
