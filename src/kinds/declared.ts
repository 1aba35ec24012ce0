/** The classes that users have declared to be values. Every loaded copy of the package shares them. */

/** One declaration. Later releases read this too, so it may grow but never change its meaning. */
export interface ValueType {
  /** Two declarations with one name are one type. */
  readonly name: string;
  /** Only for messages, since a minifier changes it. */
  readonly className: string;
  encode(value: object): unknown;
  decode(data: unknown): object;
  /** An equal instance that shares no state with `value` beyond what its encoding does. */
  copy(value: object): object;
  /** Gives -1, 0 or 1. `b` may be any declared value. */
  compare(a: object, b: object): number;
}

export interface Declarations {
  /** The declaration for the nearest class of `value` that has one. */
  typeOf(value: object): ValueType | undefined;
  readonly byPrototype: WeakMap<object, ValueType>;
  /** The latest declaration of each name. */
  readonly byName: Map<unknown, ValueType>;
}

export const DECLARATIONS: unique symbol = Symbol.for('hashwood.valueTypes');

export type Host = { [DECLARATIONS]?: Declarations };

export function valueTypeOf(value: object): ValueType | undefined {
  return (globalThis as Host)[DECLARATIONS]?.typeOf(value);
}

/** The latest declaration of each name that was made through this copy of the package. */
export const declaredHere = /* @__PURE__ */ new Map<unknown, ValueType>();

/** A host that loads the package twice loads the user's class twice too, and each copy must make its own. */
export function valueTypeNamed(name: unknown): ValueType | undefined {
  return declaredHere.get(name) ?? (globalThis as Host)[DECLARATIONS]?.byName.get(name);
}

/** All that tells a declared value from another: its type's name, and its encoding. */
export function encodingOf(value: object): [name: string, data: unknown] {
  const type = valueTypeOf(value)!;
  return [type.name, type.encode(value)];
}
