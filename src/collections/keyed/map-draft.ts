import { checkValue } from '../common/collection.js';
import type { MapDraft } from '../types/map.js';
import { KeyedDraft } from './draft.js';
import type { DraftSession } from './draft.js';
import { updatedValue, updateExistingIn } from './map-reads.js';
import type { Updater } from './map-reads.js';

export class MapDraftImpl<K, V> extends KeyedDraft implements MapDraft<K, V> {
  readonly #session: DraftSession;

  constructor(session: DraftSession) {
    super(session);
    this.#session = session;
  }

  get<F = undefined>(key: unknown, fallback?: F): V | F {
    return this.#session.get('get', key, fallback);
  }

  set(key: unknown, value: V): this {
    checkValue(this.#session.owner, 'set', value);
    this.#session.write('set', key, value);
    return this;
  }

  update(key: unknown, fallbackOrUpdater: V | Updater<V>, updater?: Updater<V>): this {
    const session = this.#session;
    const read = (fallback: unknown): V => session.get('update', key, fallback);
    session.write('update', key, updatedValue(session.owner, read, fallbackOrUpdater, updater));
    return this;
  }

  updateExisting(key: unknown, update: Updater<V>): this {
    return updateExistingIn(this, this.#session.owner, key, update);
  }
}
