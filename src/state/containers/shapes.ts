/** The one way into a container: `shapeOf` opens a value, and the rest read and write its children. */
import { countParts } from '../../guards/limits.js';
import { checkHoles, heldItems } from '../../guards/holes.js';
import { ABSENT } from '../../kinds/absent.js';
import { hasField, setField } from '../../kinds/fields.js';
import type { Fields } from '../../kinds/fields.js';
import { isObject, Kind, kindOf } from '../../kinds/kinds.js';
import { layersOf, TRAITS } from '../../kinds/protocol.js';
import type { AnyCollection, MOVE, Pair } from '../../kinds/protocol.js';
import { valueIndex } from '../../value/value-index.js';
import type { Finder } from '../../value/value-index.js';

/** The order serves the tests below. */
export const enum Shape {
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
export interface Container extends AnyCollection<Pair> {
  has(key: unknown): boolean;
  keys(): Iterable<unknown>;
  get(key: unknown, fallback?: unknown): unknown;
  set(key: unknown, value: unknown): Container;
  add(member: unknown): Container;
  delete(key: unknown): Container;
  clear(): Container;
}

/** An OrderedMap or an OrderedSet. */
export interface OrderedContainer extends Container {
  at(index: number): unknown;
  indexOf(key: unknown): number;
  [MOVE](from: number, to: number): OrderedContainer;
}

const SHAPES = {
  set: Shape.Set,
  multimap: Shape.MultiMap,
  list: Shape.List,
  map: Shape.Map,
  bimap: Shape.BiMap,
  chain: Shape.Chain,
};

export function shapeOf(value: unknown): Shape {
  const kind = kindOf(value);
  if (kind === Kind.Record) return Shape.Record;
  if (kind === Kind.Collection) return SHAPES[(value as AnyCollection)[TRAITS].shape];
  if (kind === Kind.Array) return Shape.Array;
  if (kind === Kind.Map) return Shape.NativeMap;
  return kind === Kind.Set ? Shape.NativeSet : Shape.Leaf;
}

/** As `shapeOf`, but an element of React or a node of Vue is a leaf, for it is only good whole. */
export function editShapeOf(value: unknown): Shape {
  const shape = shapeOf(value);
  if (shape !== Shape.Record) return shape;
  const { $$typeof, __v_isVNode } = value as Fields;
  return typeof $$typeof === 'symbol' || __v_isVNode === true ? Shape.Leaf : shape;
}

export function isSet(shape: Shape): boolean {
  return shape === Shape.Set || shape === Shape.NativeSet;
}

export function isNativeTable(shape: Shape): boolean {
  return shape === Shape.NativeMap || shape === Shape.NativeSet;
}

export function isWritable(shape: Shape): boolean {
  return shape >= Shape.Array;
}

export function isSequence(shape: Shape): boolean {
  return shape === Shape.Array || shape === Shape.List;
}

export function isKeyed(shape: Shape): boolean {
  return shape >= Shape.Record;
}

export function isFieldName(step: unknown): step is PropertyKey {
  return typeof step === 'string' || typeof step === 'number' || typeof step === 'symbol';
}

export function isIndex(step: unknown): step is number {
  return Number.isInteger(step) && (step as number) >= 0;
}

export function lengthOf(sequence: unknown): number {
  return (sequence as unknown[]).length ?? (sequence as Container).size;
}

export function keyAtIndex(ordered: OrderedContainer, index: number): unknown {
  const item = ordered.at(index);
  return ordered[TRAITS].shape === 'map' ? (item as Pair)[0] : item;
}

export function entriesOf(parent: unknown, shape: Shape): Iterable<Pair> {
  if (shape === Shape.Record) {
    const entries = Object.entries(parent as object);
    countParts(entries.length);
    return entries;
  }
  if (shape === Shape.Array) checkHoles(parent as unknown[]);
  // Asking a ChainMap for its size would list it.
  if (shape !== Shape.Chain) countParts(lengthOf(parent));
  return (parent as Map<unknown, unknown>).entries();
}

/** The names of a record's fields, symbols included. */
export function fieldNames(record: object): PropertyKey[] {
  return Reflect.ownKeys(record).filter((name) => hasField(record, name));
}

/** As `entriesOf`, with the fields that symbols name. */
export function allEntriesOf(parent: unknown, shape: Shape): Iterable<Pair> {
  if (shape !== Shape.Record) return entriesOf(parent, shape);
  return fieldNames(parent as object).map((name) => [name, (parent as Fields)[name as string]]);
}

/** The keys, values, items or layers of a container, in a new array. */
export function partsOf(value: object): unknown[] {
  const shape = shapeOf(value);
  if (shape === Shape.Leaf) return [];
  if (shape === Shape.Record) return Object.values(value);
  if (shape === Shape.Chain) return [...layersOf(value as AnyCollection)];
  if (shape === Shape.Array) return [...heldItems(value as unknown[])];
  const items = [...(value as Iterable<unknown>)];
  return isKeyed(shape) ? items.flat() : items;
}

const asItIs: Finder = (step) => step;

/** Turns a step into the key that a native Map or Set holds for it, which may be an equal object. */
export function stepFinder(parent: unknown, shape: Shape): Finder {
  if (!isNativeTable(shape)) return asItIs;
  const find = valueIndex((parent as Container).keys());
  return (step) => ((parent as Container).has(step) ? step : find(step));
}

/** Whether a native Map or Set holds two keys that are equal, which no step could tell apart. */
export function isAmbiguous(native: unknown): boolean {
  const find = valueIndex([]);
  return [...(native as Container).keys()].some((key) => !Object.is(find(key), key));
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
export function childOf(parent: unknown, shape: Shape, step: unknown): unknown {
  if (shape === Shape.Record || shape === Shape.Leaf) {
    const has = shape === Shape.Record ? hasField : hasProperty;
    const present = isObject(parent) && isFieldName(step) && has(parent, step);
    return present ? (parent as Fields)[step as string] : ABSENT;
  }
  if (shape === Shape.Array) {
    return isIndex(step) && step < lengthOf(parent) ? (parent as unknown[])[step] : ABSENT;
  }
  if (shape === Shape.NativeMap || shape === Shape.MultiMap) {
    return (parent as Container).has(step) ? (parent as Container).get(step) : ABSENT;
  }
  return isWritable(shape) ? (parent as Container).get(step, ABSENT) : ABSENT;
}

/** Stores `child` at a valid step of a copy, or removes the step if `child` is ABSENT. A set's step is its member. */
export function putChild(copy: unknown, shape: Shape, step: unknown, child: unknown): unknown {
  if (shape === Shape.Record) {
    if (child === ABSENT) delete (copy as Fields)[step as string];
    else setField(copy as Fields, step as string, child);
  } else if (shape === Shape.Array) {
    if (child === ABSENT) (copy as unknown[]).splice(step as number, 1);
    else (copy as unknown[])[step as number] = child;
  } else if (shape === Shape.List && step === lengthOf(copy)) {
    return (copy as { push(item: unknown): unknown }).push(child);
  } else if (shape === Shape.NativeMap) {
    // A subclass's own methods might write to a field that the copy shares with its original.
    if (child === ABSENT) Map.prototype.delete.call(copy, step);
    else Map.prototype.set.call(copy, step, child);
  } else if (shape === Shape.NativeSet) {
    if (child === ABSENT) Set.prototype.delete.call(copy, step);
    else Set.prototype.add.call(copy, step);
  } else {
    const collection = copy as Container;
    if (child === ABSENT) return collection.delete(step);
    return shape === Shape.Set ? collection.add(step) : collection.set(step, child);
  }
  return copy;
}
