import { checkFunction } from '../guards/arguments.js';
import { isObject } from '../kinds/kinds.js';
import { RULE_NAME } from '../kinds/protocol.js';
import { equals } from './equals.js';
import { hash } from './hash.js';
import { hashIdentity } from './mix.js';

/**
 * A rule that says when two keys are the same key. Keys that are `equals` must have the same `hash`.
 * Each look-up calls `hash` once and `equals` about once.
 *
 * @example
 * ```ts
 * const lastDigit: Equivalence<number> = {
 *   hash: (n) => n % 10,
 *   equals: (a, b) => a % 10 === b % 10,
 * };
 * HashSet.from([3, 13, 4], { equivalence: lastDigit }).size; // => 2
 * ```
 */
export interface Equivalence<K> {
  /** Returns a 32-bit integer for `key`. */
  hash(key: K): number;
  /** Tells whether `a` and `b` are the same key. */
  equals(a: K, b: K): boolean;
}

function supplied<K>(name: string | object, rule: Equivalence<K>): Equivalence<K> {
  return Object.freeze(Object.defineProperty(rule, RULE_NAME, { value: name }));
}

/**
 * The default rule: keys compare with {@link equals}, and are copied when first stored. A look-up
 * costs O(size of the key).
 *
 * @example
 * ```ts
 * HashSet.from([[1], [1]], { equivalence: byValue }).size; // => 1
 * ```
 */
export const byValue: Equivalence<unknown> = /* @__PURE__ */ supplied('byValue', { hash, equals });

/**
 * The rule of a native Map: objects compare by identity, in O(1), and are not copied.
 *
 * @example
 * ```ts
 * HashSet.from([[1], [1]], { equivalence: byIdentity }).size; // => 2
 * ```
 */
export const byIdentity: Equivalence<unknown> = /* @__PURE__ */ supplied('byIdentity', {
  hash: (key) => (isObject(key) ? hashIdentity(key) : hash(key)),
  equals: (a, b) => a === b || Object.is(a, b),
});

const projections = /* @__PURE__ */ new WeakMap<object, Equivalence<never>>();

/**
 * Returns the rule that compares `project(key)` by value. The same function always gives the same
 * rule. O(1). Keys are not copied, so do not change what `project` reads.
 *
 * @example
 * ```ts
 * const ignoreCase = byProjection((name: string) => name.toLowerCase());
 * HashSet.from(['Oslo'], { equivalence: ignoreCase }).has('OSLO'); // => true
 * ```
 */
export function byProjection<K>(project: (key: K) => unknown): Equivalence<K> {
  checkFunction('byProjection', project);
  let rule = projections.get(project) as Equivalence<K> | undefined;
  if (!rule) {
    rule = supplied(project, {
      hash: (key: K) => hash(project(key)),
      equals: (a: K, b: K) => equals(project(a), project(b)),
    });
    projections.set(project, rule);
  }
  return rule;
}
