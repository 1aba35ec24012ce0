/**
 * A suite exports `groups` (what to run), `prepare` (the workloads of one library at one size) and
 * `targets`. Each group and library has a process of its own. A target's `atLeast` holds in Node and
 * its `inChromium` there; without them it is only a figure.
 */
export const suites = {
  hashed: () => import('./hashed.js'),
  reading: () => import('./reading.js'),
  lean: () => import('./lean.js'),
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
