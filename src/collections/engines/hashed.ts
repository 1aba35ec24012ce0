import { expected } from '../../guards/arguments.js';
import { refuseDraft } from '../../guards/foreign-drafts.js';
import { RULE_NAME } from '../../kinds/protocol.js';
import type { KeyRule } from '../../kinds/protocol.js';
import type { Cursor } from '../../slots/cursor.js';
import type { Same, Slots } from '../../slots/slots.js';
import { combine } from '../../trie/combine.js';
import type { Plan, Visitor } from '../../trie/combine.js';
import { TrieCursor } from '../../trie/cursor.js';
import { diffTries } from '../../trie/diff.js';
import { hashKey } from '../../trie/keys.js';
import { load } from '../../trie/load.js';
import { countOf } from '../../trie/node.js';
import type { Node } from '../../trie/node.js';
import { lookUp, write } from '../../trie/point.js';
import { sameTries } from '../../trie/same.js';
import { transform } from '../../trie/transform.js';
import type { Reviser } from '../../trie/transform.js';
import { copyKey } from '../../value/copy-key.js';
import { SharedTraits } from '../common/traits.js';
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

export function keyCopierFor(equivalence: KeyRule | undefined): (key: unknown) => unknown {
  return equivalence ? (key) => refuseDraft('key', key) : copyKey;
}

export class HashEngine extends SharedTraits implements Engine<Node> {
  readonly shape: 'map' | 'set';
  readonly keyToStore: (key: unknown) => unknown;

  constructor(
    readonly width: number,
    readonly equivalence: KeyRule | undefined,
  ) {
    super();
    this.shape = width > 1 ? 'map' : 'set';
    this.keyToStore = keyCopierFor(equivalence);
  }

  size(root: Node): number {
    return countOf(root);
  }

  hash(key: unknown): number {
    return hashKey(this, key);
  }

  get(root: Node, hash: number, key: unknown, fallback: unknown): unknown {
    return lookUp(this, root, hash, key, fallback);
  }

  write(root: Node, base: Node, hash: number, key: unknown, value: unknown): Node {
    return write(this, root, base, 0, hash, key, value);
  }

  load(slots: Slots): Node {
    return load(this, slots);
  }

  cursor(root: Node): Cursor {
    return new TrieCursor(root, this.width);
  }

  transform(root: Node, revise: Reviser): Node {
    return transform(this, root, revise);
  }

  combine(a: Node, b: Node, plan: Plan): Node {
    return combine(this, a, b, plan);
  }

  diff(a: Node, b: Node, visit: Visitor): void {
    diffTries(this, a, b, visit);
  }

  same(a: Node, b: Node, strict?: Same): boolean {
    return sameTries(this, a, b, strict);
  }
}
