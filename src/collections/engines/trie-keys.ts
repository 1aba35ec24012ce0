/** What the hashed and the ordered engine share: how callers' keys go into a trie, and come out. */
import { expected } from '../../guards/arguments.js';
import { refuseDraft } from '../../guards/foreign-drafts.js';
import { ABSENT } from '../../kinds/absent.js';
import { isObject } from '../../kinds/kinds.js';
import { RULE_NAME } from '../../kinds/protocol.js';
import type { KeyRule } from '../../kinds/protocol.js';
import type { Same, Slots } from '../../slots/slots.js';
import { Box, boxOf, unbox } from '../../trie/keys/box.js';
import { ValueKeys } from '../../trie/keys/by-value.js';
import { RuledKeys } from '../../trie/keys/scanning.js';
import type { Layout } from '../../trie/layout.js';
import type { Node } from '../../trie/node.js';
import { lookUp, lookUpSimple } from '../../trie/point.js';
import type { Reviser } from '../../trie/transform.js';
import { SharedTraits } from '../common/traits.js';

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
class CheckedKeys extends RuledKeys {
  override keyToStore(key: unknown): unknown {
    return refuseDraft('key', key);
  }
}

export abstract class TrieEngine extends SharedTraits {
  readonly shape: 'map' | 'set';
  protected readonly layout: Layout;

  /** @param trieWidth Slots per entry in the trie. */
  constructor(
    readonly width: number,
    readonly equivalence: KeyRule | undefined,
    trieWidth = width,
  ) {
    super();
    this.shape = width > 1 ? 'map' : 'set';
    this.layout = equivalence ? new CheckedKeys(trieWidth, equivalence) : new ValueKeys(trieWidth);
  }

  /** A caller's key as the trie takes it. */
  protected probe(key: unknown): unknown {
    return isObject(key) && !this.equivalence ? boxOf(key) : key;
  }

  keyToStore(key: unknown): unknown {
    return this.layout.keyToStore(this.probe(key));
  }

  /** Puts each key of flat entries that is an object, and not yet in a box, into one. */
  protected boxKeys(slots: Slots): void {
    for (let at = 0; at < slots.length; at += this.width) {
      const key = slots[at];
      if (isObject(key) && !(key instanceof Box)) slots[at] = this.keyToStore(key);
    }
  }

  protected lookUp(root: Node, key: unknown, fallback: unknown): unknown {
    const { layout } = this;
    if (!this.equivalence && !isObject(key)) return lookUpSimple(layout, root, key, fallback);
    const probe = this.probe(key);
    return lookUp(layout, root, layout.hash(probe), probe, fallback);
  }

  /** `revise`, for slots. A member of a set stays in its box. */
  protected unboxing(revise: Reviser): Reviser {
    if (this.width > 1) return (slot, value) => revise(unbox(slot), value);
    return (slot) => (revise(unbox(slot), unbox(slot)) === ABSENT ? ABSENT : slot);
  }
}

/** `strict`, for slots. */
export function sameUnboxed(strict: Same | undefined): Same | undefined {
  return strict && ((a, b) => Object.is(a, b) || strict(unbox(a), unbox(b)));
}
