import { expect, test } from 'vitest';
import { align, Move } from '../../src/tree/align.js';
import { concat } from '../../src/tree/join.js';
import { build, heightOf } from '../../src/tree/node.js';
import { transform } from '../../src/tree/transform.js';
import { ABSENT } from '../../src/kinds/absent.js';
import { range } from '../support/random.js';
import { validateTree } from './validate.js';

const tree = build(range(4096), 1);
const whileEqual = (a, i, b, j) => (a[i] === b[j] ? Move.Both : Move.Stop);

test('a shared node is passed only where both sides stand at one place in it', () => {
  expect(align(tree, 5, tree, 5, 1, () => Move.Stop)).toEqual([4096, 4096]);
  expect(align(tree, 5, tree, 6, 1, whileEqual)).toEqual([5, 6]);
  expect(
    align(tree, 40, tree, 7, 1, (a, i, b, j) => (a[i] - b[j] === 33 ? Move.Both : Move.Stop)),
  ).toEqual([4096, 4063]);
});

test('a transform shares what it can: the counts if no entry leaves, and the leaves that stay whole', () => {
  const { ends } = tree;
  expect(transform(tree, 1, (slots, at) => -slots[at]).ends).toBe(ends);
  const thinned = transform(tree, 1, (slots, at) =>
    slots[at] < 32 && slots[at] % 2 ? ABSENT : slots[at],
  );
  expect(validateTree(thinned, 1)).toHaveLength(4080);
  expect(thinned.children[0].children[1]).toBe(tree.children[0].children[1]);
});

test('a full leaf joins a tree without being copied, and a full root gains no level', () => {
  const leaf = range(32);
  expect(concat(build(range(64), 1), leaf, 1).children[2]).toBe(leaf);
  expect(heightOf(concat(range(16), range(16), 1))).toBe(0);
});
