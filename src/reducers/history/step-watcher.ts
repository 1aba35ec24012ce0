/**
 * How `optimistic` learns what an action does to a history. The history may stand anywhere in the
 * state, under any reducers, so the watcher cannot be passed down as an argument.
 */
export interface StepWatcher {
  /** Asked before `step` is undone or redone. */
  allows(step: object): boolean;
  /** Told of each step that joins the past or the future, and of the group's step that it continues. */
  made(step: object, continued?: object): void;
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
