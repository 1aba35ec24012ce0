/** The tags that hold a run of members or pairs, and how each is built. */
import { BiMap } from '../collections/bi-map.js';
import { HashMap } from '../collections/hash-map.js';
import { HashSet } from '../collections/hash-set.js';
import { List } from '../collections/list.js';
import { MultiMap } from '../collections/multi-map.js';
import { OrderedMap } from '../collections/ordered-map.js';
import { OrderedSet } from '../collections/ordered-set.js';
import { SortedMap } from '../collections/sorted-map.js';
import { SortedSet } from '../collections/sorted-set.js';
import type { Pair } from '../kinds/protocol.js';

export interface ContainerTag {
  readonly pairs: boolean;
  /** The option that a named rule goes in, if the type takes one. */
  readonly option?: 'equivalence' | 'compare';
  readonly build: (items: never[], options?: never) => { readonly size: number };
}

function nativeMap(pairs: Pair[]): Map<unknown, unknown> {
  return new Map(pairs);
}

export const containers: ReadonlyMap<string, ContainerTag> = new Map<string, ContainerTag>([
  ['$Object', { pairs: true, build: nativeMap }],
  ['$Map', { pairs: true, build: nativeMap }],
  ['$Set', { pairs: false, build: (members) => new Set(members) }],
  ['$List', { pairs: false, build: List.from }],
  ['$HashMap', { pairs: true, option: 'equivalence', build: HashMap.from }],
  ['$HashSet', { pairs: false, option: 'equivalence', build: HashSet.from }],
  ['$OrderedMap', { pairs: true, option: 'equivalence', build: OrderedMap.from }],
  ['$OrderedSet', { pairs: false, option: 'equivalence', build: OrderedSet.from }],
  ['$SortedMap', { pairs: true, option: 'compare', build: SortedMap.from }],
  ['$SortedSet', { pairs: false, option: 'compare', build: SortedSet.from }],
  ['$MultiMap', { pairs: true, build: MultiMap.from }],
  ['$BiMap', { pairs: true, build: BiMap.from }],
]);
