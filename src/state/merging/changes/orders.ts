/** Merging insertion orders. */
import { keyEdits, Listing } from '../../../collections/internals.js';
import { MOVE } from '../../../kinds/protocol.js';
import { keyAtIndex } from '../../containers/shapes.js';
import type { Container, OrderedContainer } from '../../containers/shapes.js';
import { reorder } from '../../patches/reorder.js';
import { settleWhole } from './merger.js';
import type { Merger, Side, Versions } from './merger.js';

/**
 * Puts the keys that they added or moved in their places. `merged` has the right keys, in our order.
 * If the maps stand for other `containers`, a conflict reports those, and `build` makes the result.
 */
export function mergeOrders(
  versions: Versions<Container>,
  merged: Container,
  merger: Merger,
  containers: Versions = versions,
  build = (ordered: Container): unknown => ordered,
): unknown {
  const { base, ours, theirs } = versions as Versions<OrderedContainer>;
  // A key that both sides added stays where we have it.
  const arrivals = arrivalsIn(base, theirs).filter(
    (key) => merged.has(key) && (base.has(key) || !ours.has(key)),
  );
  const mayClash = arrivals.some((key) => base.has(key));
  const placedByUs = new Set(
    mayClash ? arrivalsIn(base, ours).map((key) => ours.indexOf(key)) : [],
  );
  const isOurAddition = (key: unknown): boolean => !base.has(key) && !theirs.has(key);
  let clash = false;

  const arrange = (winner: Side): Container => {
    let result = merged as OrderedContainer;
    for (const key of arrivals) {
      const from = result.indexOf(key);
      let to = placeAfterNeighbour(result, theirs, key);
      while (to < result.size && isOurAddition(keyAtIndex(result, to))) to++;
      if (from < to) to--;
      const isContested = from !== to && placedByUs.has(ours.indexOf(key));
      clash ||= isContested;
      if (!isContested || winner === 'theirs') result = result[MOVE](from, to);
    }
    return result;
  };
  const inOurFavour = arrange('ours');
  if (!clash) return build(inOurFavour);
  return settleWhole(containers, merger, (winner) => build(arrange(winner)));
}

/** The keys that `side` added or moved, in its order. */
function arrivalsIn(base: Container, side: Container): unknown[] {
  const keys: unknown[] = [];
  reorder(base, side, keyEdits(base, side, Listing.Moves), (key, { op }) => {
    if (op !== 'remove') keys.push(key);
  });
  return keys;
}

/** The position in `result` just after the nearest key that comes before `key` in `theirs`. */
function placeAfterNeighbour(
  result: OrderedContainer,
  theirs: OrderedContainer,
  key: unknown,
): number {
  for (let at = theirs.indexOf(key) - 1; at >= 0; at--) {
    const position = result.indexOf(keyAtIndex(theirs, at));
    if (position >= 0) return position + 1;
  }
  return 0;
}
