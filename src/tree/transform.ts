import { ABSENT } from '../kinds/absent.js';
import type { Slots } from '../slots/slots.js';
import { concat } from './join.js';
import { Branch, build, EMPTY_TREE, heightOf, isLeaf, partCount, Parts, sizeOf } from './node.js';
import type { Tree } from './node.js';

type SlotReviser = (slots: Slots, at: number) => unknown;

/**
 * Replaces the last slot of each entry with what `revise` returns, in order, and drops the entry if
 * that is ABSENT. Nodes in which nothing changed are shared with the input.
 */
export function transform(tree: Tree, width: number, revise: SlotReviser): Tree {
  if (isLeaf(tree)) return transformLeaf(tree, width, revise);
  let changed = false;
  const { height } = tree;
  let size = 0;
  let balanced = true;
  const children = tree.children.slice();
  children.forEach((child, at) => {
    const next = transform(child, width, revise);
    children[at] = next;
    changed ||= next !== child;
    balanced &&= heightOf(next) === height - 1 && partCount(next, width) >= Parts.Min;
    size += sizeOf(next, width);
  });
  if (!changed) return tree;
  if (size === tree.size) return new Branch(children, height, width, size, tree);
  if (balanced) return build(children, width, Parts.Max, height);
  // Joining thin leaves one by one would copy each of them again and again.
  if (height === 1) return build(EMPTY_TREE.concat(...(children as Slots[])), width);
  return children.reduce((joined, child) => concat(joined, child, width), EMPTY_TREE);
}

function transformLeaf(leaf: Slots, width: number, revise: SlotReviser): Slots {
  const slots = leaf.slice();
  let changed = false;
  let length = 0;
  for (let at = 0; at < leaf.length; at += width) {
    const value = revise(leaf, at);
    if (value === ABSENT) continue;
    changed ||= !Object.is(value, leaf[at + width - 1]);
    for (let i = 0; i < width - 1; i++) slots[length + i] = leaf[at + i];
    slots[length + width - 1] = value;
    length += width;
  }
  if (length < slots.length) return slots.slice(0, length);
  return changed ? slots : leaf;
}
