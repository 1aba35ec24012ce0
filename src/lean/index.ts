/**
 * One small map, for the authors of libraries.
 *
 * @module hashwood/lean
 */
export { LeanMap } from './lean-map.js';
