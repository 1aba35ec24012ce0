import { expected } from '../../guards/arguments.js';
import { isForeignDraft, refuseDraft } from '../../guards/foreign-drafts.js';
import { reportingAs } from '../../guards/limits.js';
import { show } from '../../guards/show.js';
import { MATCHES, TRAITS } from '../../kinds/protocol.js';
import type { AnyCollection, Traits } from '../../kinds/protocol.js';
import type { Iter } from '../../slots/iterator-base.js';
import { equals } from '../../value/equals.js';
import { hash } from '../../value/hash.js';
import type { Collection } from '../types/collection.js';

/**
 * A key or a value as it comes out of a node. Tries and trees are untyped, and the collection above
 * them is the one that knows what went in. A key that may be in a box is a `StoredKey` instead.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Trusted = any;

const ADVICE = Symbol('Without encode from hashwood/json, a collection');

/** The traits that all collections of one type and options share. */
export class SharedTraits {
  /** `structuredClone` refuses a symbol, and quotes it. It would otherwise lose the type in silence. */
  readonly notCloneable: symbol = ADVICE;
}

/** The traits of a type that takes no options. */
export function fixedTraits(traits: Traits): Traits {
  return Object.freeze(Object.assign(new SharedTraits(), traits));
}

/** Finishes an empty collection that the whole process shares, so that nobody can assign over it. */
export function sealEmpty<C extends AnyCollection>(empty: C): C {
  return Object.freeze(empty);
}

/** The method that gives a cursor over the contents. */
export const CURSOR: unique symbol = Symbol();

/** The method that gives all of a List as one tree. */
export const TREE: unique symbol = Symbol();

/** Names a method for an error message. */
export function methodName(collection: AnyCollection, method: string): string {
  return `${collection[Symbol.toStringTag]}.${method}`;
}

/** Checks a method's callback, so that a bad one is refused even by an empty collection. */
export function checkCallback(collection: AnyCollection, method: string, callback: unknown): void {
  if (typeof callback !== 'function')
    throw expected(methodName(collection, method), 'a function', callback);
}

/** The initial value of a `reduce`, without which a sum would quietly be NaN. */
export function requireInitial<A>(collection: AnyCollection, rest: A[]): A {
  if (rest.length) return rest[0] as A;
  throw new TypeError(`${methodName(collection, 'reduce')}: expected an initial value`);
}

export function checkValue(collection: AnyCollection, method: string, value: unknown): void {
  if (isForeignDraft(value)) refuseDraft(methodName(collection, method), value);
}

/** What `valueOf` gave last, until the running code ends. A WeakRef would hold every one until then. */
let lastValue: object | undefined;

function forgetLastValue(): void {
  lastValue = undefined;
}

/**
 * What every collection has. Each subclass keeps all that tells it from another in enumerable fields,
 * where `shallowEqual` and deep-equality tools look, and keeps its caches out of them. It sets those
 * fields itself, for a constructor that all ten shared would be slow.
 */
export abstract class CollectionBase<T = unknown, R extends Traits = Traits>
  implements AnyCollection<T>, Collection<T>
{
  abstract readonly traits: R;
  abstract readonly size: number;
  abstract get [Symbol.toStringTag](): string;
  abstract [MATCHES](other: this): boolean;
  abstract [Symbol.iterator](): Iter<T>;

  get [TRAITS](): R {
    return this.traits;
  }

  equals(other: unknown): boolean {
    return equals(this, other);
  }

  hashCode(): number {
    return reportingAs(methodName(this, 'hashCode'), () => hash(this));
  }

  toArray<U = T>(map?: (item: T, index: number) => U): U[] {
    if (map !== undefined) checkCallback(this, 'toArray', map);
    return Array.from(this, map!);
  }

  toJSON(): T[] {
    return [...this];
  }

  toString(): string {
    return show(this, 1000 + 20 * this.size);
  }

  /** So that no operator goes through `valueOf`. */
  [Symbol.toPrimitive](): string {
    return this.toString();
  }

  /**
   * fast-deep-equal and its forks settle two objects by `a.valueOf() === b.valueOf()`, or else by
   * `toString`, which cuts large parts short. So two equal collections in a row give one object.
   */
  valueOf(): object {
    const last = lastValue;
    if (!last) void Promise.resolve().then(forgetLastValue);
    try {
      if (equals(last, this)) return last!;
    } catch {
      // `last` may be from an earlier comparison, and hold a draft that has ended since.
    }
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    lastValue = this;
    return this;
  }
}
