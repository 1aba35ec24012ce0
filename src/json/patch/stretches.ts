/** Where two values whose form is an array differ. */
import { haveSameParts, keyEdits, Listing } from '../../collections/internals.js';
import type { OrderedSet } from '../../collections/ordered-set.js';
import { gapsBetween } from '../../state/compare/align-items.js';
import { itemsIn, sidesOf } from '../../state/compare/versions.js';
import type { Container } from '../../state/containers/shapes.js';
import { areSetsWithPositions, itemsOf, equalAsJson } from './json-view.js';

/** At `start`, counted after the earlier stretches have changed, `removed` gives way to `added`. */
export interface Stretch {
  readonly start: number;
  readonly removed: unknown[];
  readonly added: unknown[];
}

type PositionedSet = OrderedSet<unknown> & Container;

export function stretchesBetween(a: unknown, b: unknown): Stretch[] {
  const suspects =
    areSetsWithPositions(a, b) && suspectStretches(a as PositionedSet, b as PositionedSet);
  if (!suspects) return aligned(itemsOf(a), itemsOf(b), 0);
  return suspects.flatMap(({ start, removed, added }) => aligned(removed, added, start));
}

function aligned(a: unknown, b: unknown, offset: number): Stretch[] {
  return gapsBetween(sidesOf(a, b, equalAsJson)).map(([from, to, start, end]) => ({
    start: offset + start,
    removed: itemsIn(a, from, to),
    added: itemsIn(b, start, end),
  }));
}

/** The runs of members that came, went or may have moved; or undefined if the others differ too. */
function suspectStretches(a: PositionedSet, b: PositionedSet): Stretch[] | undefined {
  const members = keyEdits(a, b, Listing.Keys).map(({ key }) => key);
  const without = (set: Container): Container =>
    members.reduce<Container>((rest, m) => rest.delete(m), set);
  // Equal members can differ as JSON: two native Sets may list their own in different orders.
  if (!haveSameParts(without(a), without(b), equalAsJson)) return undefined;

  const [leaving, arriving] = [positionsIn(a, members), positionsIn(b, members)];
  const stretches: Stretch[] = [];
  let [i, j] = [0, 0];
  while (i < leaving.length || j < arriving.length) {
    // The members of one stretch have the same number of untouched ones before them.
    const untouched = Math.min((leaving[i] ?? Infinity) - i, (arriving[j] ?? Infinity) - j);
    const stretch: Stretch = { start: untouched + j, removed: [], added: [] };
    while (leaving[i] === untouched + i) stretch.removed.push(a.at(leaving[i++]!));
    while (arriving[j] === untouched + j) stretch.added.push(b.at(arriving[j++]!));
    stretches.push(stretch);
  }
  return stretches;
}

function positionsIn(set: PositionedSet, members: unknown[]): number[] {
  const positions = new Set(members.map((member) => set.indexOf(member)));
  positions.delete(-1);
  return [...positions].sort((x, y) => x - y);
}
