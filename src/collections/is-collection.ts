import { traitsOf } from '../kinds/protocol.js';
import type { Collection } from './types/collection.js';

/**
 * Tells whether `value` is a hashwood collection of any type, from any loaded copy of the package.
 * O(1).
 *
 * @example
 * ```ts
 * isCollection(List.of(1)); // => true
 * isCollection(new Map()); // => false
 * ```
 */
export function isCollection(value: unknown): value is Collection<unknown> {
  return !!traitsOf(value);
}
