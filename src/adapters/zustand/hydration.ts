/**
 * Zustand does not tell a storage whether what it read has reached the store. But it hydrates as
 * `getItem(name).then(migrate).then(merge)`, so the result of `getItem` can follow those two steps.
 *
 * They go unseen if the result is awaited, or is synchronous and Zustand asks only `instanceof Promise`.
 */
import { eagerPromise } from './eventual.js';
import type { Eventual } from './eventual.js';
import type { Saved } from './saved-text.js';

export interface Watcher {
  /** Someone has asked for the result, and the steps will be seen. */
  begin(): void;
  /** The merge is the very next thing to run. `migrated` is undefined if that cannot be told. */
  merging(migrated: boolean | undefined): void;
  fail(cause: unknown): void;
}

/** Gives `host` a hidden `then` that acts for `promise`, and shows `see` the first step that it adds. */
function watchStep(
  host: object,
  promise: Promise<unknown>,
  see: (add: () => Promise<unknown>) => Promise<unknown>,
): void {
  const then = promise.then.bind(promise);
  let isSeen = false;
  const value: (...steps: Parameters<typeof then>) => Promise<unknown> = (...steps) => {
    if (isSeen) return then(...steps);
    isSeen = true;
    return see(() => then(...steps));
  };
  Object.defineProperty(host, 'then', { value, configurable: true, writable: true });
}

/** Gives the same result, and tells `watcher` what becomes of it. */
export function watchHydration(result: Eventual<Saved | null>, watcher: Watcher): typeof result {
  if (!result) return result;
  const isAsync = result instanceof Promise;
  const watched = isAsync ? result : { ...result };
  const fail = (cause: unknown): void => watcher.fail(cause);
  watchStep(watched, isAsync ? result : eagerPromise(() => result), (addMigration) => {
    watcher.begin();
    const migration = addMigration();
    // This is added just before the merge is, so nothing can run between the two.
    migration.then((outcome) => watcher.merging(wasMigrated(outcome)), fail);
    watchStep(migration, migration, (addMerge) => {
      const merge = addMerge();
      merge.then(undefined, fail);
      return merge;
    });
    return migration;
  });
  return watched;
}

/** Zustand's first step gives `[migrated, state]`. */
function wasMigrated(outcome: unknown): boolean | undefined {
  return Array.isArray(outcome) && typeof outcome[0] === 'boolean' ? outcome[0] : undefined;
}
