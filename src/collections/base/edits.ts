/** How two versions of a map or a set differ, key by key. */
import { blaming } from '../../value/checks.js';
import { equals } from '../../value/equals.js';
import { TRAITS } from '../../value/protocol.js';
import { ABSENT } from '../../value/slots.js';
import { nameOf } from './collection.js';
import { operandState } from './keyed.js';
import type { Keyed } from './keyed.js';

/** A side without the key holds ABSENT. */
export interface KeyEdit {
  readonly key: unknown;
  readonly before: unknown;
  readonly after: unknown;
  /** Whether the key may have changed its place in an insertion order. */
  readonly moved?: boolean | undefined;
}

/** Which edits count, beyond new keys, lost keys and changed values. */
export const enum Listing {
  Contents,
  Moves,
  /** Moves, and a stored key that gave way to an unequal one, which counts as removed and added. */
  Keys,
}

/** The way from `a` to the operand `b`. In an insertion-ordered type the keys of `b` come in its order. */
export function editsBetween(a: Keyed, b: unknown, listing: Listing): KeyEdit[] {
  const where = nameOf(a, 'changes');
  const engine = a[TRAITS];
  const edits: KeyEdit[] = [];
  const note = (
    key: unknown,
    before: unknown,
    otherKey: unknown,
    after: unknown,
    moved?: boolean,
  ): void => {
    const common = key !== ABSENT && otherKey !== ABSENT;
    if (common && listing === Listing.Keys && !equals(key, otherKey)) {
      note(key, before, ABSENT, ABSENT);
      note(ABSENT, ABSENT, otherKey, after);
    } else if (!common || (listing && moved) || (engine.width > 1 && !Object.is(before, after))) {
      edits.push({ key: otherKey === ABSENT ? key : otherKey, before, after, moved });
    }
  };
  blaming(where, () => engine.diff(a.contents, operandState(a, where, b, false), note));
  return edits;
}
