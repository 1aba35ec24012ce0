/**
 * A suite exports `groups` (what to run), `prepare` (the workloads of one library at one size) and
 * `targets`. Each group and library has a process of its own.
 */
export const suites = {
  hashed: () => import('./hashed.js'),
  mixed: () => import('./mixed.js'),
  versions: () => import('./versions.js'),
  collisions: () => import('./collisions.js'),
  list: () => import('./list.js'),
  ordered: () => import('./ordered.js'),
  selectors: () => import('./selectors.js'),
  views: () => import('./views.js'),
  state: () => import('./state.js'),
  json: () => import('./json.js'),
  merging: () => import('./merging.js'),
  store: () => import('./store.js'),
  reducers: () => import('./reducers.js'),
  algorithms: () => import('./algorithms.js'),
};
