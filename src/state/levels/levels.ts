/** One level of nested state: what sort of container it is, and how to read and write a child. */
import { countParts } from '../../guards/limits.js';
import { checkHoles, Holes } from '../../guards/holes.js';
import { ABSENT } from '../../kinds/absent.js';
import { hasField, setField } from '../../kinds/fields.js';
import type { Fields } from '../../kinds/fields.js';
import { isObject, Kind, kindOf } from '../../kinds/kinds.js';
import { TRAITS } from '../../kinds/protocol.js';
import type { AnyCollection, Pair } from '../../kinds/protocol.js';
import { valueIndex } from '../../value/value-index.js';
import type { Finder } from '../../value/value-index.js';

/** The order serves the tests below. */
export const enum Level {
  Leaf,
  NativeSet,
  Set,
  MultiMap,
  Array,
  List,
  Record,
  NativeMap,
  Map,
  BiMap,
  Chain,
}

/** The methods that native Maps, hashwood's maps and List have in common, or nearly. */
export interface Store extends AnyCollection<Pair> {
  has(key: unknown): boolean;
  keys(): Iterable<unknown>;
  get(key: unknown, fallback?: unknown): unknown;
  set(key: unknown, value: unknown): Store;
  delete(key: unknown): Store;
  clear(): Store;
}

const SHAPES = {
  set: Level.Set,
  multimap: Level.MultiMap,
  list: Level.List,
  map: Level.Map,
  bimap: Level.BiMap,
  chain: Level.Chain,
};

export function levelOf(value: unknown): Level {
  const kind = kindOf(value);
  if (kind === Kind.Record) return Level.Record;
  if (kind === Kind.Collection) return SHAPES[(value as AnyCollection)[TRAITS].shape];
  if (kind === Kind.Array) return Level.Array;
  if (kind === Kind.Map) return Level.NativeMap;
  return kind === Kind.Set ? Level.NativeSet : Level.Leaf;
}

export function isWritable(level: Level): boolean {
  return level >= Level.Array;
}

export function isSequence(level: Level): boolean {
  return level === Level.Array || level === Level.List;
}

export function isKeyed(level: Level): boolean {
  return level >= Level.Record;
}

export function isPersistentMap(level: Level): boolean {
  return level >= Level.Map;
}

export function isFieldName(step: unknown): step is PropertyKey {
  return typeof step === 'string' || typeof step === 'number' || typeof step === 'symbol';
}

export function lengthOf(sequence: unknown): number {
  return (sequence as unknown[]).length ?? (sequence as Store).size;
}

export function entriesOf(parent: unknown, level: Level): Iterable<Pair> {
  if (level === Level.Record) {
    const entries = Object.entries(parent as object);
    countParts(entries.length);
    return entries;
  }
  if (level === Level.Array) checkHoles(parent as unknown[]);
  // Asking a ChainMap for its size would list it.
  if (level !== Level.Chain) countParts(lengthOf(parent));
  return (parent as Map<unknown, unknown>).entries();
}

const asItIs: Finder = (step) => step;

/** Turns a step into the key that a native Map or Set holds for it, which may be an equal object. */
export function stepFinder(parent: unknown, level: Level): Finder {
  if (level !== Level.NativeMap && level !== Level.NativeSet) return asItIs;
  const find = valueIndex((parent as Store).keys());
  return (step) => ((parent as Store).has(step) ? step : find(step));
}

/** Whether a native Map or Set holds two keys that are equal, which no step could tell apart. */
export function isAmbiguous(native: unknown): boolean {
  const find = valueIndex([]);
  return [...(native as Store).keys()].some((key) => !Object.is(find(key), key));
}

/** Whether `instance[name]` finds something, other than its class or what every object inherits. */
function hasProperty(instance: object, name: PropertyKey): boolean {
  if (name === 'constructor') return hasField(instance, name);
  let owner: object | null = instance;
  while (owner && !Object.hasOwn(owner, name)) {
    owner = Object.getPrototypeOf(owner) as object | null;
  }
  if (!owner) return false;
  const isRoot = !Object.getPrototypeOf(owner) && Object.hasOwn(owner, 'isPrototypeOf');
  return !isRoot;
}

/** The child at a step that has been through `stepFinder`, or ABSENT. */
export function childOf(parent: unknown, level: Level, step: unknown): unknown {
  if (level === Level.Record || level === Level.Leaf) {
    const has = level === Level.Record ? hasField : hasProperty;
    const present = isObject(parent) && isFieldName(step) && has(parent, step);
    return present ? (parent as Fields)[step as string] : ABSENT;
  }
  if (level === Level.Array) {
    const present = Number.isInteger(step) && (step as number) >= 0;
    return present && (step as number) < lengthOf(parent)
      ? (parent as unknown[])[step as number]
      : ABSENT;
  }
  if (level === Level.NativeMap || level === Level.MultiMap) {
    return (parent as Store).has(step) ? (parent as Store).get(step) : ABSENT;
  }
  return isWritable(level) ? (parent as Store).get(step, ABSENT) : ABSENT;
}

/** Flat triples of a step and each side's child there, or ABSENT. A set's child is its member. */
export function childRows(a: unknown, b: unknown, level: Level): unknown[] {
  if (level === Level.Array) for (const side of [a, b]) checkHoles(side as [], Holes.Listed);
  const lookUpIn = (parent: unknown): Finder => {
    const find = stepFinder(parent, level);
    if (level !== Level.NativeSet) return (step) => childOf(parent, level, find(step));
    return (member) => ((parent as Store).has(find(member)) ? member : ABSENT);
  };
  const [inA, inB] = [lookUpIn(a), lookUpIn(b)];
  const rows: unknown[] = [];
  for (const [step, child] of entriesOf(a, level)) rows.push(step, child, inB(step));
  for (const [step, child] of entriesOf(b, level))
    if (inA(step) === ABSENT) rows.push(step, ABSENT, child);
  return rows;
}

/** Stores `child` at a valid step of a draft, or removes the step if `child` is ABSENT. */
export function putChild(draft: unknown, level: Level, step: unknown, child: unknown): unknown {
  if (level === Level.Record) {
    if (child === ABSENT) delete (draft as Fields)[step as string];
    else setField(draft as Fields, step as string, child);
  } else if (level === Level.Array) {
    if (child === ABSENT) (draft as unknown[]).splice(step as number, 1);
    else (draft as unknown[])[step as number] = child;
  } else if (level === Level.List && step === lengthOf(draft)) {
    return (draft as { push(item: unknown): unknown }).push(child);
  } else if (level === Level.NativeMap) {
    // A subclass's own methods might write to a field that the copy shares with its original.
    if (child === ABSENT) Map.prototype.delete.call(draft, step);
    else Map.prototype.set.call(draft, step, child);
  } else {
    return child === ABSENT ? (draft as Store).delete(step) : (draft as Store).set(step, child);
  }
  return draft;
}
