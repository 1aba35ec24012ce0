import { HashMap } from './hash-map.js';

/** Gathers the items that `deal` places under each key, in the order in which they come. */
export function listsByKey<T>(
  deal: (place: (key: unknown, item: T) => void) => void,
): HashMap<unknown, T[]> {
  return HashMap.empty<unknown, T[]>().batch((lists) =>
    deal((key, item) => {
      const list = lists.get(key);
      if (list) list.push(item);
      else lists.set(key, [item]);
    }),
  );
}
