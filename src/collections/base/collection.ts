import { blaming, checkFunction, immerDraftError, isImmerDraft } from '../../value/checks.js';
import { equals } from '../../value/equals.js';
import { hash } from '../../value/hash.js';
import { MATCHES, TRAITS } from '../../value/protocol.js';
import type { AnyCollection, Traits } from '../../value/protocol.js';
import { show } from '../../value/show.js';

/** The one enumerable field, where deep-equality tools find the contents. */
export const CONTENTS: unique symbol = Symbol.for('hashwood.contents');

/** The method that gives a cursor over the contents. */
export const CURSOR: unique symbol = Symbol();

/** The method that gives all of a List as one tree. */
export const TREE: unique symbol = Symbol();

/** Names a method for an error message. */
export function nameOf(collection: AnyCollection, method: string): string {
  return `${collection[Symbol.toStringTag]}.${method}`;
}

/** Checks a method's callback, so that a bad one is refused even by an empty collection. */
export function checkCallback(collection: AnyCollection, method: string, callback: unknown): void {
  if (typeof callback !== 'function') checkFunction(nameOf(collection, method), callback);
}

/** The initial value of a `reduce`, without which a sum would quietly be NaN. */
export function initialOf(collection: AnyCollection, rest: unknown[]): unknown {
  if (rest.length) return rest[0];
  throw new TypeError(`${nameOf(collection, 'reduce')}: expected an initial value`);
}

export function checkValue(collection: AnyCollection, method: string, value: unknown): void {
  if (isImmerDraft(value)) throw immerDraftError(nameOf(collection, method));
}

/** What every collection has. It holds no fields, which keeps the subclasses' constructors fast. */
export abstract class CollectionBase<T = unknown> implements AnyCollection<T> {
  abstract get size(): number;
  abstract get [Symbol.toStringTag](): string;
  abstract get [TRAITS](): Traits;
  abstract [MATCHES](other: this): boolean;
  abstract [Symbol.iterator](): Iterator<T>;

  equals(other: unknown): boolean {
    return equals(this, other);
  }

  hashCode(): number {
    return blaming(nameOf(this, 'hashCode'), () => hash(this));
  }

  toArray(map?: (item: T, index: number) => unknown): unknown[] {
    if (map !== undefined) checkCallback(this, 'toArray', map);
    return Array.from(this, map!);
  }

  toJSON(): unknown[] {
    return [...this];
  }

  toString(): string {
    return show(this, 1000 + 20 * this.size);
  }

  /** Hands Node a native container of this name, so that its depth, colour and length options hold. */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    const name = this[Symbol.toStringTag];
    const { shape } = this[TRAITS];
    const Native = shape === 'set' ? Set : shape === 'list' || shape === 'multimap' ? Array : Map;
    const Named = { [name]: class extends (Native as SetConstructor) {} }[name]!;
    Object.defineProperty(Named.prototype, Symbol.toStringTag, { value: name });
    return Native === Array
      ? (Named as unknown as ArrayConstructor).from(this)
      : new Named([...this]);
  }
}
