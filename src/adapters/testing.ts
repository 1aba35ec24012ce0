/**
 * Equality and snapshots for Vitest and Jest. It imports neither.
 *
 * @module hashwood/testing
 */
export { equalityTester } from './testing/equality-tester.js';
export { snapshotSerializer } from './testing/snapshot-serializer.js';
