/**
 * Selectors that remember their last input, and work only on the entries that changed since.
 *
 * @module hashwood/selectors
 */
export { filtered, mapped } from './derived.js';
export { grouped } from './grouped.js';
export { reduced } from './reduced.js';
export { sorted } from './sorted.js';
export type { MapSelector } from './types.js';
