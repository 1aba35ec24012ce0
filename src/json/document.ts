import { expected } from '../guards/arguments.js';
import { Decoder } from './decode.js';
import { Encoder } from './encode.js';
import { settingsOf } from './format.js';
import type { Json, JsonOptions } from './format.js';
import { readText, writeText } from './saved-text.js';

/**
 * Writes a value as text from which {@link parse} makes an equal one. O(size of the value), with a sort
 * for each unordered container if `canonical`.
 *
 * @throws TypeError, with its path, for a function, a symbol, a `byRef`, an unlisted class or rule, or
 * anything else that would not read back.
 * @example
 * ```ts
 * stringify(HashMap.from([[[2, 3], 'rook']])); // => '{"hashwood":1,"value":{"$HashMap":[[[2,3],"rook"]]}}'
 * ```
 */
export function stringify(value: unknown, options?: JsonOptions): string {
  return writeText('stringify', value, settingsOf('stringify', options));
}

/**
 * Reads what {@link stringify} wrote, with any JSON spacing or field order. `T` is taken on trust.
 * O(length of the text), with a sort for each sorted collection.
 *
 * @throws ParseError if the text is malformed, of a newer version, or repeats a key.
 * @example
 * ```ts
 * parse('{ "hashwood": 1, "value": { "$List": [1, 2] } }'); // => List.of(1, 2)
 * ```
 */
export function parse<T = unknown>(text: string, options?: JsonOptions): T {
  if (typeof text !== 'string') throw expected('parse', 'a string', text);
  return readText('parse', text, settingsOf('parse', options)) as T;
}

/**
 * As {@link stringify}, at the same cost, but gives a JSON-safe tree: for `postMessage`, IndexedDB and
 * other serialisers.
 *
 * @example
 * ```ts
 * encode(new Date(0)); // => { hashwood: 1, value: { $Date: '1970-01-01T00:00:00.000Z' } }
 * ```
 */
export function encode(value: unknown, options?: JsonOptions): { hashwood: number; value: Json } {
  return new Encoder('encode', settingsOf('encode', options)).tree(value);
}

/**
 * As {@link parse}, at the same cost, from the tree that {@link encode} gave.
 *
 * @example
 * ```ts
 * decode(structuredClone(encode(HashSet.of(1n)))); // => HashSet.of(1n)
 * ```
 */
export function decode<T = unknown>(document: unknown, options?: JsonOptions): T {
  return new Decoder('decode', settingsOf('decode', options)).read(document) as T;
}
