import { compare } from 'hashwood';
import { check } from '../support/check.js';

function digitsOf(bits) {
  const digits = [];
  for (let digit = 0; digit < 32; digit++) if ((bits >>> digit) & 1) digits.push(digit);
  return digits;
}

function validateFork(fork) {
  if (!fork) return 0;
  const [left, right] = [validateFork(fork.left), validateFork(fork.right)];
  check(
    Math.abs(left - right) < 2 && fork.height === 1 + Math.max(left, right),
    'a balanced bucket',
  );
  return fork.height;
}

function validateBucket(bucket, layout, path) {
  const flat = layout.flatten(bucket);
  if (flat !== bucket) validateFork(bucket[3]);
  const slots = flat.slice(3).filter((_, i) => i % layout.width === 0);
  check(slots.length === bucket[2], 'trie invariant 4');
  check(
    slots.every((slot) => layout.hash(slot) === path),
    'trie invariant 2',
  );
  const same = (a, b) => a === b || layout.same(a, b);
  check(
    slots.every((slot, i) => slots.findIndex((other) => same(slot, other)) === i),
    'trie invariant 5',
  );
  if (layout.rule) return;
  const keys = slots.map((slot) => slot?.key ?? slot);
  let sorted;
  try {
    sorted = [...keys].sort(compare);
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
      (layout.hash(node[3 + i * layout.width]) & mask) === (path | (digit << shift)),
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
