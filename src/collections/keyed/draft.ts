/** The part of a draft that maps and sets share. */
import { errorUnder } from '../../guards/limits.js';
import { ABSENT } from '../../kinds/absent.js';
import { TRAITS } from '../../kinds/protocol.js';
import { checkOpen, runBatch } from '../common/batch.js';
import type { Lease } from '../common/batch.js';
import { methodName } from '../common/collection.js';
import type { Stored } from '../common/stored.js';
import type { Engine } from '../engines/engine.js';
import { withRebuiltState } from './keyed.js';
import type { Keyed } from './keyed.js';

/** A draft's state. The draft keeps it private, for a leaked state could still be written. */
export class DraftSession implements Lease {
  open = true;
  state: unknown;
  readonly #engine: Engine;
  readonly #base: unknown;

  constructor(readonly owner: Keyed) {
    this.#engine = owner[TRAITS];
    this.state = this.#base = owner.contents;
  }

  size(): number {
    checkOpen(this, 'size');
    return this.#engine.size(this.state);
  }

  get(method: string, key: unknown, fallback: unknown): Stored {
    checkOpen(this, method);
    try {
      return this.#engine.get(this.state, key, fallback);
    } catch (error) {
      throw errorUnder(methodName(this.owner, method), error);
    }
  }

  write(method: string, key: unknown, value: unknown): void {
    checkOpen(this, method);
    // Closed meanwhile, so that a key's own `equals` cannot write under the write in progress.
    this.open = false;
    try {
      this.state = this.#engine.write(this.state, this.#base, key, value);
    } catch (error) {
      throw errorUnder(methodName(this.owner, method), error);
    } finally {
      this.open = true;
    }
  }
}

export function editInBatch<C extends Keyed, D>(
  collection: C,
  Draft: new (session: DraftSession) => D,
  edit: (draft: D) => unknown,
): C {
  const session = new DraftSession(collection);
  runBatch(session, new Draft(session), edit);
  return withRebuiltState(collection, session.state);
}

export class KeyedDraft {
  readonly #session: DraftSession;

  constructor(session: DraftSession) {
    this.#session = session;
  }

  get size(): number {
    return this.#session.size();
  }

  has(key: unknown): boolean {
    return this.#session.get('has', key, ABSENT) !== ABSENT;
  }

  delete(key: unknown): this {
    this.#session.write('delete', key, ABSENT);
    return this;
  }
}
