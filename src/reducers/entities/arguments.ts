/** What an entity adapter accepts. `where` is the public name of the writer. */
import { expected, isIterable } from '../../guards/arguments.js';
import { refuseDraft } from '../../guards/foreign-drafts.js';
import { checkHoles } from '../../guards/holes.js';
import { show } from '../../guards/show.js';
import type { Fields } from '../../kinds/fields.js';
import { isObject, isRecord } from '../../kinds/kinds.js';
import { traitsOf } from '../../kinds/protocol.js';

export type KeyOf = (entity: object) => unknown;

const ACTION_FIELDS = ['type', 'payload', 'meta', 'error'];

export function checkMap(where: string, map: unknown): void {
  if (traitsOf(map)?.shape !== 'map') {
    throw expected(where, 'a HashMap, an OrderedMap or a SortedMap', map);
  }
}

/** An action could pass for an entity, or for a key that the map lacks. */
export function refuseAction(where: string, argument: unknown): void {
  const isAction =
    isRecord(argument) &&
    typeof argument.type === 'string' &&
    'payload' in argument &&
    Object.keys(argument).every((name) => ACTION_FIELDS.includes(name));
  if (isAction) {
    throw new TypeError(
      `${where}: got the action ${show(argument.type)}; pass its payload instead`,
    );
  }
}

export function listOf(where: string, what: string, items: unknown): unknown[] {
  if (!isObject(items) || !isIterable(items)) throw expected(where, what, items);
  if (Array.isArray(items)) checkHoles(items);
  return [...items];
}

export function entitiesIn(where: string, entities: unknown): unknown[] {
  if (isRecord(entities)) return Object.values(entities);
  return listOf(where, 'an array or an object of entities', entities);
}

/** A composite key made from an entity that lacks a field is as good as none. */
function isMissing(key: unknown): boolean {
  if (Array.isArray(key)) return key.includes(undefined);
  return isRecord(key) ? Object.values(key).includes(undefined) : key === undefined;
}

export function checkKey(where: string, key: unknown): void {
  if (isMissing(key)) throw expected(where, 'a key that is defined in every part', key);
}

export function keyOfEntity(where: string, keyOf: KeyOf, entity: unknown): unknown {
  if (!isObject(entity) || Array.isArray(entity)) throw expected(where, 'an entity', entity);
  const key = keyOf(refuseDraft(where, entity));
  if (isMissing(key)) {
    throw new TypeError(`${where}: the key of ${show(entity)} is missing, got ${show(key)}`);
  }
  return key;
}

/** Spreading another library's draft leaves drafts in the fields, and it would not find them in a map. */
export function refuseDraftFields(where: string, entity: unknown): void {
  if (!isRecord(entity)) return;
  for (const name in entity) refuseDraft(where, entity[name]);
}

export function checkUpdate(
  where: string,
  update: unknown,
): asserts update is { id: unknown; changes: Fields } {
  if (!isObject(update) || !isRecord((update as Fields).changes)) {
    throw expected(where, 'an update { id, changes }', update);
  }
  checkKey(where, (update as Fields).id);
}
