/** The entities that the state, store and JSON suites share. */
import { range, words } from '../keys.js';

/** Pairs of an id and its entity. */
export function entitiesOf(size, random) {
  const ids = words(size, random);
  return range(size).map((i) => [
    ids[i],
    { id: ids[i], team: random(100), done: !random(2), profile: { score: random(1e6) } },
  ]);
}

/** A workload of one call, whose result must be true. */
export const once = (run) => () => ({ calls: 1, expected: true, run });
