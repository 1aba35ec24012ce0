/** Named runs of `Kind`. Each depends on the order of the enum. */
import { Kind } from './kinds.js';

/** Any primitive but a symbol, which only its identity describes. */
export function isPrimitive(kind: Kind): boolean {
  return kind <= Kind.String;
}

/** A primitive, an array or a plain object. */
export function isPlainData(kind: Kind): boolean {
  return kind <= Kind.Record;
}

/** A type of the language or of hashwood, or a declared one: all that the format carries unaided. */
export function isBuiltInValue(kind: Kind): boolean {
  return kind <= Kind.Declared;
}
