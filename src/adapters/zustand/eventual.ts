/** Steps that run at once over a synchronous storage, so that it hydrates synchronously. */

export type Eventual<T> = T | Promise<T>;

function isPending<T>(result: T | PromiseLike<T>): result is PromiseLike<T> {
  return typeof (result as PromiseLike<T> | undefined)?.then === 'function';
}

/** Goes on from `run` at once if it can. */
export function runThen<T, R>(
  run: () => T | PromiseLike<T>,
  next: (result: T) => Eventual<R>,
  fail: (cause: unknown) => Eventual<R> = rethrow,
): Eventual<R> {
  let result: T | PromiseLike<T>;
  try {
    result = run();
  } catch (cause) {
    return fail(cause);
  }
  return isPending(result) ? Promise.resolve(result).then(next, fail) : next(result);
}

function rethrow(cause: unknown): never {
  throw cause;
}

type Step = ((outcome: unknown) => unknown) | null | undefined;

/** A promise of what `run` gives, whose `then` does not wait unless a step is asynchronous. */
export function eagerPromise(run: () => unknown): Promise<unknown> {
  const withThen = (then: (next: Step, fail: Step) => Promise<unknown>): Promise<unknown> =>
    Object.create(Promise.prototype, { then: { value: then, configurable: true } }) as never;
  try {
    const result = run();
    if (isPending(result)) return Promise.resolve(result);
    return withThen((next) => eagerPromise(() => (next ? next(result) : result)));
  } catch (cause) {
    return withThen((_, fail) => eagerPromise(() => (fail ?? rethrow)(cause)));
  }
}
