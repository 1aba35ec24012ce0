import type { KeyRule } from '../../kinds/protocol.js';
import type { Cursor } from '../../slots/cursor.js';
import type { Same, Slots } from '../../slots/slots.js';
import { combine } from '../../trie/combine.js';
import type { Plan } from '../../trie/combine.js';
import { TrieCursor } from '../../trie/cursor.js';
import { diffTries } from '../../trie/diff.js';
import type { Visitor } from '../../trie/diff.js';
import { probeFor, ValueKeys } from '../../trie/keys/by-value.js';
import type { Layout } from '../../trie/layout.js';
import { load } from '../../trie/load.js';
import { countOf } from '../../trie/node.js';
import type { Node } from '../../trie/node.js';
import { lookUp, lookUpSimple, write } from '../../trie/point.js';
import { sameTries } from '../../trie/same.js';
import { transform } from '../../trie/transform.js';
import type { Reviser } from '../../trie/transform.js';
import { SharedTraits } from '../common/collection.js';
import type { Engine } from './engine.js';
import { CheckedKeys, strictnessOf } from './trie-keys.js';

export class HashEngine extends SharedTraits implements Engine<Node> {
  readonly width: number;
  readonly equivalence: KeyRule | undefined;
  readonly shape: 'map' | 'set';
  readonly layout: Layout;

  constructor(width: number, equivalence: KeyRule | undefined) {
    super();
    this.width = width;
    this.equivalence = equivalence;
    this.shape = width > 1 ? 'map' : 'set';
    this.layout = equivalence ? new CheckedKeys(width, equivalence) : new ValueKeys(width);
  }

  /** A caller's key as the trie takes it. */
  probe(key: unknown): unknown {
    return this.equivalence ? key : probeFor(key);
  }

  keyToStore(key: unknown): unknown {
    return this.layout.keyToStore(this.probe(key));
  }

  size(root: Node): number {
    return countOf(root);
  }

  get(root: Node, key: unknown, fallback: unknown): unknown {
    return this.equivalence
      ? lookUp(this.layout, root, this.layout.hash(key), key, fallback)
      : lookUpSimple(this.layout, root, probeFor(key), fallback);
  }

  write(root: Node, base: Node, key: unknown, value: unknown): Node {
    const probe = this.probe(key);
    return write(this.layout, root, base, 0, this.layout.hash(probe), probe, value);
  }

  load(slots: Slots): Node {
    return load(this.layout, slots);
  }

  cursor(root: Node): Cursor {
    return new TrieCursor(this.layout, root);
  }

  transform(root: Node, revise: Reviser): Node {
    return transform(this.layout, root, revise);
  }

  combine(a: Node, b: Node, plan: Plan): Node {
    return combine(this.layout, a, b, plan);
  }

  diff(a: Node, b: Node, visit: Visitor): void {
    diffTries(this.layout, a, b, visit);
  }

  same(a: Node, b: Node, strict?: Same): boolean {
    return sameTries(this.layout, a, b, strictnessOf(strict));
  }
}
