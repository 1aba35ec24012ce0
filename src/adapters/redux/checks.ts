import { CollectionBase, TREE } from '../../collections/base/collection.js';
import type { ListImpl } from '../../collections/list.js';
import { Branch } from '../../tree/node.js';
import { isObject, isScalarRun, Kind, kindOf } from '../../value/kinds.js';
import { holdsPairs, layersOf, traitsOf } from '../../value/protocol.js';
import type { AnyCollection, Pair } from '../../value/protocol.js';
import { show } from '../../value/show.js';

/** Whether `hashwood/json` carries this value, leaving its parts aside. */
function isSerializable(value: unknown): boolean {
  try {
    return kindOf(value) <= Kind.Collection;
  } catch {
    // Every question put to a revoked Immer draft throws.
    return false;
  }
}

/** Values, and the nodes of collections, in and below which all is serializable. */
const passed = /* @__PURE__ */ new WeakSet<object>();

function partsOf(value: object): Iterable<unknown> {
  if (value instanceof Branch) return value.children;
  if (value instanceof CollectionBase && 'contents' in value) {
    return [TREE in value ? (value as ListImpl)[TREE]() : Reflect.get(value, 'contents')];
  }
  const kind = kindOf(value);
  if (kind === Kind.Record) return Object.values(value);
  if (traitsOf(value)?.shape === 'chain') return layersOf(value as AnyCollection);
  return isScalarRun(kind) ? [] : (value as Iterable<unknown>);
}

/** Walks nodes rather than entries, so that it can skip those that an earlier version had. */
function passes(root: unknown): boolean {
  const met = new Set<object>();
  const admit = (part: unknown): boolean => {
    if (!isObject(part)) return isSerializable(part);
    return passed.has(part) || ((isSerializable(part) || isBranch(part)) && !!met.add(part));
  };
  if (!admit(root)) return false;
  for (const value of met) for (const part of partsOf(value)) if (!admit(part)) return false;
  for (const value of met) passed.add(value);
  return true;
}

function isBranch(value: object): boolean {
  try {
    return value instanceof Branch;
  } catch {
    return false;
  }
}

/** Of a collection, Map or Set, gives only the first faulty part, for Redux Toolkit to report. */
function getEntries(value: unknown): [string, unknown][] {
  const kind = kindOf(value);
  if (kind <= Kind.Record) return Object.entries(value as object);
  if (passes(value)) return [];
  const traits = traitsOf(value);
  if (traits?.shape === 'chain') return Object.entries(layersOf(value as AnyCollection));
  let index = 0;
  for (const item of value as Iterable<unknown>) {
    const [key, part] = (traits ? holdsPairs(traits) : kind === Kind.Map)
      ? (item as Pair)
      : [index++, item];
    if (!passes(key)) return [['(a key)', key]];
    if (!passes(part)) return [[typeof key === 'string' ? key : show(key), part]];
  }
  return [];
}

/**
 * The `serializableCheck` option of `getDefaultMiddleware`. It accepts all data and all
 * collections, and reports anything else, such as a function or a revoked Immer draft inside a collection.
 * In a collection it looks only at what is new, so a dispatch costs O(log n) for each edit.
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
} = { isSerializable, getEntries };

/**
 * The `immutableCheck` option of `getDefaultMiddleware`. A collection counts as immutable, in O(1), so
 * a change made to a value inside one is not reported.
 *
 * @example
 * ```ts
 * [List.of(1), [1]].map(immutableCheck.isImmutable); // => [true, false]
 * ```
 */
export const immutableCheck: {
  /** Whether the value needs no watching. */
  readonly isImmutable: (value: unknown) => boolean;
} = {
  isImmutable: (value) => !isObject(value) || Object.isFrozen(value) || !!traitsOf(value),
};
