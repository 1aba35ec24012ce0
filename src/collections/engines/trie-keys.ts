/** What the hashed and the ordered engine share: how callers' keys go into a trie, and come out. */
import { expected } from '../../guards/arguments.js';
import { refuseDraft } from '../../guards/foreign-drafts.js';
import { isObject } from '../../kinds/kinds.js';
import { RULE_NAME } from '../../kinds/protocol.js';
import type { KeyRule } from '../../kinds/protocol.js';
import type { BareKey, Same, Slots } from '../../slots/slots.js';
import { Box, boxOfCopy, unbox } from '../../trie/keys/box.js';
import { RuledKeys } from '../../trie/keys/scanning.js';
import type { Strictness } from '../../trie/same.js';
import type { Engine } from './engine.js';

/** The equivalence that `options` asks for, or undefined for `byValue`. */
export function equivalenceIn(
  where: string,
  options: { equivalence?: unknown },
): KeyRule | undefined {
  const rule = options.equivalence as (KeyRule & { [RULE_NAME]?: string }) | undefined;
  if (rule === undefined || rule?.[RULE_NAME] === 'byValue') return undefined;
  if (typeof rule?.hash === 'function' && typeof rule.equals === 'function') return rule;
  throw expected(where, 'an equivalence with hash and equals', rule);
}

/** A collection keeps no draft of another library, even as it is given. */
export class CheckedKeys extends RuledKeys {
  override keyToStore(key: unknown): unknown {
    return refuseDraft('key', key);
  }
}

/** Readies flat entries for `load`, where some keys are as a collection hands them out, and so have no box. */
export function withBoxes(engine: Engine, slots: Slots): Slots {
  if (engine.order === 'sorted' || engine.equivalence) return slots;
  for (let at = 0; at < slots.length; at += engine.width) {
    const key = slots[at];
    if (isObject(key) && !(key instanceof Box)) slots[at] = boxOfCopy(key);
  }
  return slots;
}

/** Applies `strict` to values, and to keys as users see them. */
export function strictnessOf(strict: Same | undefined): Strictness | undefined {
  if (!strict) return undefined;
  const sameBare: (a: BareKey, b: BareKey) => boolean = strict;
  return { keys: (a, b) => Object.is(a, b) || sameBare(unbox(a), unbox(b)), values: strict };
}
