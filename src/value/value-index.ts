import { isObject } from '../kinds/kinds.js';
import { equals } from './equals.js';
import { hash } from './hash.js';

export type Finder = (value: unknown) => unknown;

/**
 * Returns a function that gives the first of `items` that equals its argument. Failing that it gives
 * the argument, which then counts as an item. The items are hashed when it first meets an object.
 */
export function valueIndex(items: Iterable<unknown>): Finder {
  let groups: Map<number, object[]> | undefined;
  const find: Finder = (value) => {
    if (!isObject(value)) return value;
    if (!groups) {
      groups = new Map();
      for (const item of items) find(item);
    }
    const code = hash(value);
    const group = groups.get(code) ?? [];
    const found = group.find((item) => equals(item, value));
    if (!found) groups.set(code, [...group, value]);
    return found ?? value;
  };
  return find;
}
