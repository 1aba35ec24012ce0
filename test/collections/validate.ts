import { compare } from 'hashwood';
import { check } from '../support/check.js';
import { validateTree } from '../tree/validate.js';
import { validateTrie } from '../trie/validate.js';

export const contentsOf = (collection) => collection.contents;

/** Checks the structure under any map or set. */
export function validate(collection) {
  const {
    order,
    width,
    layout,
    compare: comparator = compare,
  } = collection[Symbol.for('hashwood.traits')];
  const contents = contentsOf(collection);
  if (!order) return validateTrie(contents, layout);
  const ordered = order === 'insertion';
  const stride = ordered ? width + 1 : width;
  const slots = validateTree(ordered ? contents.sequence : contents, stride);
  check(slots.length === collection.size * stride, 'size');
  if (ordered) validateTrie(contents.index, layout);
  for (let at = stride; at < slots.length; at += stride) {
    check(
      (ordered ? compare : comparator)(slots[at - stride], slots[at]) < 0,
      'keys or ranks rise',
    );
  }
}
