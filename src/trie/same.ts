import { ABSENT } from '../kinds/absent.js';
import { scan } from '../slots/cursor.js';
import { equals } from '../value/equals.js';
import { bucketCursor, bucketGet } from './bucket.js';
import { sameKey } from './keys.js';
import type { Layout } from './keys.js';
import { bitCount, childBits, countOf, entryBits, Trie } from './node.js';
import type { Node } from './node.js';

/**
 * Whether two tries hold equal entries or, if `exact`, the very same keys and values. Equal contents
 * have equal shapes, so no key is hashed.
 */
export function sameTries(layout: Layout, left: Node, right: Node, exact?: boolean): boolean {
  const { width } = layout;
  // Not by recursion: 500 nested maps, each eight nodes deep, would overflow the stack.
  for (const pending = left === right ? [] : [left, right]; pending.length;) {
    const b = pending.pop()!;
    const a = pending.pop()!;
    if (
      entryBits(a) !== entryBits(b) ||
      childBits(a) !== childBits(b) ||
      countOf(a) !== countOf(b)
    ) {
      return false;
    }
    if (entryBits(a) | childBits(a)) {
      let i = Trie.Head;
      for (const end = Trie.Head + width * bitCount(entryBits(a)); i < end; i += width) {
        if (!(exact ? Object.is(a[i], b[i]) : sameKey(layout, a[i], b[i]))) return false;
        if (width > 1 && !(exact ? Object.is(a[i + 1], b[i + 1]) : equals(a[i + 1], b[i + 1])))
          return false;
      }
      for (; i < a.length; i++) if (a[i] !== b[i]) pending.push(a[i] as Node, b[i] as Node);
    } else if (!sameBuckets(layout, a, b, exact)) return false;
  }
  return true;
}

function sameBuckets(layout: Layout, a: Node, b: Node, exact?: boolean): boolean {
  const { width } = layout;
  return !scan(bucketCursor(a, width), width - 1, (key, value) => {
    const otherKey = bucketGet(layout, b, key, ABSENT, 0);
    if (exact ? !Object.is(key, otherKey) : otherKey === ABSENT) return true;
    return width > 1 && !(exact ? Object.is : equals)(value, bucketGet(layout, b, key, ABSENT));
  });
}
