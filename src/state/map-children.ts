import type { ChainMap } from '../collections/chain-map.js';
import type { List } from '../collections/list.js';
import type { PersistentMap } from '../collections/types/map.js';
import { draftOf, entriesOf, Level, putChild } from './levels.js';

type Mapper = (child: unknown, step: unknown) => unknown;

/**
 * Replaces each value or item of `parent`, and returns `parent` if none changed. Keys are not
 * children, so sets, BiMaps and MultiMaps have none; a ChainMap's are those of all its layers.
 */
export function mapChildren(parent: unknown, level: Level, map: Mapper): unknown {
  if (level === Level.List) return (parent as List<unknown>).map(map);
  if (level === Level.Map) return (parent as PersistentMap<unknown, unknown>).mapValues(map);
  if (level === Level.Chain) return mapLayers(parent, (layer) => layer.mapValues(map));
  if (level !== Level.Record && level !== Level.Array && level !== Level.NativeMap) return parent;
  let draft: unknown;
  for (const [step, child] of entriesOf(parent, level)) {
    const next = map(child, step);
    if (!Object.is(next, child)) putChild((draft ??= draftOf(parent, level)), level, step, next);
  }
  return draft ?? parent;
}

type Layer = PersistentMap<unknown, unknown>;

export function mapLayers(chain: unknown, map: (layer: Layer, index: number) => unknown): unknown {
  let result = chain as ChainMap<unknown, unknown>;
  result.layers().forEach((layer, index) => {
    const next = map(layer, index) as Layer;
    if (next !== layer) result = result.withLayer(index, next);
  });
  return result;
}
