import type { SetDraft } from '../types/set.js';
import { KeyedDraft } from './draft.js';
import type { DraftSession } from './draft.js';

export class SetDraftImpl<T> extends KeyedDraft implements SetDraft<T> {
  readonly #session: DraftSession;

  constructor(session: DraftSession) {
    super(session);
    this.#session = session;
  }

  add(member: unknown): this {
    this.#session.write('add', member, member);
    return this;
  }
}
