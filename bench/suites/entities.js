/** The entities that the suites of state share, and the ways to check a result. */
import { range, words } from '../keys.js';

/** An engine keeps an object's integer keys in an array, which is far quicker to copy than its strings. */
export const ID_KINDS = ['string ids', 'integer ids'];

/** Pairs of an id and its entity. */
export function entitiesOf(size, random, kind = 'string ids') {
  const ids = kind === 'integer ids' ? range(size) : words(size, random);
  return ids.map((id) => [
    id,
    { id, team: random(100), done: !random(2), profile: { score: random(1e6) } },
  ]);
}

/** A workload of one call, whose result must be true. */
export const once = (run, more) => ({ calls: 1, expected: true, run, ...more });

export const sameData = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** Whether two iterables hold the same data, in any order. */
export function sameItems(a, b) {
  const textsOf = (items) => Array.from(items, (item) => JSON.stringify(item)).sort();
  return sameData(textsOf(a), textsOf(b));
}
