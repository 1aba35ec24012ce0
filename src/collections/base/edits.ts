import { equals } from '../../value/equals.js';
import { TRAITS } from '../../value/protocol.js';
import { ABSENT } from '../../value/slots.js';
import { CONTENTS } from './collection.js';
import { stateFrom } from './keyed.js';
import type { Difference, Keyed } from './keyed.js';

export interface KeyEdit extends Difference {
  /** Whether the key may have changed its place in an insertion order. */
  readonly moved?: boolean | undefined;
}

/**
 * All that patches and selectors must know of the way from `a` to a collection like it. Unlike
 * `changes`, it lists moves. In an insertion-ordered type the keys of `b` come in its order.
 *
 * @param exact Whether a stored key that gave way to an unequal one counts as removed and added.
 */
export function editsBetween(a: Keyed, b: Keyed, exact: boolean): KeyEdit[] {
  const engine = a[TRAITS];
  const edits: KeyEdit[] = [];
  const state = stateFrom(a, 'diff', b, false);
  engine.diff(a[CONTENTS], state, (key, before, otherKey, after, moved?: boolean) => {
    if (key === ABSENT) edits.push({ key: otherKey, before, after });
    else if (after !== ABSENT && exact && !equals(key, otherKey)) {
      edits.push({ key, before, after: ABSENT }, { key: otherKey, before: ABSENT, after });
    } else if (moved || after === ABSENT || (engine.width > 1 && !Object.is(before, after))) {
      edits.push({ key, before, after, moved });
    }
  });
  return edits;
}
