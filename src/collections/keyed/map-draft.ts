import { ABSENT } from '../../kinds/absent.js';
import { checkOpen } from '../common/batch.js';
import { checkValue } from '../common/collection.js';
import type { MapDraft } from '../types/map.js';
import { readDraft, writeDraft } from './draft.js';
import type { DraftSession } from './draft.js';
import { updatedValue, updateExistingIn } from './map-reads.js';
import type { Updater } from './map-reads.js';

export class MapDraftImpl<K, V> implements MapDraft<K, V> {
  readonly #session: DraftSession;

  constructor(session: DraftSession) {
    this.#session = session;
  }

  get size(): number {
    const session = this.#session;
    checkOpen(session, 'size');
    return session.traits.size(session.contents);
  }

  has(key: unknown): boolean {
    return readDraft(this.#session, 'has', key, ABSENT) !== ABSENT;
  }

  delete(key: unknown): this {
    writeDraft(this.#session, 'delete', key, ABSENT);
    return this;
  }

  get<F = undefined>(key: unknown, fallback?: F): V | F {
    return readDraft(this.#session, 'get', key, fallback);
  }

  set(key: unknown, value: V): this {
    checkValue(this.#session.owner, 'set', value);
    writeDraft(this.#session, 'set', key, value);
    return this;
  }

  update(key: unknown, fallbackOrUpdater: V | Updater<V>, updater?: Updater<V>): this {
    const session = this.#session;
    const read = (fallback: unknown): V => readDraft(session, 'update', key, fallback);
    writeDraft(
      session,
      'update',
      key,
      updatedValue(session.owner, read, fallbackOrUpdater, updater),
    );
    return this;
  }

  updateExisting(key: unknown, update: Updater<V>): this {
    return updateExistingIn(this, this.#session.owner, key, update);
  }
}
