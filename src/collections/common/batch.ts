/** The life of a draft: it is open for one synchronous callback. */
import { refusePromise } from '../../guards/arguments.js';
import type { AnyCollection } from '../../kinds/protocol.js';
import { checkCallback, methodName } from './collection.js';

export interface Lease {
  readonly owner: AnyCollection;
  open: boolean;
}

export function checkOpen(lease: Lease, method: string): void {
  if (!lease.open) {
    throw new TypeError(
      `${methodName(lease.owner, 'batch')}: draft.${method} was used outside the batch callback`,
    );
  }
}

export function runBatch<D>(lease: Lease, draft: D, edit: (draft: D) => unknown): void {
  checkCallback(lease.owner, 'batch', edit);
  try {
    refusePromise(methodName(lease.owner, 'batch'), edit(draft));
  } finally {
    lease.open = false;
  }
}
