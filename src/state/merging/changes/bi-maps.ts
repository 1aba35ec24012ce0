/** Merging BiMaps, whose values are keys too: each is a leaf, and has one owner. */
import type { BiMap } from '../../../collections/bi-map.js';
import { keyEdits, Listing } from '../../../collections/internals.js';
import { ABSENT } from '../../../kinds/absent.js';
import { equalsAcyclic } from '../../../value/equals.js';
import type { Container } from '../../containers/shapes.js';
import { mapVersions } from './merger.js';
import type { Merger, Versions } from './merger.js';

export function mergeBiMaps(versions: Versions<Container>, merger: Merger): unknown {
  const { base, ours, theirs } = versions;
  const edits = keyEdits(base, theirs, Listing.Contents).filter(
    ({ key, before, after }) =>
      !equalsAcyclic(before, after) && !equalsAcyclic(ours.get(key, ABSENT), after),
  );
  // Every value is freed before any is taken.
  let result = ours as unknown as BiMap<unknown, unknown>;
  for (const { key } of edits) result = result.delete(key);

  const contested: unknown[] = [];
  for (const { key, before, after } of edits) {
    const isChangedByUs = !equalsAcyclic(before, ours.get(key, ABSENT));
    if (isChangedByUs || result.hasValue(after)) contested.push(key);
    else if (after !== ABSENT) result = result.set(key, after);
  }

  // A key that loses its value to a settled one is contested in its turn.
  let settled = result.clear();
  for (const key of contested) {
    const values = mapVersions(versions, (map) => map.get(key, ABSENT));
    const value = merger.settle(values, key);
    if (value === ABSENT) continue;
    // This throws if two answers claim one value.
    settled = settled.set(key, value);
    if (result.hasValue(value)) contested.push(result.getKey(value));
    result = result.forceSet(key, value);
  }
  return equalsAcyclic(result, ours) ? ours : result;
}
