/** The part of a draft that maps and sets share. */
import { blame } from '../../value/checks.js';
import { TRAITS } from '../../value/protocol.js';
import { ABSENT } from '../../value/slots.js';
import type { Engine } from '../engines/engine.js';
import { checkOpen, runBatch } from './batch.js';
import type { Lease } from './batch.js';
import { nameOf } from './collection.js';
import { settled } from './keyed.js';
import type { Keyed } from './keyed.js';

/** A draft's state. The draft keeps it private, for a leaked state could still be written. */
export class Edits implements Lease {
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

  get(method: string, key: unknown, fallback: unknown): unknown {
    checkOpen(this, method);
    try {
      const hash = this.#engine.hash(key);
      return this.#engine.get(this.state, hash, key, fallback);
    } catch (error) {
      throw blame(nameOf(this.owner, method), error);
    }
  }

  write(method: string, key: unknown, value: unknown): void {
    checkOpen(this, method);
    // Closed meanwhile, so that a key's own `equals` cannot write under the write in progress.
    this.open = false;
    try {
      this.state = this.#engine.write(this.state, this.#base, this.#engine.hash(key), key, value);
    } catch (error) {
      throw blame(nameOf(this.owner, method), error);
    } finally {
      this.open = true;
    }
  }
}

export function batched<C extends Keyed, D>(
  collection: C,
  Draft: new (edits: Edits) => D,
  edit: (draft: D) => unknown,
): C {
  const edits = new Edits(collection);
  runBatch(edits, new Draft(edits), edit);
  return settled(collection, edits.state);
}

export class KeyedDraft {
  readonly #edits: Edits;

  constructor(edits: Edits) {
    this.#edits = edits;
  }

  get size(): number {
    return this.#edits.size();
  }

  has(key: unknown): boolean {
    return this.#edits.get('has', key, ABSENT) !== ABSENT;
  }

  delete(key: unknown): this {
    this.#edits.write('delete', key, ABSENT);
    return this;
  }
}
