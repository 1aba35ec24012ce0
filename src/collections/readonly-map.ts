import { expected } from '../guards/arguments.js';
import { traitsOf } from '../kinds/protocol.js';
import type { ReadableMap } from './types/map.js';

/**
 * Returns a view of `map` for an API that wants a `ReadonlyMap`. O(1). Its look-ups still compare
 * keys by the map's own rule.
 *
 * @example
 * ```ts
 * const view: ReadonlyMap<number[], string> = asReadonlyMap(HashMap.from([[[1, 2], 'found']]));
 * view.get([1, 2]); // => 'found'
 * ```
 */
export function asReadonlyMap<K, V>(map: ReadableMap<K, V>): ReadonlyMap<K, V> {
  if (!traitsOf(map) || typeof map.get !== 'function' || !('entries' in map) || !('has' in map)) {
    throw expected('asReadonlyMap', 'a hashwood map', map);
  }
  const view: ReadonlyMap<K, V> = Object.freeze({
    __proto__: VIEW,
    get size(): number {
      return map.size;
    },
    get: (key: K) => map.get(key),
    has: (key: K) => map.has(key),
    keys: () => map.keys(),
    values: () => map.values(),
    entries: () => map.entries(),
    [Symbol.iterator]: () => map.entries(),
    forEach(visit: (value: V, key: K, map: ReadonlyMap<K, V>) => void, self?: unknown): void {
      map.forEach((value, key) => visit.call(self, value, key, view));
    },
  });
  return view;
}

/** A prototype of its own keeps a view from passing for plain data, and Vue from proxying it. */
const VIEW = { [Symbol.toStringTag]: 'ReadonlyMap' };
