/**
 * To add a suite, list it here. A run and the full results then include it. It exports:
 *
 * - `groups`: `{ name, sizes, operations, libraries }`. Each library of a group has a process of its
 *   own. `immer:array` is one form of a library, whose best form counts. Set `againstItself` where the
 *   other entrant is hashwood used another way. `warmUps` multiplies every entrant's warm-up.
 * - `prepare({ library, form, group, size, random })`, which gives a function for each operation. That
 *   gives a workload, or several, of which the fastest counts.
 * - `targets`: `{ name, rows?, over?, atLeast?, inChromium?, worst? }`. A figure is over the fastest
 *   peer, or the fastest of those in `over`. Its mean should reach `atLeast`, or with `worst` each row.
 * - `inChromium(row)`, if some rows are also run there.
 *
 * A workload is `{ calls, run, expected, before?, verify? }`. `run` is timed, does `calls` operations
 * and must return `expected`. `before` makes an input for each run, untimed. `verify` runs after the
 * last turn, and says whether a whole result is right; it is needed unless `expected` shows that. What can
 * happen only once in a process is timed as its workload is made, which is then `{ took }`, in nanoseconds.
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
  tables: () => import('./tables.js'),
  state: () => import('./state.js'),
  json: () => import('./json.js'),
  merging: () => import('./merging.js'),
  store: () => import('./store.js'),
  reducers: () => import('./reducers.js'),
  optimistic: () => import('./optimistic.js'),
  algorithms: () => import('./algorithms.js'),
};
