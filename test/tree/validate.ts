import { check } from '../support/check.js';

/** Checks the numbered invariants of src/tree/node.ts, and returns the tree's slots. */
export function validateTree(tree, width, edges = ['root', 'left', 'right'], slots = []) {
  const isLeaf = Array.isArray(tree);
  const parts = isLeaf ? tree.length / width : tree.children.length;
  check(Number.isInteger(parts) && parts <= 32, 'tree invariant 2');
  check(
    edges.includes('root') ? isLeaf || parts >= 2 : parts >= (edges.length ? 1 : 16),
    'tree invariant 3',
  );
  if (isLeaf) {
    slots.push(...tree);
    return slots;
  }
  const start = slots.length;
  tree.children.forEach((child, i) => {
    check((Array.isArray(child) ? 0 : child.height) === tree.height - 1, 'tree invariant 1');
    const onEdge = (edge) => (edge === 'left' && i === 0) || (edge === 'right' && i === parts - 1);
    validateTree(child, width, edges.filter(onEdge), slots);
    check(tree.ends[i] === (slots.length - start) / width, 'tree invariant 4');
  });
  const { ends, head, tail, shift, size } = tree;
  check(ends.length === parts && size === ends.at(-1) && tree.width === width, 'tree invariant 4');
  check(head === ends[0] && tail === (ends.at(-2) ?? 0), 'tree invariant 4');
  check(Object.is(tree.first, slots[start]), 'tree invariant 5');
  check(
    !shift || ends.slice(0, -1).every((end, i) => end === head + (i << shift)),
    'tree invariant 6',
  );
  return slots;
}
