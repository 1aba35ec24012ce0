/** Checks on arguments. `where` is always the public name of the function or method. */
import { isObject } from './kinds.js';
import { isTooDeep, tooDeep } from './limits.js';
import { show } from './show.js';

export function expected(where: string, what: string, got: unknown): TypeError {
  return new TypeError(`${where}: expected ${what}, got ${show(got)}`);
}

export function checkFunction(where: string, value: unknown): void {
  if (typeof value !== 'function') throw expected(where, 'a function', value);
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Iterable<unknown> | undefined)?.[Symbol.iterator] === 'function';
}

export function checkIterable(where: string, value: unknown): void {
  if (!isIterable(value)) throw expected(where, 'an iterable', value);
}

/** Returns the options, or an empty set of them. */
export function optionsOf<T extends object>(where: string, options: T | undefined): Partial<T> {
  if (options === undefined) return {};
  if (!isObject(options)) throw expected(where, 'an options object', options);
  return options;
}

const IMMER_STATE = Symbol.for('immer-state');
const MUTATIVE_STATE = Symbol.for('__MUTATIVE_PROXY_DRAFT__');

type Marks = Record<symbol, unknown>;

/** Whether `value` is a live draft of Immer or of Mutative. */
export function isDraft(value: unknown): boolean {
  return isObject(value) && !!((value as Marks)[IMMER_STATE] || (value as Marks)[MUTATIVE_STATE]);
}

export function draftError(where: string, draft: unknown): TypeError {
  const maker = (draft as Marks)[MUTATIVE_STATE] ? 'a Mutative' : 'an Immer';
  return new TypeError(`${where}: ${maker} draft will be revoked; store current() of it instead`);
}

/** Returns `value` unless it is a draft. */
export function storable<T>(where: string, value: T): T {
  if (isDraft(value)) throw draftError(where, value);
  return value;
}

/** The error to throw on from `where`: the nesting limit is reported under the caller's name. */
export function blame(where: string, error: unknown): unknown {
  return isTooDeep(error) ? tooDeep(where) : error;
}

export function blaming<T>(where: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw blame(where, error);
  }
}
