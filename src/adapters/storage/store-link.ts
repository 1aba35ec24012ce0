/** The user's store, and how its top-level fields differ from the stored ones. */
import { unlessTooDeep } from '../../guards/limits.js';
import { ABSENT } from '../../kinds/absent.js';
import { hasField } from '../../kinds/fields.js';
import { isRecord, kindOf } from '../../kinds/kinds.js';
import { childOf, putChild, Shape } from '../../state/containers/shapes.js';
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

/** A top-level field that the store did not take. Either value may be ABSENT. */
interface Carried {
  readonly stored: unknown;
  readonly held: unknown;
}

export class StoreLink {
  readonly #initial: unknown;
  /** The initial fields that were seen stored and then deleted. A tab that never had them does not say so. */
  readonly #deleted = new Set<string>();
  #seen: unknown;
  /** What the store holds in these fields is no edit, so they stay as stored until it changes them. */
  #carried = new Map<string, Carried>();

  constructor(private store: Omit<Store<unknown>, 'subscribe'>) {
    this.#initial = this.#seen = store.getState();
  }

  /** Goes on with the state as it is now, and neither reads nor writes the user's store again. */
  detach(): void {
    let state = this.store.getState();
    this.store = { getState: () => state, setState: (next) => (state = next) };
  }

  read(): unknown {
    const state = this.store.getState();
    if (!this.#carried.size || !isRecord(state)) return state;
    const whole = { ...state };
    for (const [name, { stored, held }] of this.#carried) {
      if (isSame(fieldOf(state, name), held)) putChild(whole, Shape.Record, name, stored);
      else this.#carried.delete(name);
    }
    return whole;
  }

  /** Gives the names of the fields in which the store has now begun to keep a value of its own. */
  write(next: unknown): string[] {
    if (Object.is(next, this.read())) return [];
    const known = new Set(this.#carried.keys());
    const before = this.store.getState();
    this.#seen = next;
    this.store.setState(next);
    const after = this.store.getState();
    this.#carried = fieldsNotTaken(before, next, after);
    const refused = [...this.#carried]
      .filter(([name, { held }]) => held !== ABSENT && !known.has(name))
      .map(([name]) => name);
    const isLeftOut = isRecord(next) ? refused.length > 0 : !isSame(after, next);
    if (kindOf(after) !== kindOf(next) || (isLeftOut && isSame(after, before))) {
      throw new Halt('failed', 'setState did not replace the state that getState gives');
    }
    return refused;
  }

  /** Whether the state has become that of `other`, and `hasChanged` has not been asked since. */
  hasUnheardChangeTo(other: StoreLink): boolean {
    const isUnheard = !isSame(this.read(), this.#seen);
    return isUnheard && isSame(this.store.getState(), other.store.getState());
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
    if (!isRecord(this.#initial) || !isRecord(state)) return state;
    const missing = Object.entries(this.#initial).filter(
      ([name]) => !hasField(state, name) && !removed?.includes(name) && !this.#deleted.has(name),
    );
    return missing.length ? { ...state, ...Object.fromEntries(missing) } : state;
  }

  /** A field that `earlier` has and `later` lacks does not get its initial value back. */
  noteDeletions({ state: earlier }: Version, { state: later }: Version): void {
    if (!isRecord(this.#initial) || !isRecord(earlier) || !isRecord(later)) return;
    for (const name of Object.keys(this.#initial)) {
      if (hasField(earlier, name) && !hasField(later, name)) this.#deleted.add(name);
    }
  }

  /** Makes a version of a state that the store has shown. What `earlier` removed is remembered. */
  versionOf(id: string, state: unknown, ...earlier: Pick<Version, 'removed'>[]): Version {
    if (!isRecord(state)) return { id, state };
    const initialNames = isRecord(this.#initial) ? Object.keys(this.#initial) : [];
    const names = new Set([...initialNames, ...earlier.flatMap(({ removed }) => removed ?? [])]);
    const removed = [...names].filter((name) => !hasField(state, name));
    return { id, state, removed: removed.length ? removed : undefined };
  }
}

export function isSame(a: unknown, b: unknown): boolean {
  return unlessTooDeep(() => equals(a, b), a, false);
}

function fieldOf(state: unknown, name: string): unknown {
  return childOf(state, Shape.Record, name);
}

/** The fields of a store that was given `next` which it lacks, or has left as they were `before`. */
function fieldsNotTaken(before: unknown, next: unknown, after: unknown): Map<string, Carried> {
  const carried = new Map<string, Carried>();
  if (after === next || !isRecord(next) || !isRecord(after)) return carried;
  for (const name of Object.keys({ ...next, ...after })) {
    const stored = fieldOf(next, name);
    const held = fieldOf(after, name);
    if (isSame(held, stored)) continue;
    if (held === ABSENT || isSame(held, fieldOf(before, name))) carried.set(name, { stored, held });
  }
  return carried;
}
