/**
 * Selectors that remember their last input, and work only on the entries that changed since.
 *
 * @module hashwood/selectors
 */
export { filtered, mapped } from './derived.js';
export { grouped, indexed } from './grouped.js';
export { joined } from './joined.js';
export { perGroup } from './per-group.js';
export { reduced } from './reduced.js';
export { sorted } from './sorted.js';
export { summarized } from './summarized.js';
export type { MapSelector } from './types.js';
