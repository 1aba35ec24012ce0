/**
 * Reducers over plain data and collections: drafts, entities and undo.
 *
 * @module hashwood/reducers
 */
export type { Draft } from './draft-types.js';
export { snapshot } from './drafts/scope.js';
export { castDraft, produce } from './produce.js';
export { historyOf, record, redo, undo } from './history/history.js';
export type { History } from './history/history.js';
export { undoable } from './history/undoable.js';
export { entityAdapter } from './entities.js';
export type { EntityAdapter } from './entities/types.js';
