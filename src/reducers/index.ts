/**
 * Reducers over plain data and collections: drafts, entities, optimistic edits and undo.
 *
 * @module hashwood/reducers
 */
export type { Draft } from './draft-types.js';
export { snapshot } from './drafts/scope.js';
export { castDraft, produce } from './produce.js';
export { historyOf, jump, record, redo, undo } from './history/history.js';
export type { History } from './history/steps.js';
export { undoable } from './history/undoable.js';
export { optimistic } from './optimistic.js';
export { optimisticOf } from './optimistic/state.js';
export type { Optimistic } from './optimistic/state.js';
export { entityAdapter } from './entities.js';
export type { EntityAdapter } from './entities/types.js';
