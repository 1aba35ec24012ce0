/** Edits that are worked out in full before any is made, so that bad input leaves a draft as it was. */
import type { OrderedMap } from '../../collections/ordered-map.js';
import type { PersistentMap } from '../../collections/types/map.js';
import { MOVE, TRAITS } from '../../kinds/protocol.js';
import type { AnyCollection, Pair } from '../../kinds/protocol.js';
import { refuseDraftFields } from './arguments.js';

export type AnyMap = PersistentMap<unknown, unknown>;
export type Ordered = OrderedMap<unknown, unknown> & { [MOVE](from: number, to: number): Ordered };

export interface Edits {
  readonly removed: unknown[];
  readonly written: Pair[];
  /** For an OrderedMap: entries that are taken out, and put in at the index that they end at. */
  readonly placed: { key: unknown; entity: unknown; index: number }[];
}

export function isOrdered(map: AnyMap): map is Ordered {
  return (map as unknown as AnyCollection)[TRAITS].order === 'insertion';
}

/** Gives the edited map, or edits a draft in place. */
export function applyEdits(
  where: string,
  map: AnyMap,
  { removed, written, placed }: Edits,
): AnyMap {
  for (const [, entity] of written) refuseDraftFields(where, entity);
  for (const { entity } of placed) refuseDraftFields(where, entity);
  let result = map.batch((target) => {
    for (const key of removed) target.delete(key);
    for (const { key } of placed) target.delete(key);
    for (const [key, entity] of written) target.set(key, entity);
  });
  for (const { key, entity, index } of placed.sort((a, b) => a.index - b.index)) {
    const appended = result.set(key, entity) as Ordered;
    result = appended[MOVE](appended.size - 1, index);
  }
  return result;
}
