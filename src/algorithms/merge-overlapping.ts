import { HashSet } from '../collections/hash-set.js';
import { refuseString } from '../collections/internals.js';
import { checkIterable } from '../guards/arguments.js';
import { appended, numbering } from './numbering.js';

/**
 * Joins the groups that share a member, directly or through others, in order of first appearance.
 * Empty groups are left out. Nearly O(total length).
 *
 * @example
 * ```ts
 * mergeOverlapping([[1, 2], [5], [2, 3]]); // => [HashSet.of(1, 2, 3), HashSet.of(5)]
 * ```
 */
export function mergeOverlapping<T>(groups: Iterable<Iterable<T>>): HashSet<T>[] {
  const where = 'mergeOverlapping';
  checkIterable(where, groups);
  // A union-find over the members' numbers, in which the earliest member is the root.
  const parents: number[] = [];
  const rootOf = (number: number): number => {
    parents[number] ??= number;
    while (parents[number] !== number) {
      const grandparent = parents[parents[number]!]!;
      parents[number] = grandparent;
      number = grandparent;
    }
    return number;
  };
  const members = numbering<T>(where, (numberOf) => {
    for (const group of groups) {
      refuseString(where, group);
      checkIterable(where, group);
      let root: number | undefined;
      for (const member of group) {
        const other = rootOf(numberOf(member));
        root ??= other;
        const earlier = Math.min(root, other);
        parents[Math.max(root, other)] = earlier;
        root = earlier;
      }
    }
  });
  const merged = new Map<number, T[]>();
  members.forEach((member, number) => {
    const root = rootOf(number);
    merged.set(root, appended(merged.get(root), member));
  });
  return Array.from(merged.values(), (group) => HashSet.from(group));
}
