import type { ChainMap } from '../../collections/chain-map.js';
import type { List } from '../../collections/list.js';
import type { PersistentMap } from '../../collections/types/map.js';
import { snapshotIfDraft } from '../../kinds/protocol.js';
import { entriesOf, Shape, putChild } from './shapes.js';
import { shallowCopy } from './shallow-copy.js';

type Mapper = (child: unknown, step: unknown) => unknown;

/**
 * Replaces each value or item of `parent`, and returns `parent` if none changed. Keys are not
 * children, so sets, BiMaps and MultiMaps have none; a ChainMap's are those of all its layers.
 */
export function mapChildren(parent: unknown, shape: Shape, map: Mapper): unknown {
  if (shape === Shape.Chain) {
    return mapLayers(parent, (layer) => mapChildren(layer, Shape.Map, map));
  }
  if (shape === Shape.List || shape === Shape.Map) {
    const revise = (each: Mapper): unknown =>
      shape === Shape.List
        ? (parent as List<unknown>).map(each)
        : (parent as Layer).mapValues(each);
    // `map` recurses, so it runs between two passes, with none of their frames on the stack.
    const children: unknown[] = [];
    const steps: unknown[] = [];
    revise((child, step) => {
      children.push(child);
      steps.push(step);
      return child;
    });
    for (let at = 0; at < children.length; at++) children[at] = map(children[at], steps[at]);
    let at = 0;
    return revise(() => children[at++]);
  }
  if (shape !== Shape.Record && shape !== Shape.Array && shape !== Shape.NativeMap) return parent;
  let draft: unknown;
  for (const [step, child] of entriesOf(parent, shape)) {
    const next = map(child, step);
    if (Object.is(next, child)) continue;
    draft ??= shallowCopy(parent, shape);
    putChild(draft, shape, step, next);
  }
  return draft ?? parent;
}

type Layer = PersistentMap<unknown, unknown>;

/** Replaces each layer of a ChainMap, and shares the layers behind the last that changed. O(layers). */
export function mapLayers(chain: unknown, map: (layer: Layer, index: number) => unknown): unknown {
  let back = snapshotIfDraft(chain as ChainMap<unknown, unknown>);
  const before = back.layers();
  const layers: Layer[] = [];
  for (const layer of before) layers.push(map(layer, layers.length) as Layer);
  while (layers.length && layers.at(-1) === before[layers.length - 1]) layers.pop();
  const last = layers.pop();
  if (!last) return chain;
  for (let i = 0; i < layers.length; i++) back = back.parents();
  return layers.reduceRight((parent, layer) => parent.newChild(layer), back.withLayer(0, last));
}
