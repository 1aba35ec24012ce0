import * as hashwood from 'hashwood';

export const NAMES = [
  'HashMap',
  'OrderedMap',
  'SortedMap',
  'ChainMap',
  'BiMap',
  'MultiMap',
  'HashSet',
  'OrderedSet',
  'SortedSet',
  'List',
];

/** A collection of the named type that holds the items: in a map, each under its index. */
export const holding = (name, items) =>
  hashwood[name].from(name.endsWith('Map') ? items.entries() : items);
