/** Merging containers that are listed as entries, by way of the OrderedMaps that hold those entries. */
import { OrderedMap } from '../../../collections/ordered-map.js';
import type { Pair } from '../../../kinds/protocol.js';
import { entriesOf, Shape, shapeOf } from '../../containers/shapes.js';
import type { Container } from '../../containers/shapes.js';
import { copyWithEntries } from '../../containers/shallow-copy.js';
import { mergeEntries } from './keyed.js';
import { numberer } from './likeness.js';
import { mapVersions } from './merger.js';
import type { Merger, Versions } from './merger.js';
import { mergeOrders } from './orders.js';

export interface Entry {
  readonly key: unknown;
  readonly value: unknown;
  /** What stands for the entry in a path. */
  readonly step: unknown;
}

/** An entry of the result: our entry with that key, or else theirs, and the merged value. */
export type Merged<E> = [entry: E, value: unknown];

/** Merges `listed`, the entries of `versions`, and has `build` make a container of the result. */
export function mergeListed<E extends Entry>(
  versions: Versions,
  listed: Versions<E[]>,
  merger: Merger,
  build: (entries: Merged<E>[]) => unknown,
): unknown {
  // Keys are numbered, so that equal keys meet and none is copied.
  const numberOf = numberer();
  const maps = mapVersions(listed, (entries) =>
    OrderedMap.from(entries.map(({ key, value }) => [numberOf(key), value] as const)),
  );
  const entryIn = (version: keyof Versions, number: unknown): E | undefined =>
    listed[version][maps[version].indexOf(number as number)];
  const entryOf = (number: unknown): E => entryIn('ours', number) ?? entryIn('theirs', number)!;
  const containers = maps as unknown as Versions<Container>;
  const merged = mergeEntries(containers, (number, values) =>
    merger.mergeAt((entryIn('base', number) ?? entryOf(number)).step, values),
  );
  return mergeOrders(containers, merged, merger, versions, (ordered) =>
    build(Array.from(ordered, ([number, value]) => [entryOf(number), value])),
  );
}

export function mergeNatives(versions: Versions<Container>, merger: Merger): unknown {
  const shape = shapeOf(versions.ours);
  const isSet = shape === Shape.NativeSet;
  // All that there is to merge of a Set's member is that it is there.
  const listed = mapVersions(versions, (native) =>
    Array.from(entriesOf(native, shape), ([key, value]) => ({
      key,
      value: isSet || value,
      step: key,
    })),
  );
  return mergeListed(versions, listed, merger, (entries) => {
    const isKept = ([entry, value]: Merged<Entry>, at: number): boolean =>
      entry === listed.ours[at] && Object.is(value, entry.value);
    if (entries.length === listed.ours.length && entries.every(isKept)) return versions.ours;
    const pairs = entries.map(([{ key }, value]): Pair => [key, value]);
    return copyWithEntries(versions.ours, shape, pairs);
  });
}
