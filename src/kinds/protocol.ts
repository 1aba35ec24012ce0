/**
 * How generic code reaches a collection without importing its type.
 *
 * The symbols are registered, so a second loaded copy of the package, of any version, speaks the
 * same protocol. Whatever is declared here may therefore grow but never change its meaning.
 */

/** A rule that says when two keys are the same key. */
export interface KeyRule {
  hash(key: unknown): number;
  equals(a: unknown, b: unknown): boolean;
}

/** What a collection says about itself. */
export interface Traits {
  /** `map`, `bimap` and `multimap` iterate over pairs; a `chain` stands for its `layers()`. */
  readonly shape: 'map' | 'set' | 'list' | 'chain' | 'bimap' | 'multimap';
  /** Where the iteration order comes from, when that order is part of the value. */
  readonly order?: 'insertion' | 'sorted' | 'index';
  /** The equivalence, unless it is `byValue`. */
  readonly equivalence?: KeyRule;
  /** The comparator, unless it is `compare`. */
  readonly compare?: (a: unknown, b: unknown) => number;
}

export const TRAITS: unique symbol = Symbol.for('hashwood.traits');
export const MATCHES: unique symbol = Symbol.for('hashwood.matches');
/** The method `(from, to)` by which an insertion-ordered type moves an entry between positions. */
export const MOVE: unique symbol = Symbol.for('hashwood.move');
/** Holds the name, or the projection, of a supplied equivalence, which is one rule in every copy of the package. */
export const RULE_NAME: unique symbol = Symbol.for('hashwood.rule');

/** The method by which the draft of a collection gives its current contents, as a collection. */
export const SNAPSHOT: unique symbol = Symbol.for('hashwood.snapshot');

export interface AnyCollection<T = unknown> extends Iterable<T> {
  readonly size: number;
  readonly [Symbol.toStringTag]: string;
  readonly [TRAITS]: Traits;
  /** Whether `other`, which has this type and rule, has equal contents. */
  [MATCHES](other: this): boolean;
}

export type Pair = [unknown, unknown];

export function traitsOf(value: unknown): Traits | undefined {
  return typeof value === 'object' ? (value as AnyCollection | null)?.[TRAITS] : undefined;
}

/** `value`, or if it is a draft, which may yet change and has no nodes to read, what it holds now. */
export function snapshotIfDraft<T>(value: T): T {
  // A user's proxy may answer any read with a default.
  const isDraft = typeof value === 'object' && value && SNAPSHOT in value;
  return isDraft ? (value[SNAPSHOT] as () => T)() : value;
}

export function holdsPairs({ shape }: Traits): boolean {
  return shape !== 'set' && shape !== 'list';
}

/** Whether `value` is a collection with an equivalence or a comparator other than the default. */
export function hasCustomRule(value: unknown): boolean {
  const traits = traitsOf(value);
  return !!(traits?.equivalence ?? traits?.compare);
}

export function layersOf(chain: AnyCollection): readonly AnyCollection[] {
  return (chain as AnyCollection & { layers(): AnyCollection[] }).layers();
}

function ruleOf(collection: AnyCollection): unknown {
  const { equivalence, compare } = collection[TRAITS];
  return (
    (equivalence as { [RULE_NAME]?: string } | undefined)?.[RULE_NAME] ?? equivalence ?? compare
  );
}

/** Whether two collections have the same type and the same equivalence or comparator. */
export function sameTypeAndRule(a: AnyCollection, b: AnyCollection): boolean {
  return a[Symbol.toStringTag] === b[Symbol.toStringTag] && ruleOf(a) === ruleOf(b);
}
