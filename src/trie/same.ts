import { scan } from '../slots/cursor.js';
import { keyAt } from '../slots/slots.js';
import type { Same, StoredKey } from '../slots/slots.js';
import { equals } from '../value/equals.js';
import { TrieCursor } from './cursor.js';
import { sameKey } from './layout.js';
import type { Layout } from './layout.js';
import { childBits, childInSlot, countOf, entriesEnd, entryBits, isBucket, Trie } from './node.js';
import type { Node } from './node.js';

/** Tests that take the place of the layout's for keys, and of `equals` for values. */
export interface Strictness {
  readonly keys: (a: StoredKey, b: StoredKey) => boolean;
  readonly values: Same;
}

/**
 * Whether two tries hold equal entries or, given `strict`, keys and values that it accepts. Equal contents
 * have equal shapes, so no key is hashed.
 */
export function sameTries(layout: Layout, left: Node, right: Node, strict?: Strictness): boolean {
  if (left === right) return true;
  const { width } = layout;
  // Not by recursion: 500 nested maps, each eight nodes deep, would overflow the stack.
  const pending = [left, right];
  while (pending.length) {
    const b = pending.pop()!;
    const a = pending.pop()!;
    if (
      entryBits(a) !== entryBits(b) ||
      childBits(a) !== childBits(b) ||
      countOf(a) !== countOf(b)
    ) {
      return false;
    }
    if (isBucket(a)) {
      if (!sameBuckets(layout, a, b, strict)) return false;
      continue;
    }
    const end = entriesEnd(a);
    for (let i = Trie.Head; i < end; i += width) {
      const keysMatch = strict
        ? strict.keys(keyAt(a, i), keyAt(b, i))
        : sameKey(layout, a[i], b[i]);
      if (!keysMatch) return false;
      if (width > 1 && !(strict?.values ?? equals)(a[i + 1], b[i + 1])) return false;
    }
    for (let i = end; i < a.length; i++) {
      if (a[i] !== b[i]) pending.push(childInSlot(a, i), childInSlot(b, i));
    }
  }
  return true;
}

function sameBuckets(layout: Layout, a: Node, b: Node, strict?: Strictness): boolean {
  const { width } = layout;
  return !scan(new TrieCursor(layout, a), width - 1, (key, value) => {
    const other = layout.findInBucket(b, key);
    if (!other || (strict && !strict.keys(key, keyAt(other, 0)))) return true;
    return width > 1 && !(strict?.values ?? equals)(value, other[1]);
  });
}
