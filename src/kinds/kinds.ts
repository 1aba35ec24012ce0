import { valueTypeOf } from './declared.js';
import type { Fields } from './fields.js';
import { TRAITS } from './protocol.js';

/** The one classification behind `equals`, `hash` and `compare`, in the order `compare` ranks it. */
export const enum Kind {
  Undefined,
  Null,
  Boolean,
  Number,
  BigInt,
  String,
  Array,
  Record,
  Date,
  RegExp,
  Binary,
  Map,
  Set,
  Collection,
  /** An instance of a class that was given to `defineValueType`. */
  Declared,
  Instance,
  Ref,
  Identity,
}

/** A class instance that defines its own equality. */
export interface Instance {
  equals(other: unknown): boolean;
  hashCode(): number;
  compareTo?(other: unknown): number;
}

export const REF: unique symbol = Symbol.for('hashwood.ref');

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isInt32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

/** Whether `value` is an array of no subclass, which no declaration can make anything else. */
export function isPlainArray(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.constructor === Array;
}

export function isRecord(value: unknown): value is Fields {
  return kindOf(value) === Kind.Record;
}

export function kindOf(value: unknown): Kind {
  if (isObject(value)) return kindOfObject(value);
  if (typeof value === 'string') return Kind.String;
  if (typeof value === 'number') return Kind.Number;
  if (typeof value === 'boolean') return Kind.Boolean;
  if (typeof value === 'bigint') return Kind.BigInt;
  if (value === undefined) return Kind.Undefined;
  return value === null ? Kind.Null : Kind.Identity;
}

export function kindOfObject(value: object): Kind {
  if (isPlainArray(value)) return Kind.Array;
  const prototype = Object.getPrototypeOf(value) as object | null;
  const plain = prototype === Object.prototype || !prototype;
  return plain && !Array.isArray(value) ? kindOfPlain(value) : kindOfRest(value, prototype!);
}

/** Valtio builds its Maps and Sets as object literals. */
function kindOfPlain(value: object): Kind {
  return (value as Partial<Iterable<unknown>>)[Symbol.iterator]
    ? kindOfIterable(value, Kind.Record)
    : Kind.Record;
}

function kindOfIterable(value: object, otherwise: Kind): Kind {
  const tag = tagOf(value);
  if (tag === 'Map') return Kind.Map;
  return tag === 'Set' ? Kind.Set : otherwise;
}

/** Whether objects with this prototype are nothing but their own fields. */
function isPlainPrototype(prototype: object): boolean {
  // Another realm's Object.prototype, or the empty one of a parser of queries or cookies.
  if (!Object.getPrototypeOf(prototype)) {
    return 'isPrototypeOf' in prototype || Reflect.ownKeys(prototype).length === 0;
  }
  // A host's table of fields, as `process.env` is, has a built-in class with no name and no methods.
  const { constructor } = prototype;
  return (
    typeof constructor === 'function' &&
    !constructor.name &&
    String(constructor).includes('[native code]') &&
    Reflect.ownKeys(prototype).length === 1
  );
}

function kindOfRest(value: Partial<Instance>, prototype: object): Kind {
  if (TRAITS in value) return Kind.Collection;
  if (valueTypeOf(value)) return Kind.Declared;
  if (Array.isArray(value)) return Kind.Array;
  if (isPlainPrototype(prototype)) return kindOfPlain(value);
  if (typeof value.equals === 'function' && typeof value.hashCode === 'function') {
    return Kind.Instance;
  }
  if (REF in value) return Kind.Ref;
  // Tags, unlike instanceof and brand checks, hold across realms and through reactive proxies.
  const tag = tagOf(value);
  if (tag === 'ArrayBuffer' || ArrayBuffer.isView(value)) return Kind.Binary;
  if (tag === 'Date' && 'getTime' in value) return Kind.Date;
  if (tag === 'RegExp' && 'flags' in value) return Kind.RegExp;
  return Symbol.iterator in value ? kindOfIterable(value, Kind.Identity) : Kind.Identity;
}

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether values of this kind count towards the nesting limit. */
export function isContainer(kind: Kind): boolean {
  return (
    kind === Kind.Array || kind === Kind.Record || (kind >= Kind.Map && kind <= Kind.Collection)
  );
}

/** Whether values of this kind are wholly described by `tagOf` and `scalarsOf`. */
export function isScalarRun(kind: Kind): boolean {
  return kind >= Kind.Date && kind <= Kind.Binary;
}

/** The primitives that make up a Date, a RegExp or binary data. */
export function scalarsOf(value: object, kind: Kind): ArrayLike<unknown> {
  if (kind === Kind.Date) return [(value as Date).getTime()];
  if (kind === Kind.RegExp) return [(value as RegExp).source, (value as RegExp).flags];
  return 'length' in value ? (value as Uint8Array) : bytesOf(value as DataView);
}

/** A view of the bytes of any binary value. */
export function bytesOf(value: ArrayBufferView | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}
