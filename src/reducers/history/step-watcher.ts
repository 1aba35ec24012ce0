import type { List } from '../../collections/list.js';

/**
 * How `optimistic` learns what an action does to a history. The history may stand anywhere in the
 * state, under any reducers, so the watcher cannot be passed down as an argument.
 */
export interface StepWatcher {
  /** Gives those of `steps` that are to be undone or redone, in turn. Unwatched, they would be `latest`. */
  choose<Step extends object>(steps: List<Step>, latest: readonly Step[]): readonly Step[];
  /** Told of each step that is recorded, and of the group's step that it continues. */
  made(step: object, continued?: object): void;
  /** Told of each step that an undo or a redo makes out of the `former` one. */
  moved(step: object, former: object): void;
}

export let stepWatcher: StepWatcher | undefined;

export function watchingSteps<R>(watcher: StepWatcher, work: () => R): R {
  const outer = stepWatcher;
  stepWatcher = watcher;
  try {
    return work();
  } finally {
    stepWatcher = outer;
  }
}
