/** How two versions of a map or a set differ, key by key. */
import { reportingAs } from '../../guards/limits.js';
import { ABSENT } from '../../kinds/absent.js';
import { TRAITS } from '../../kinds/protocol.js';
import { asStored } from '../../slots/slots.js';
import type { BareKey } from '../../slots/slots.js';
import { eitherKey } from '../../trie/diff.js';
import type { KeyOrAbsent } from '../../trie/diff.js';
import { unbox } from '../../trie/keys/box.js';
import { equals } from '../../value/equals.js';
import { methodName } from '../common/collection.js';
import { Purpose, stateFrom } from './keyed.js';
import type { OwnKeyed } from './keyed.js';

/** A side without the key holds ABSENT. */
export interface KeyEdit {
  readonly key: unknown;
  readonly before: unknown;
  readonly after: unknown;
  /** Whether the key may have changed its place in an insertion order. */
  readonly moved?: boolean | undefined;
}

/** An edit that holds no box. */
type BareEdit = KeyEdit & Record<'key' | 'before' | 'after', BareKey>;

/** Which edits count, beyond new keys, lost keys and changed values. */
export const enum Listing {
  Contents,
  Moves,
  /** Moves, and a stored key that gave way to an unequal one, which counts as removed and added. */
  Keys,
}

/** The way from `a` to the operand `b`. In an insertion-ordered type the keys of `b` come in its order. */
export function keyEditsBetween(
  a: OwnKeyed,
  b: unknown,
  listing: Listing,
  onFound?: () => void,
): KeyEdit[] {
  const where = methodName(a, 'changes');
  const engine = a[TRAITS];
  const edits: BareEdit[] = [];
  const note = (
    key: KeyOrAbsent,
    before: unknown,
    otherKey: KeyOrAbsent,
    after: unknown,
    moved?: boolean,
  ): void => {
    const common = key !== ABSENT && otherKey !== ABSENT;
    if (
      common &&
      listing === Listing.Keys &&
      !equals(unbox(key) satisfies BareKey, unbox(otherKey) satisfies BareKey)
    ) {
      note(key, before, ABSENT, ABSENT);
      note(ABSENT, ABSENT, otherKey, after);
      return;
    }
    const isMove = moved && listing !== Listing.Contents;
    const isUpdate = engine.width > 1 && !Object.is(before, after);
    if (!common || isMove || isUpdate) {
      if (engine.order !== 'insertion') onFound?.();
      // In a set, the values are the members, and so are stored as keys are.
      edits.push({
        key: unbox(eitherKey(otherKey, key)),
        before: unbox(asStored(before)),
        after: unbox(asStored(after)),
        moved,
      });
    }
  };
  reportingAs(where, () =>
    engine.diff(a.contents, stateFrom(a, where, b, Purpose.Query), note, onFound),
  );
  return edits;
}
