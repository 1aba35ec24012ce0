import { compare, equals } from 'hashwood';
import { hashKey } from '../../src/trie/keys.js';
import { check } from '../support/check.js';
import { validateTree } from '../tree/validate.js';

function digitsOf(bits) {
  const digits = [];
  for (let digit = 0; digit < 32; digit++) if ((bits >>> digit) & 1) digits.push(digit);
  return digits;
}

function validateBucket(bucket, layout, path) {
  const keys = validateTree(bucket[5], layout.width).filter((_, i) => i % layout.width === 0);
  check(keys.length === bucket[2], 'trie invariant 4');
  check(
    keys.every((key) => hashKey(layout, key) === path),
    'trie invariant 2',
  );
  const same = layout.equivalence?.equals ?? equals;
  check(
    keys.every((key, i) => keys.findIndex((other) => same(key, other)) === i),
    'trie invariant 5',
  );
  let sorted;
  try {
    sorted = layout.equivalence ? keys : [...keys].sort(compare);
  } catch {
    return;
  }
  check(
    sorted.every((key, i) => key === keys[i]),
    'trie invariant 5',
  );
}

/** Checks the numbered invariants of src/trie/node.ts. */
export function validateTrie(node, layout, shift = 0, path = 0) {
  check(shift === 0 || node[2] >= 2, 'trie invariant 3');
  if (shift > 30) return validateBucket(node, layout, path);
  const entries = digitsOf(node[0]);
  const children = digitsOf(node[1]);
  check((node[0] & node[1]) === 0, 'trie invariant 1');
  check(node.length === 3 + entries.length * layout.width + children.length, 'trie invariant 1');
  entries.forEach((digit, i) => {
    const mask = shift >= 27 ? -1 : (1 << (shift + 5)) - 1;
    check(
      (hashKey(layout, node[3 + i * layout.width]) & mask) === (path | (digit << shift)),
      'trie invariant 2',
    );
  });
  let size = entries.length;
  children.forEach((digit, i) => {
    const child = node[node.length - 1 - i];
    validateTrie(child, layout, shift + 5, path | (digit << shift));
    size += child[2];
  });
  check(node[2] === size, 'trie invariant 4');
}
