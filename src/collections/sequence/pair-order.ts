/** The key order of a `sorted` selector's result, which the format must be able to name. */
import type { Pair } from '../../kinds/protocol.js';
import { checkedOrder } from '../../value/comparator.js';
import { compare } from '../../value/compare.js';

type Order<T> = (a: T, b: T) => number;

// One comparator for each of the user's, so that two results can be equal.
export const pairOrders = /* @__PURE__ */ new WeakMap<object, Order<Pair>>();

/** Orders pairs by `given` on their first items, and then by `compare` on their second. */
export function pairOrderFor(given: Order<unknown> | undefined): Order<Pair> {
  const order = checkedOrder('sorted', given);
  if (order === compare) return compare;
  if (!pairOrders.has(given!)) {
    pairOrders.set(given!, (a, b) => order(a[0], b[0]) || compare(a[1], b[1]));
  }
  return pairOrders.get(given!)!;
}
