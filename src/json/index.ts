/**
 * A lossless, readable format for values and collections, and JSON Patch.
 *
 * @module hashwood/json
 */
export { decode, encode, parse, stringify } from './document.js';
export type { CustomType, Json, JsonOptions } from './format.js';
export { ParseError } from './parse-error.js';
export { applyJsonPatch } from './patch/apply-json-patch.js';
export type { JsonPatchOperation } from './patch/operation.js';
export { toJsonPatch } from './patch/to-json-patch.js';
