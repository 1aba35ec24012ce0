import { checkFunction, expected } from '../guards/arguments.js';
import { show } from '../guards/show.js';
import { DECLARATIONS, declaredHere, encodingOf, valueTypeOf } from '../kinds/declared.js';
import type { Declarations, Host, ValueType } from '../kinds/declared.js';
import { isObject } from '../kinds/kinds.js';
import { TRAITS } from '../kinds/protocol.js';
import { checkedOrder } from './comparator.js';
import { compareRuns } from './compare-kinds.js';
import { copyKey } from './copy-key.js';
import { hashedPrototypes } from './hashed-classes.js';

/** A class, whether or not its constructor is public. */
export type ClassOf<T> = { readonly prototype: T; readonly name: string };

/**
 * How the instances of a class are values; see {@link defineValueType}.
 *
 * @example
 * ```ts
 * const definition: ValueTypeDefinition<URLSearchParams, string> = {
 *   name: 'URLSearchParams',
 *   encode: (query) => query.toString(),
 *   decode: (text) => new URLSearchParams(text),
 * };
 * definition.encode(definition.decode('page=2')); // => 'page=2'
 * ```
 */
export interface ValueTypeDefinition<T, Data> {
  /** The name under which documents store the type, so keep it. Classes that share it are one type. */
  readonly name: string;
  /** Gives any value that stands for the instance. Instances are equal when these are. */
  readonly encode: (value: T) => Data;
  /** Makes an instance from what `encode` gave, which may be a frozen copy. */
  readonly decode: (data: Data) => T;
  /** Orders two instances. Where it gives 0, or is left out, their encodings decide. */
  readonly compare?: ((a: T, b: T) => number) | undefined;
}

function sharedDeclarations(): Declarations {
  const byPrototype = new WeakMap<object, ValueType>();
  const typeOf = (value: object): ValueType | undefined => {
    let prototype = Object.getPrototypeOf(value) as object | null;
    while (prototype && !byPrototype.has(prototype)) {
      prototype = Object.getPrototypeOf(prototype) as object | null;
    }
    return prototype ? byPrototype.get(prototype) : undefined;
  };
  const host = globalThis as Host;
  host[DECLARATIONS] ??= { typeOf, byPrototype, byName: new Map() };
  return host[DECLARATIONS];
}

/** Checks that `Class` may be declared as `name`, and returns the function that declares it. */
export function prepareDeclaration<T extends object, Data>(
  where: string,
  Class: ClassOf<T>,
  definition: ValueTypeDefinition<T, Data>,
  className?: string,
): () => void {
  if (typeof Class !== 'function' || !isObject((Class as ClassOf<T>).prototype)) {
    throw expected(where, 'a class', Class);
  }
  const { prototype } = Class as ClassOf<T>;
  if (prototype === Object.prototype || prototype === Array.prototype || TRAITS in prototype) {
    throw new TypeError(`${where}: plain objects, arrays and collections are values already`);
  }
  const type = valueTypeFor(where, className ?? (Class as ClassOf<T>).name, definition);
  const { byPrototype, byName } = sharedDeclarations();
  const own = byPrototype.get(prototype);
  if (own && own.name !== type.name) {
    throw new TypeError(`${where}: ${type.className} is declared already, as ${show(own.name)}`);
  }
  if (!own && hashedPrototypes().has(prototype)) {
    throw new TypeError(
      `${where}: an instance of ${type.className} has been hashed, and a map that holds it would lose it; declare the class before its first use`,
    );
  }
  return () => {
    byPrototype.set(prototype, type);
    byName.set(type.name, type);
    declaredHere.set(type.name, type);
  };
}

function valueTypeFor<T extends object, Data>(
  where: string,
  className: string,
  definition: ValueTypeDefinition<T, Data>,
): ValueType {
  if (!isObject(definition)) throw expected(where, '{ name, encode, decode }', definition);
  const { name, encode, decode, compare } = definition;
  if (typeof name !== 'string' || !name) throw expected(where, 'a string as the name', name);
  checkFunction(`${where}: encode`, encode);
  checkFunction(`${where}: decode`, decode);
  const order = compare === undefined ? undefined : checkedOrder(`${where}: compare`, compare);
  const ownOrder = (a: object, b: object): number => {
    const other = valueTypeOf(b)!;
    if (!order || other.name !== name) return 0;
    // A comparator knows only its own class, and not its namesake from a polyfill.
    const peer = other === type ? b : decode(other.encode(b) as Data);
    return Math.sign(order(a as T, peer as T));
  };
  const type: ValueType = {
    name,
    className,
    encode: (value) => encode(value as T),
    decode(data) {
      const value = decode(data as Data);
      if (isObject(value) && valueTypeOf(value)?.name === name) return value;
      throw expected(`${name}: decode`, `an instance of ${className}`, value);
    },
    // An encoding may be a part of the instance, and `decode` may keep what it is given.
    copy: (value) => type.decode(copyKey(type.encode(value))),
    compare: (a, b) => ownOrder(a, b) || compareRuns(encodingOf(a), encodingOf(b)),
  };
  return type;
}

/**
 * Makes the instances of a class, and of its subclasses, compare by value everywhere: as keys, in
 * `equals`, in patches and in the format. Call it once, before any instance is used as a key. It is
 * O(1), and changes nothing in the class; each hash or comparison then calls `encode`.
 *
 * @throws TypeError if an instance has been hashed, or the class is declared under another name.
 * @example
 * ```ts
 * class Point {
 *   constructor(readonly x: number, readonly y: number) {}
 * }
 * defineValueType(Point, {
 *   name: 'example.Point',
 *   encode: ({ x, y }) => ({ x, y }),
 *   decode: ({ x, y }) => new Point(x, y),
 * });
 * HashSet.of(new Point(2, 3)).has(new Point(2, 3)); // => true
 * ```
 */
export function defineValueType<T extends object, Data>(
  Class: ClassOf<T>,
  definition: ValueTypeDefinition<NoInfer<T>, Data>,
): void {
  prepareDeclaration('defineValueType', Class, definition)();
}
