import { ABSENT } from '../../kinds/absent.js';
import type { KeyRule } from '../../kinds/protocol.js';
import { toSpliced } from '../../slots/slots.js';
import type { Slots } from '../../slots/slots.js';
import { sameKey } from '../layout.js';
import type { Layout } from '../layout.js';
import { setCount, Trie } from '../node.js';
import type { Node } from '../node.js';

/**
 * Keys that are stored as they are given, and scanned where they collide:
 *
 *   [ 0, 0, size, key, value, key, value, ... ]
 */
export abstract class ScannedKeys implements Layout {
  readonly width: number;

  constructor(width: number) {
    this.width = width;
  }

  abstract hash(key: unknown): number;
  abstract same(stored: unknown, key: unknown): boolean;

  keyToStore(key: unknown): unknown {
    return key;
  }

  findInBucket(bucket: Node, key: unknown): Slots | undefined {
    const at = slotOf(this, bucket, key);
    return at < bucket.length ? bucket.slice(at, at + this.width) : undefined;
  }

  writeInBucket(bucket: Node, key: unknown, value: unknown): Node {
    const { width } = this;
    const at = slotOf(this, bucket, key);
    const isThere = at < bucket.length;
    const isSame = isThere && (width === 1 || Object.is(bucket[at + 1], value));
    if (value === ABSENT ? !isThere : isSame) return bucket;
    const stored = isThere ? bucket[at] : this.keyToStore(key);
    const entry = value === ABSENT ? [] : [stored, value].slice(0, width);
    const copy = toSpliced.call(bucket, at, width, ...entry);
    setCount(copy, (copy.length - Trie.Head) / width);
    return copy;
  }

  flatten(bucket: Node): Node {
    return bucket;
  }
}

/** The slot of `key`, or the end of the bucket. */
function slotOf(layout: Layout, bucket: Node, key: unknown): number {
  let at: number = Trie.Head;
  while (at < bucket.length && !sameKey(layout, bucket[at], key)) at += layout.width;
  return at;
}

/** Keys under a user's equivalence. */
export class RuledKeys extends ScannedKeys {
  readonly rule: KeyRule;

  constructor(width: number, rule: KeyRule) {
    super(width);
    this.rule = rule;
  }

  hash(key: unknown): number {
    return this.rule.hash(key) | 0;
  }

  same(stored: unknown, key: unknown): boolean {
    return this.rule.equals(stored, key);
  }
}

/**
 * Integers need no scattering, for they cannot collide, and ids that run in sequence then fill their
 * nodes. Folding the high bits down, reversibly, keeps strided ones shallow as well.
 */
export function hashInteger(key: number): number {
  return key ^ (key >>> 10) ^ (key >>> 20);
}
