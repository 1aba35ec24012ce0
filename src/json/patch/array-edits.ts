/** Where two values whose form is an array differ. */
import { haveSameParts, keyEdits, Listing } from '../../collections/internals.js';
import type { KeyEdit } from '../../collections/internals.js';
import type { OrderedSet } from '../../collections/ordered-set.js';
import { itemEdits } from '../../state/compare/versions.js';
import type { Container } from '../../state/containers/shapes.js';
import { areSetsWithPositions, equalAsJson, itemsOf } from './json-view.js';

/** At `start`, counted after the earlier runs have changed, `removed` gives way to `added`. */
interface Run {
  readonly start: number;
  readonly removed: unknown[];
  readonly added: unknown[];
}

type PositionedSet = OrderedSet<unknown> & Container;

/** Each key is an index, as it stands after the earlier edits. */
export function arrayEdits(a: unknown, b: unknown): KeyEdit[] {
  const runs = areSetsWithPositions(a, b) && suspectRuns(a as PositionedSet, b as PositionedSet);
  if (!runs) return itemEdits(itemsOf(a), itemsOf(b), equalAsJson);
  return runs.flatMap(({ start, removed, added }) =>
    itemEdits(removed, added, equalAsJson).map((edit) => ({
      ...edit,
      key: start + (edit.key as number),
    })),
  );
}

/** The runs of members that came, went or may have moved; or undefined if the others differ too. */
function suspectRuns(a: PositionedSet, b: PositionedSet): Run[] | undefined {
  const members = keyEdits(a, b, Listing.Keys).map(({ key }) => key);
  const without = (set: Container): Container =>
    members.reduce<Container>((rest, m) => rest.delete(m), set);
  // Equal members can differ as JSON: two native Sets may list their own in different orders.
  if (!haveSameParts(without(a), without(b), equalAsJson)) return undefined;

  const [leaving, arriving] = [positionsIn(a, members), positionsIn(b, members)];
  const runs: Run[] = [];
  let [i, j] = [0, 0];
  while (i < leaving.length || j < arriving.length) {
    // The members of one run have the same number of untouched ones before them.
    const untouched = Math.min((leaving[i] ?? Infinity) - i, (arriving[j] ?? Infinity) - j);
    const run: Run = { start: untouched + j, removed: [], added: [] };
    while (leaving[i] === untouched + i) run.removed.push(a.at(leaving[i++]!));
    while (arriving[j] === untouched + j) run.added.push(b.at(arriving[j++]!));
    runs.push(run);
  }
  return runs;
}

function positionsIn(set: PositionedSet, members: unknown[]): number[] {
  const positions = new Set(members.map((member) => set.indexOf(member)));
  positions.delete(-1);
  return [...positions].sort((x, y) => x - y);
}
