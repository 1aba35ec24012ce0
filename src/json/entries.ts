/** The entries and the key rules of maps and sets, as they are written. */
import { pairOrders } from '../collections/internals.js';
import { isObject, isPlainArray, tagOf } from '../kinds/kinds.js';
import { RULE_NAME, TRAITS } from '../kinds/protocol.js';
import type { AnyCollection, Pair } from '../kinds/protocol.js';
import { compare } from '../value/compare.js';
import { SORTED } from './format.js';
import type { Json, Settings } from './format.js';

/** How the entries of a map or a set are keyed. */
export interface Keying {
  readonly pairs: boolean;
  /** Whether a whole pair counts as the key, as in a MultiMap or a BiMap. */
  readonly valuesAreKeys?: boolean;
  readonly ordered?: boolean;
  /** Whether two keys may read back as one, whatever they hold. */
  readonly isInDoubt: boolean;
  /** Grows with each part that puts the keys in doubt if one of them holds it. */
  readonly countDoubts: () => number;
  /** Is given the nodes of the keys, if they are in doubt. */
  readonly check: (keys: Json[]) => void;
}

type Native = Map<unknown, unknown>;

/** Whether the engine lists the entries, and so lists no key twice. */
export function hasBuiltInEntries(native: Native, pairs: boolean): boolean {
  return native.entries === (pairs ? Map : Set).prototype.entries;
}

/** The pairs of a native Map or the members of a Set, read as `equals` reads them. */
export function entriesOf(native: Native, pairs: boolean): unknown[] {
  const entries = hasBuiltInEntries(native, pairs)
    ? [...native.entries()]
    : Array.from(native.entries(), (entry): Pair => [entry[0], entry[1]]);
  if (entries.length !== native.size) throw new Error('its size and its entries disagree');
  if (pairs) return entries;
  if (!entries.every(([key, value]) => Object.is(key, value))) {
    throw new Error('its entries are not those of a Set');
  }
  return entries.map(([member]) => member);
}

/** A flat tuple stands for its own node. Keeping the copy of each measured slower. */
export function nodeToKeep(key: unknown, node: Json): Json {
  if (!isPlainArray(key) || !Array.isArray(node)) return node;
  for (let i = 0; i < node.length; i++) if (!Object.is(node[i], key[i])) return node;
  return key as Json;
}

/** Canonical order comes from the text alone, so no change to hashing or `compare` can move it. */
export function sortByText(nodes: Json[]): void {
  if (nodes.length < 2) return;
  const sorted = nodes
    .map((node) => ({ node, text: JSON.stringify(node) }))
    .sort((a, b) => compare(a.text, b.text));
  for (const [i, { node }] of sorted.entries()) nodes[i] = node;
}

/** The field that names a collection's key rule, if it has one. */
export function ruleOf(
  collection: AnyCollection,
  { named }: Settings,
  cannotCarry: (what: string, remedy: string) => Error,
): { rule: string } | undefined {
  const { equivalence, compare: comparator } = collection[TRAITS];
  const rule = equivalence ?? comparator;
  if (!rule) return undefined;
  const builtIn = (rule as { [RULE_NAME]?: string })[RULE_NAME];
  if (typeof builtIn === 'string') {
    for (const key of (collection as unknown as Set<unknown>).keys()) {
      if (!isObject(key)) continue;
      throw cannotCarry(
        'an object key under byIdentity',
        'an identity does not outlive the process',
      );
    }
    return { rule: `$${builtIn}` };
  }
  for (const [name, each] of named) {
    if (each === rule) return { rule: name as string };
    if (pairOrders.get(each as object) === rule) return { rule: SORTED + (name as string) };
  }
  throw cannotCarry(`the key rule of a ${tagOf(collection)}`, 'give it a name in { named }');
}
