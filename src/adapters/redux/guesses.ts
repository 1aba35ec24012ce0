/** How `persistTransform`, which any number of stores may share, tells whose load is whose. */
import type { Fields } from '../../kinds/fields.js';
import { loadHeldBy } from './loads.js';
import type { Claims, Load } from './loads.js';

// Every supported engine has these, but the language's own declarations do not.
declare function setTimeout(run: () => void, milliseconds: number): { unref?(): void };
declare function clearTimeout(timer: unknown): void;

/** A load whose store never writes is never claimed, so only this many wait. */
const MOST_WAITING = 64;

/** How long a load waits, in milliseconds, unless it has the only copy of unreadable text. */
const LONGEST_WAIT = 60_000;

export class Guesses implements Claims {
  /** Each load that can be guessed at, oldest first, with its timer. */
  readonly #waiting = new Map<Load, unknown>();

  offer(load: Load): void {
    if (this.#waiting.has(load)) return;
    const timer = setTimeout(() => {
      if (load.isTaken || !load.unreadable.length) this.#forget(load);
    }, LONGEST_WAIT);
    timer.unref?.();
    this.#waiting.set(load, timer);
    if (this.#waiting.size > MOST_WAITING) this.#forget(this.#waiting.keys().next().value);
  }

  /**
   * If the state holds no object that a load made, only the names of its slices can tell. That guess
   * is put off until something would be lost without it, and leaves the load to a store that is sure.
   */
  claim(state: Fields, isNeeded: (load: Load) => boolean): Load | undefined {
    const load = loadHeldBy(state)?.take() ?? this.#likeliest(state).find(isNeeded);
    this.#forget(load);
    return load;
  }

  /** Keeps a later store from guessing at the load that this one left. */
  dismiss(state: Fields): void {
    this.#forget(this.#likeliest(state)[0]);
  }

  #forget(load: Load | undefined): void {
    if (!load) return;
    clearTimeout(this.#waiting.get(load));
    this.#waiting.delete(load);
  }

  #likeliest(state: Fields): Load[] {
    const loads = [...this.#waiting.keys()].filter(
      (load) => !load.isTaken && namesFit(load, state),
    );
    const best = Math.max(...loads.map((load) => likeness(load, state)));
    return loads.filter((load) => likeness(load, state) === best);
  }
}

/** A new version may have dropped or renamed slices, so there only the missing ones must fit. */
function namesFit(load: Load, state: Fields): boolean {
  const hasAll = (keys: Iterable<string>): boolean => [...keys].every((key) => key in state);
  if (hasAll(load.stored.keys())) return true;
  return load.missing.size > 0 && load.isOtherVersionThan(state) && hasAll(load.missing);
}

function likeness(load: Load, state: Fields): number {
  const missing = [...load.stored.keys()].filter((key) => state[key] === undefined);
  return load.likenessTo(state) + missing.filter((key) => load.isUnreadable(key)).length;
}
