/**
 * Reducers over plain data and collections: drafts, entities and undo.
 *
 * @module hashwood/reducers
 */
export type { Draft } from './draft-types.js';
export { snapshot } from './drafts/snapshot.js';
export { produce } from './produce.js';
