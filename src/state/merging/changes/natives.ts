/** Merging native Maps and Sets. Their keys are numbered, so that equal keys meet and none is copied. */
import { OrderedSet } from '../../../collections/ordered-set.js';
import { ABSENT } from '../../../kinds/absent.js';
import type { Pair } from '../../../kinds/protocol.js';
import { entriesOf, Shape, shapeOf, putChild } from '../../containers/shapes.js';
import type { Container } from '../../containers/shapes.js';
import { shallowCopy } from '../../containers/shallow-copy.js';
import { mapVersions, settleWhole } from './merger.js';
import type { Merger, Versions } from './merger.js';
import { numberer } from './numbers.js';
import { mergeOrders } from './orders.js';

export function mergeNatives(versions: Versions<Container>, merger: Merger): unknown {
  const shape = shapeOf(versions.ours);
  const numberOf = numberer();
  const entries = mapVersions(
    versions,
    (native) => new Map([...entriesOf(native, shape)].map((entry) => [numberOf(entry[0]), entry])),
  );
  const merged = new Map(entries.ours);
  for (const [number, [key]] of new Map([...entries.base, ...entries.theirs])) {
    const values = mapVersions(entries, (byNumber) => valueIn(byNumber.get(number), shape));
    const value = merger.mergeAt(key, values);
    if (Object.is(value, values.ours)) continue;
    if (value === ABSENT) merged.delete(number);
    else merged.set(number, [(merged.get(number) ?? [key])[0], value]);
  }

  const inOrder = (numbers: Iterable<unknown>): unknown =>
    withEntries(
      versions.ours,
      shape,
      [...numbers].map((number) => merged.get(number as number)!),
    );
  const orders = mergeOrders(mapVersions(entries, orderOf), orderOf(merged));
  if (!orders.clash) return inOrder(orders.favouring('ours'));
  return settleWhole(versions, merger, (winner) => inOrder(orders.favouring(winner)));
}

/** All that there is to merge of a Set's member is that it is there. */
function valueIn(entry: Pair | undefined, shape: Shape): unknown {
  if (!entry) return ABSENT;
  return shape === Shape.NativeSet || entry[1];
}

function orderOf(entries: Map<number, Pair>): Container {
  return OrderedSet.from(entries.keys()) as unknown as Container;
}

/** `native` if it holds just these entries, and else a copy that does. */
function withEntries(native: Container, shape: Shape, entries: Pair[]): unknown {
  const isKept = ([key, value]: Pair, at: number): boolean =>
    Object.is(key, entries[at]![0]) && Object.is(value, entries[at]![1]);
  if (native.size === entries.length && [...entriesOf(native, shape)].every(isKept)) return native;
  const copy = shallowCopy(native, shape);
  const isSet = shape === Shape.NativeSet;
  // A subclass's own methods might write to a field that the copy shares with its original.
  (isSet ? Set : Map).prototype.clear.call(copy);
  for (const [key, value] of entries) {
    if (isSet) Set.prototype.add.call(copy, key);
    else putChild(copy, shape, key, value);
  }
  return copy;
}
