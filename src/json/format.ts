/** What writing and reading the format share. docs/format.md is its definition. */
import { checkFunction, expected, optionsOf } from '../guards/arguments.js';
import { isObject } from '../kinds/kinds.js';
import type { Equivalence } from '../value/equivalence.js';

export const VERSION = 1;

/** Goes before a comparator's name, for the result of a `sorted` selector that was given it. */
export const SORTED = '$sorted:';

/**
 * A tree that JSON can hold.
 *
 * @example
 * ```ts
 * const tree: Json = encode(NaN).value;
 * tree; // => { $number: 'NaN' }
 * ```
 */
export type Json = null | boolean | number | string | Json[] | { [name: string]: Json };

/**
 * How the format carries the instances of one class. Each is called once for each instance; writing also
 * calls `decode` for an instance in a key, to see that the keys stay distinct.
 *
 * @example
 * ```ts
 * const Link: CustomType<URL, string> = {
 *   is: (value) => value instanceof URL,
 *   encode: (url) => url.href,
 *   decode: (href) => new URL(href),
 * };
 * encode(new URL('about:blank'), { types: { Link } }).value; // => { $custom: 'about:blank', type: 'Link' }
 * ```
 */
// The default must accept a type whose parameters are not annotated.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export interface CustomType<T = any, Data = any> {
  /** Whether this type carries `value`, which is an object, a function or a symbol. */
  is(value: unknown): boolean;
  /** Gives anything that the format can carry, collections and other custom types included. */
  encode(value: T): Data;
  /** Rebuilds the instance. */
  decode(data: Data): T;
}

/**
 * Options for writing and reading; give both the same `types` and `named`.
 *
 * @example
 * ```ts
 * const options: JsonOptions = { canonical: true };
 * stringify({ b: 1, a: -0 }, options); // => '{"hashwood":1,"value":{"a":0,"b":1}}'
 * ```
 */
export interface JsonOptions {
  /** Writes equal values as the same text. Reading ignores it. */
  readonly canonical?: boolean | undefined;
  /** Your classes, under the names that documents will use. */
  readonly types?: Readonly<Record<string, CustomType>> | undefined;
  /** Your equivalences and comparators, under the names that documents will use. */
  readonly named?:
    Readonly<Record<string, Equivalence<never> | ((a: never, b: never) => number)>> | undefined;
}

export interface Settings {
  readonly canonical: boolean;
  readonly types: ReadonlyMap<unknown, CustomType>;
  readonly named: ReadonlyMap<unknown, unknown>;
}

export function settingsOf(where: string, options: JsonOptions | undefined): Settings {
  const { canonical, types, named } = optionsOf(where, options);
  const tableOf = <T>(table: Readonly<Record<string, T>> | undefined): Map<string, T> =>
    new Map(Object.entries(optionsOf(where, table) as Record<string, T>));
  const settings = { canonical: !!canonical, types: tableOf(types), named: tableOf(named) };
  for (const [name, type] of settings.types) {
    if (!isObject(type)) throw expected(where, `{ is, encode, decode } as the type ${name}`, type);
    for (const method of ['is', 'encode', 'decode'] as const) {
      checkFunction(`${where}: types.${name}.${method}`, type[method]);
    }
  }
  for (const name of settings.named.keys()) {
    if (name[0] === '$') throw expected(where, 'the name of a rule not to start with $', name);
  }
  return settings;
}

/** Whether a field may not stand in a JSON object: it looks like a tag, or other serialisers refuse it. */
export function isReserved(name: string): boolean {
  return name[0] === '$' || name === '__proto__' || name === 'constructor' || name === 'prototype';
}

/** Whether the binary type is written in base64, and not as an array of numbers. */
export function holdsBytes(type: string): boolean {
  return type === 'Uint8Array' || type === 'ArrayBuffer' || type === 'DataView';
}

/** What a custom instance counts as towards the nesting limit: a level, but not a container. */
export function customLevel(): object {
  return Object(Symbol()) as object;
}

/** Whether stored data is meant as a document, sound or not, and so was not saved by other means. */
export function isDocument(stored: unknown): stored is { hashwood: unknown; value?: unknown } {
  if (!isObject(stored) || !('hashwood' in stored)) return false;
  return 'value' in stored || typeof stored.hashwood === 'number';
}
