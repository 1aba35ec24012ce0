/**
 * Reducers over plain data and collections: drafts, entities and undo.
 *
 * @module hashwood/reducers
 */
export {};
