import { partsOfCollection } from '../../collections/internals.js';
import { heldItems } from '../../guards/holes.js';
import { show } from '../../guards/show.js';
import { isBuiltInValue, isPlainData } from '../../kinds/groups.js';
import { isObject, isScalarRun, Kind, kindOf } from '../../kinds/kinds.js';
import { holdsPairs, layersOf, traitsOf } from '../../kinds/protocol.js';
import type { AnyCollection, Pair } from '../../kinds/protocol.js';
import { walk } from './walk.js';
import type { Inspection } from './walk.js';

/** Whether `hashwood/json` carries this value, leaving its parts aside. */
function isSerializable(value: unknown): boolean {
  try {
    return isBuiltInValue(kindOf(value));
  } catch {
    // Every question put to a revoked draft throws.
    return false;
  }
}

/**
 * Whether a record is an entry in the queue of `optimistic`. Redux Toolkit checked its action when it
 * was dispatched, and passed over what is ignored in actions, such as the Response in a thunk's `meta`.
 */
function isQueueEntry(record: unknown): boolean {
  const { action, requestStatus, serial } = record as Record<string, unknown>;
  if (requestStatus === undefined && serial === undefined) return false;
  return isObject(action) && isSerializable(action) && 'type' in action;
}

const fieldsBesideAction = (entry: unknown): [string, unknown][] =>
  Object.entries(entry as object).filter(([name]) => name !== 'action');

const serializing: Inspection = {
  passed: /* @__PURE__ */ new WeakSet(),
  allowsCycles: false,
  accepts: isSerializable,
  partsOfNode: (view) => view.parts(),
  partsOfValue(value) {
    const kind = kindOf(value);
    if (kind === Kind.Array) return heldItems(value as unknown[]);
    if (kind === Kind.Record) {
      if (isQueueEntry(value)) return fieldsBesideAction(value).map(([, part]) => part);
      return Object.values(value) as unknown[];
    }
    if (kind === Kind.Collection) return partsOfCollection(value as AnyCollection, true);
    if (kind === Kind.Map) return [...(value as Map<unknown, unknown>)].flat();
    return isScalarRun(kind) || kind === Kind.Declared ? [] : [...(value as Set<unknown>)];
  },
};

function nameOfKey(key: unknown): string {
  try {
    return typeof key === 'string' ? key : show(key);
  } catch {
    // The key holds a revoked draft.
    return '(a value)';
  }
}

/** The actions of redux-persist, which carry functions by design. */
const PERSIST_ACTIONS = ['persist/PERSIST', 'persist/REHYDRATE', 'persist/FLUSH', 'persist/PURGE'];

function isPersistAction(record: unknown): boolean {
  return PERSIST_ACTIONS.includes((record as { type: string }).type);
}

/** Of a collection, Map or Set, gives only the parts that lead to a fault or a cycle. */
function getEntries(value: unknown): [string, unknown][] {
  const kind = kindOf(value);
  if (isPlainData(kind)) {
    if (isPersistAction(value)) return [];
    return isQueueEntry(value) ? fieldsBesideAction(value) : Object.entries(value as object);
  }
  const suspects = walk(value as object, serializing);
  if (!suspects.size) return [];
  const traits = traitsOf(value);
  if (traits?.shape === 'chain') return Object.entries(layersOf(value as AnyCollection));
  const isFaulty = (part: unknown): boolean =>
    suspects.has(part as object) || !isSerializable(part);
  const hasKeys = traits ? holdsPairs(traits) : kind === Kind.Map;
  const entries: [string, unknown][] = [];
  let index = 0;
  for (const item of value as Iterable<unknown>) {
    const [key, part] = hasKeys ? (item as Pair) : [index++, item];
    if (isFaulty(key)) entries.push(['(a key)', key]);
    if (isFaulty(part)) entries.push([nameOfKey(key), part]);
  }
  return entries;
}

/**
 * The `serializableCheck` option of `getDefaultMiddleware`. It accepts all data and all
 * collections, and reports anything else, such as a function, a cycle or a revoked draft inside a
 * collection. In a collection it looks only at what is new, so a dispatch costs O(log n) for each
 * edit, and O(n) for a collection that holds a fault.
 *
 * @example
 * ```ts
 * serializableCheck.getEntries(HashMap.from({ ok: 1, bad: Math.max })); // => [['bad', Math.max]]
 * ```
 */
export const serializableCheck: {
  /** Whether the value itself is serializable. */
  readonly isSerializable: (value: unknown) => boolean;
  /** The parts of the value that need a closer look. */
  readonly getEntries: (value: unknown) => [string, unknown][];
  /** The actions of redux-persist, which always pass. A spread leaves this field out, so it never replaces your list. */
  readonly ignoredActions?: string[];
} = /* @__PURE__ */ Object.defineProperty({ isSerializable, getEntries }, 'ignoredActions', {
  value: PERSIST_ACTIONS,
  writable: true,
  configurable: true,
});
