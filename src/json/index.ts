/**
 * A lossless, readable format for values and collections.
 *
 * @module hashwood/json
 */
export { decode, encode, parse, stringify } from './document.js';
export type { CustomType, Json, JsonOptions } from './format.js';
export { ParseError } from './parse-error.js';
