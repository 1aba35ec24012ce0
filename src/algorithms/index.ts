/**
 * Grouping, joins, dependency order, perfect hashing and handles, with keys that compare by value.
 *
 * @module hashwood/algorithms
 */
export { cartesianProduct } from './cartesian-product.js';
export { countBy, groupBy, indexBy } from './grouping.js';
export { intersectAll } from './intersect-all.js';
export { joinBy } from './join-by.js';
export { mergeOverlapping } from './merge-overlapping.js';
export { perfectHash } from './perfect-hash.js';
export type { PerfectHash } from './perfect-hash.js';
export { Registry } from './registry.js';
export type { Handle } from './registry.js';
export { duplicates, unique } from './repeats.js';
export { CycleError, topologicalSort } from './topological-sort.js';
