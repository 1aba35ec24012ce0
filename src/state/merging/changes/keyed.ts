/** Merging by key: records, and hashwood's maps and sets. */
import { keyEdits, Listing } from '../../../collections/internals.js';
import type { MultiMap } from '../../../collections/multi-map.js';
import { ABSENT } from '../../../kinds/absent.js';
import { layersOf, TRAITS } from '../../../kinds/protocol.js';
import { editsBetween } from '../../compare/versions.js';
import { childOf, fieldNames, putChild, Shape } from '../../containers/shapes.js';
import type { Container } from '../../containers/shapes.js';
import { mapLayers } from '../../containers/map-children.js';
import { shallowCopy } from '../../containers/shallow-copy.js';
import { mapVersions } from './merger.js';
import type { Merger, Versions } from './merger.js';
import { mergeOrders } from './orders.js';

export function mergeRecords(versions: Versions<object>, merger: Merger): unknown {
  const { base, ours, theirs } = versions;
  let draft: unknown;
  for (const name of new Set([...fieldNames(base), ...fieldNames(theirs)])) {
    const fields = mapVersions(versions, (record) => childOf(record, Shape.Record, name));
    const merged = merger.mergeAt(name, fields);
    if (Object.is(merged, fields.ours)) continue;
    draft ??= shallowCopy(ours, Shape.Record);
    putChild(draft, Shape.Record, name, merged);
  }
  return draft ?? ours;
}

export function mergeKeyed(versions: Versions<Container>, merger: Merger): unknown {
  const { order, compare } = versions.ours[TRAITS];
  const merged = mergeEntries(versions, merger.mergeAt);
  if (compare) return withTheirSpellings(versions, merged);
  return order === 'insertion' ? mergeOrders(versions, merged, merger) : merged;
}

/** Ours, with the keys and values that they changed. New keys stand last. */
export function mergeEntries(versions: Versions<Container>, mergeAt: Merger['mergeAt']): Container {
  const { base, ours, theirs } = versions;
  let result = ours;
  for (const { key, before, after } of keyEdits(base, theirs, Listing.Contents)) {
    if (ours[TRAITS].shape === 'set') {
      result = after === ABSENT ? result.delete(key) : result.add(key);
    } else {
      const values = { base: before, ours: ours.get(key, ABSENT), theirs: after };
      result = putChild(result, Shape.Map, key, mergeAt(key, values)) as Container;
    }
  }
  return result;
}

/** Under a custom comparator a key may have given way to an unequal one that sorts in its place. */
function withTheirSpellings({ base, theirs }: Versions<Container>, merged: Container): Container {
  let result = merged;
  for (const { key, before } of keyEdits(base, theirs, Listing.Keys)) {
    const isRespelt = before === ABSENT && base.has(key) && merged.has(key);
    if (!isRespelt) continue;
    const rest = result.delete(key);
    const isSet = merged[TRAITS].shape === 'set';
    result = isSet ? rest.add(key) : rest.set(key, merged.get(key));
  }
  return result;
}

export function mergeMultiMaps({ base, ours, theirs }: Versions<Container>): unknown {
  let result = ours as unknown as MultiMap<unknown, unknown>;
  for (const { key, before, after } of editsBetween(base, theirs)) {
    for (const edit of keyEdits(before as Container, after as Container, Listing.Contents)) {
      result = edit.after === ABSENT ? result.delete(key, edit.key) : result.add(key, edit.key);
    }
  }
  return result;
}

export function mergeChains(versions: Versions<Container>, merger: Merger): unknown {
  return mapLayers(versions.ours, (_, index) => {
    const layers = mapVersions(versions, (chain) => layersOf(chain)[index] as Container);
    if (layers.base === layers.ours) return layers.theirs;
    // A layer is no level of nesting, so it does not go through `mergeAt`.
    merger.path.push(index);
    const merged = mergeKeyed(layers, merger);
    merger.path.pop();
    return merged;
  });
}
