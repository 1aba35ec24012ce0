/** The user's store, and how its top-level fields differ from the stored ones. */
import { unlessTooDeep } from '../../guards/limits.js';
import { hasField } from '../../kinds/fields.js';
import type { Fields } from '../../kinds/fields.js';
import { Kind, kindOf } from '../../kinds/kinds.js';
import { equals } from '../../value/equals.js';
import { Halt } from './faults.js';
import type { Version } from './log.js';
import { ROOT } from './records.js';

export interface Store<State> {
  /** The state to save. It must not be changed in place. */
  getState(): State;
  /** Replaces the state, at once. */
  setState(next: NoInfer<State>): unknown;
  /** Calls `listener` after each change, and gives the function that ends that. */
  subscribe(listener: () => void): () => unknown;
}

export class StoreLink {
  readonly #initial: unknown;
  #seen: unknown;
  /** The stored fields that the store does not take. They are not this tab's to delete. */
  #carried: Fields | undefined;

  constructor(private readonly store: Store<unknown>) {
    this.#initial = this.#seen = store.getState();
  }

  read(): unknown {
    const state = this.store.getState();
    return withFields(state, fieldsMissing(this.#carried, state));
  }

  write(next: unknown): void {
    const before = this.read();
    if (Object.is(next, before)) return;
    this.#seen = next;
    this.store.setState(next);
    this.#carried = fieldsMissing(next, this.store.getState());
    const after = this.read();
    const isIgnored = isSame(after, before) && !isSame(after, next);
    // The next save would take what the store holds for an edit, and spoil what was loaded.
    if (isIgnored || kindOf(after) !== kindOf(next)) {
      throw new Halt('failed', 'setState did not replace the state that getState gives');
    }
  }

  /** Whether the state differs from the last one that was asked about or written. */
  hasChanged(): boolean {
    const seen = this.#seen;
    this.#seen = this.read();
    return !isSame(this.#seen, seen);
  }

  /** A version as the store shows it: a field that was never stored has its initial value. */
  shown({ id, state, removed }: Version): unknown {
    if (id === ROOT) return this.#initial;
    return withFields(state, fieldsMissing(this.#initial, state, removed));
  }

  /** Makes a version of a state that the store has shown. */
  versionOf(id: string, state: unknown): Version {
    const removed = fieldsMissing(this.#initial, state);
    return { id, state, removed: removed && Object.keys(removed) };
  }
}

export function isSame(a: unknown, b: unknown): boolean {
  return unlessTooDeep(() => equals(a, b), a, false);
}

/** The fields that `model` has and `state` lacks, if both are records and there are any. */
function fieldsMissing(
  model: unknown,
  state: unknown,
  except: readonly string[] = [],
): Fields | undefined {
  if (kindOf(model) !== Kind.Record || kindOf(state) !== Kind.Record) return undefined;
  const missing = Object.entries(model as Fields).filter(
    ([name]) => !hasField(state as Fields, name) && !except.includes(name),
  );
  return missing.length ? Object.fromEntries(missing) : undefined;
}

function withFields(state: unknown, fields: Fields | undefined): unknown {
  return fields ? { ...(state as Fields), ...fields } : state;
}
