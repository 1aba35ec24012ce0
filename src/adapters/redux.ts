/**
 * Options for Redux Toolkit, Redux DevTools and redux-persist. It imports none of them.
 *
 * @module hashwood/redux
 */
export { immutableCheck } from './redux/immutable-check.js';
export { serializableCheck } from './redux/serializable-check.js';
export { devToolsSerialize } from './redux/dev-tools.js';
export type { DevToolsSerialize } from './redux/dev-tools.js';
export { persistSetup } from './redux/persist-setup.js';
export { persistTransform } from './redux/persist.js';
export type { PersistTransform } from './redux/persist.js';
