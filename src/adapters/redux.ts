/**
 * Options for Redux Toolkit, Redux DevTools and redux-persist. It imports none of them.
 *
 * @module hashwood/redux
 */
export { immutableCheck, serializableCheck } from './redux/checks.js';
export { devToolsSerialize } from './redux/dev-tools.js';
export type { DevToolsSerialize } from './redux/dev-tools.js';
export { persistSetup } from './redux/persist-setup.js';
export { persistTransform } from './redux/persist.js';
export type { PersistTransform } from './redux/persist.js';
