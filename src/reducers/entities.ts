import { checkFunction, expected } from '../guards/arguments.js';
import { isRecord } from '../kinds/kinds.js';
import { reportingAs } from '../guards/limits.js';
import { show } from '../guards/show.js';
import { ABSENT } from '../kinds/absent.js';
import { inheritsFromObject, recordLike } from '../kinds/fields.js';
import type { Fields } from '../kinds/fields.js';
import {
  checkKey,
  checkMap,
  checkUpdate,
  entitiesIn,
  keyOfEntity,
  listOf,
  refuseAction,
} from './entities/arguments.js';
import type { KeyOf } from './entities/arguments.js';
import { replaceAll } from './entities/replace-all.js';
import { editRows } from './entities/stage.js';
import type { AnyMap, RowFinder } from './entities/stage.js';
import type { EntityAdapter } from './entities/types.js';

/** What a writer does with one entity, update or key. */
type Step = (where: string, keyOf: KeyOf, rowOf: RowFinder, item: unknown) => void;

const add: Step = (where, keyOf, rowOf, entity) => {
  const row = rowOf(keyOfEntity(where, keyOf, entity));
  if (row.entity === ABSENT) row.entity = entity;
};

const set: Step = (where, keyOf, rowOf, entity) => {
  rowOf(keyOfEntity(where, keyOf, entity)).entity = entity;
};

const upsert: Step = (where, keyOf, rowOf, entity) => {
  const row = rowOf(keyOfEntity(where, keyOf, entity));
  row.entity = row.entity === ABSENT ? entity : withChanges(where, row.entity, entity);
};

const update: Step = (where, keyOf, rowOf, item) => {
  checkUpdate(where, item);
  const row = rowOf(item.id);
  if (row.entity === ABSENT) return;
  row.entity = withChanges(where, row.entity, item.changes);
  const target = rowOf(keyOfEntity(where, keyOf, row.entity));
  if (target === row) return;
  if (target.entity !== ABSENT) {
    throw new RangeError(
      `${where}: cannot move ${show(row.key)} to the key ${show(target.key)}, which is taken`,
    );
  }
  target.entity = row.entity;
  target.origin = row.origin ?? row;
  row.entity = ABSENT;
};

const remove: Step = (where, _keyOf, rowOf, key) => {
  checkKey(where, key);
  rowOf(key).entity = ABSENT;
};

function withChanges(where: string, entity: unknown, changes: unknown): Fields {
  // A copy of an instance's fields would lose its class.
  if (!isRecord(entity)) throw expected(where, 'a plain object to merge into', entity);
  if (!isRecord(changes)) throw expected(where, 'a plain object to merge', changes);
  const merged = { ...entity, ...changes };
  return inheritsFromObject(entity) ? merged : Object.assign(recordLike(entity), merged);
}

type Write = (where: string, map: AnyMap, argument: unknown) => AnyMap;
type Writer = (map: AnyMap, argument: unknown) => AnyMap;
type ItemReader = (where: string, argument: unknown) => unknown[];

const one: ItemReader = (_where, item) => [item];
const updatesIn: ItemReader = (where, updates) => listOf(where, 'an array of updates', updates);
const keysIn: ItemReader = (where, keys) => listOf(where, 'an array of keys', keys);

function writer(name: string, write: Write): Writer {
  const where = `entityAdapter.${name}`;
  return (map, argument) => {
    checkMap(where, map);
    refuseAction(where, argument);
    return reportingAs(where, () => write(where, map, argument));
  };
}

function removeAll(map: AnyMap): AnyMap {
  checkMap('entityAdapter.removeAll', map);
  return map.clear();
}

/**
 * Gives Redux Toolkit's entity writers for any HashMap, OrderedMap or SortedMap whose keys are the
 * entities' `id`s. An entity that comes out equal keeps its reference, and bad input changes
 * nothing. O(1); a writer is O(log n) for each entity that it is given.
 *
 * @example
 * ```ts
 * type User = { id: number; name: string };
 * const adapter = entityAdapter<User>();
 * const users = adapter.addOne(HashMap.empty<number, User>(), { id: 1, name: 'Ada' });
 * adapter.updateOne(users, { id: 1, changes: { name: 'Grace' } }).get(1)?.name; // => 'Grace'
 * ```
 */
export function entityAdapter<E extends { readonly id: unknown }>(): EntityAdapter<E, E['id']>;
/**
 * Gives the writers for a map whose keys come from `keyOf`, and may be composite. O(1).
 *
 * @example
 * ```ts
 * type Issue = { org: string; number: number };
 * const adapter = entityAdapter((issue: Issue) => [issue.org, issue.number]);
 * const none = HashMap.empty<[string, number], Issue>();
 * adapter.addOne(none, { org: 'acme', number: 7 }).has(['acme', 7]); // => true
 * ```
 */
export function entityAdapter<E extends object, const K = unknown>(
  keyOf: (entity: E) => K,
): EntityAdapter<E, K>;
export function entityAdapter(
  keyOf: KeyOf = (entity) => (entity as Fields).id,
): Record<keyof EntityAdapter<unknown, unknown>, unknown> {
  checkFunction('entityAdapter', keyOf);
  const inTurn = (name: string, step: Step, itemsIn: ItemReader): Writer =>
    writer(name, (where, map, argument) =>
      editRows(where, map, (rowOf) => {
        for (const item of itemsIn(where, argument)) step(where, keyOf, rowOf, item);
      }),
    );
  return {
    addOne: inTurn('addOne', add, one),
    addMany: inTurn('addMany', add, entitiesIn),
    setOne: inTurn('setOne', set, one),
    setMany: inTurn('setMany', set, entitiesIn),
    setAll: writer('setAll', (where, map, entities) => replaceAll(where, map, keyOf, entities)),
    upsertOne: inTurn('upsertOne', upsert, one),
    upsertMany: inTurn('upsertMany', upsert, entitiesIn),
    updateOne: inTurn('updateOne', update, one),
    updateMany: inTurn('updateMany', update, updatesIn),
    removeOne: inTurn('removeOne', remove, one),
    removeMany: inTurn('removeMany', remove, keysIn),
    removeAll,
  };
}
