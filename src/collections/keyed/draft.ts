/** The part of a draft that maps and sets share. */
import { errorUnder } from '../../guards/limits.js';
import { checkOpen, runBatch } from '../common/batch.js';
import type { Lease } from '../common/batch.js';
import { methodName } from '../common/collection.js';
import type { Trusted } from '../common/collection.js';
import type { Engine } from '../engines/engine.js';
import { withRebuiltState } from './keyed.js';
import type { Keyed } from './keyed.js';

/** A draft's state. The draft keeps it private, for a leaked state could still be written. */
export interface DraftSession extends Lease {
  readonly traits: Engine;
  readonly base: unknown;
  contents: unknown;
}

export function readDraft(
  session: DraftSession,
  method: string,
  key: unknown,
  fallback: unknown,
): Trusted {
  checkOpen(session, method);
  try {
    return session.traits.get(session.contents, key, fallback);
  } catch (error) {
    throw errorUnder(methodName(session.owner, method), error);
  }
}

export function writeDraft(
  session: DraftSession,
  method: string,
  key: unknown,
  value: unknown,
): void {
  checkOpen(session, method);
  // Closed meanwhile, so that a key's own `equals` cannot write under the write in progress.
  session.open = false;
  try {
    session.contents = session.traits.write(session.contents, session.base, key, value);
  } catch (error) {
    throw errorUnder(methodName(session.owner, method), error);
  } finally {
    session.open = true;
  }
}

export function editInBatch<C extends Keyed, D>(
  owner: C,
  Draft: new (session: DraftSession) => D,
  edit: (draft: D) => unknown,
): C {
  const base = owner.contents;
  const session = { owner, open: true, traits: owner.traits, base, contents: base };
  runBatch(session, new Draft(session), edit);
  return withRebuiltState(owner, session.contents);
}
