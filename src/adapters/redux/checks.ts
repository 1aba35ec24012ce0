export { immutableCheck } from './immutable-check.js';
export { serializableCheck } from './serializable-check.js';
