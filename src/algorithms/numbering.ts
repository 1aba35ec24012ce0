import { HashMap } from '../collections/hash-map.js';
import { checkFunction, checkIterable } from '../guards/arguments.js';
import { reportingAs } from '../guards/limits.js';
import { copyKey } from '../value/copy-key.js';

/** Gives distinct values the numbers 0, 1, 2 and so on, in the order in which they first come. */
export type NumberOf = (key: unknown) => number;

/** Lends `work` a numbering, and returns the keys that it met, by number, each copied as a key is. */
export function numbering<K>(where: string, work: (numberOf: NumberOf) => void): K[] {
  const keys: K[] = [];
  reportingAs(where, () =>
    HashMap.empty<unknown, number>().batch((numbers) =>
      work((key) => {
        const known = numbers.get(key);
        if (known !== undefined) return known;
        const copy = copyKey(key as K);
        const number = keys.length;
        numbers.set(copy, number);
        keys.push(copy);
        return number;
      }),
    ),
  );
  return keys;
}

export type KeyOf<T, K = unknown> = (item: T, index: number) => K;

/** Folds the items of each key, and returns the keys and their totals in order of first appearance. */
export function foldBy<T, K, A>(
  where: string,
  items: Iterable<T>,
  keyOf: KeyOf<T, K>,
  fold: (total: A | undefined, item: T) => A,
): [K, A][] {
  checkIterable(where, items);
  checkFunction(where, keyOf);
  const totals: A[] = [];
  const keys = numbering<K>(where, (numberOf) => {
    let index = 0;
    for (const item of items) {
      const number = numberOf(keyOf(item, index++));
      totals[number] = fold(totals[number], item);
    }
  });
  return keys.map((key, number) => [key, totals[number] as A]);
}

export function appended<T>(group: T[] | undefined, item: T): T[] {
  if (!group) return [item];
  group.push(item);
  return group;
}
