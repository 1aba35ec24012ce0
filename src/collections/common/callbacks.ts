/** The start of an arrow function whose parameters have no default and no rest. */
const PLAIN_ARROW = /^\(?[^=./()]*\)?\s*=>/;

/**
 * Whether a callback may have a way to the key, its argument at `place`. Handing an object key out
 * costs a cache miss, and the first time a frozen copy, which together cost more than the rest of a pass.
 */
export function maySeeKey(callback: (...args: never[]) => unknown, place = 1): boolean {
  return callback.length > place || !PLAIN_ARROW.test(Function.prototype.toString.call(callback));
}
