import { ABSENT } from '../../kinds/absent.js';
import type { Cursor } from '../../slots/cursor.js';
import type { Same, Slots } from '../../slots/slots.js';
import { combine } from '../../trie/combine.js';
import type { Plan } from '../../trie/combine.js';
import { TrieCursor } from '../../trie/cursor.js';
import { diffTries } from '../../trie/diff.js';
import type { Visitor } from '../../trie/diff.js';
import { load } from '../../trie/load.js';
import { countOf } from '../../trie/node.js';
import type { Node } from '../../trie/node.js';
import { lookUp, write } from '../../trie/point.js';
import { sameTries } from '../../trie/same.js';
import { transform } from '../../trie/transform.js';
import type { Reviser } from '../../trie/transform.js';
import type { Engine } from './engine.js';
import { sameUnboxed, TrieEngine } from './trie-keys.js';

export class HashEngine extends TrieEngine implements Engine<Node> {
  size(root: Node): number {
    return countOf(root);
  }

  get(root: Node, key: unknown, fallback: unknown): unknown {
    return this.lookUp(root, key, fallback);
  }

  getByProbe(root: Node, hash: number, probe: unknown): unknown {
    return lookUp(this.layout, root, hash, probe, ABSENT);
  }

  write(root: Node, base: Node, key: unknown, value: unknown): Node {
    const { layout } = this;
    const probe = this.probe(key);
    return write(layout, root, base, 0, layout.hash(probe), probe, value);
  }

  load(slots: Slots): Node {
    this.boxKeys(slots);
    return load(this.layout, slots);
  }

  cursor(root: Node): Cursor {
    return new TrieCursor(this.layout, root);
  }

  transform(root: Node, revise: Reviser): Node {
    return transform(this.layout, root, this.unboxing(revise));
  }

  combine(a: Node, b: Node, plan: Plan): Node {
    return combine(this.layout, a, b, plan);
  }

  diff(a: Node, b: Node, visit: Visitor): void {
    diffTries(this.layout, a, b, visit);
  }

  same(a: Node, b: Node, strict?: Same): boolean {
    return sameTries(this.layout, a, b, sameUnboxed(strict));
  }
}
