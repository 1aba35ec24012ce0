/** The start of an arrow function whose parameters have no default and no rest. */
const PLAIN_ARROW = /^\(?[^=./()]*\)?\s*=>/;

/**
 * Whether a callback is sure to have no way to its second argument. Handing an object key out costs
 * a cache miss, and the first time a frozen copy, which together cost more than the rest of a pass.
 */
export function cannotSeeKey(callback: (value: never, key: never) => unknown): boolean {
  return callback.length < 2 && PLAIN_ARROW.test(Function.prototype.toString.call(callback));
}
