import { ABSENT } from '../../kinds/absent.js';
import { checkOpen } from '../common/batch.js';
import type { SetDraft } from '../types/set.js';
import { readDraft, writeDraft } from './draft.js';
import type { DraftSession } from './draft.js';

export class SetDraftImpl<T> implements SetDraft<T> {
  readonly #session: DraftSession;

  constructor(session: DraftSession) {
    this.#session = session;
  }

  get size(): number {
    const session = this.#session;
    checkOpen(session, 'size');
    return session.traits.size(session.contents);
  }

  has(member: unknown): boolean {
    return readDraft(this.#session, 'has', member, ABSENT) !== ABSENT;
  }

  delete(member: unknown): this {
    writeDraft(this.#session, 'delete', member, ABSENT);
    return this;
  }

  add(member: unknown): this {
    writeDraft(this.#session, 'add', member, member);
    return this;
  }
}
