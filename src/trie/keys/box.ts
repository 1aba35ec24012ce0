/**
 * An object key as a trie holds it under `byValue`: with its hash, so that a miss costs one integer
 * comparison and a split hashes nothing.
 *
 * A flat key, an array or a plain object of up to three primitives, is read once, into fields. The
 * frozen copy that users see is made when it is first asked for. So a look-up or a write touches
 * neither the caller's object again nor a frozen array, which V8 reads several times more slowly.
 */
import { hasOwnField } from '../../kinds/fields.js';
import type { Fields } from '../../kinds/fields.js';
import { isObject, isPlainArray, Kind } from '../../kinds/kinds.js';
import type { BareKey, StoredKey } from '../../slots/slots.js';
import { compareByKind } from '../../value/compare-kinds.js';
import { copyKey } from '../../value/copy-key.js';
import { equals } from '../../value/equals.js';
import { addField, foldItem, hash, hashName } from '../../value/hash.js';
import { hashPrimitive, mix, startItems } from '../../value/mix.js';

/** The names of a flat record's fields. Equal keys look alike to a library that compares fields. */
interface Names {
  /** In sorted order, as the box's parts are. */
  readonly names: readonly string[];
  readonly hashes: readonly number[];
  /** In the record's own order. Not enumerable. */
  readonly spelling: readonly string[];
}

/** A flat record's names, a flat array's length unless that is 2, or 0 if `first` holds the whole key, once it is stored. */
type Shape = Names | number | undefined;

const enum Most {
  Parts = 3,
  Shapes = 32,
}

/** The copies of boxes that cannot keep their own: a test runner's clones, or frozen ones after Babel. */
const copiesBeside = /* @__PURE__ */ new WeakMap<Box, object>();

/** Until there is a box, no key needs to be looked at, which in a large map is a cache miss for each. */
let anyBoxes = false;

/** By itself, the box of a pair: the commonest key, and so the smallest box. */
export class Box {
  declare readonly hash: number;
  declare first: unknown;
  declare readonly second: unknown;
  declare readonly shape: Shape;
  declare readonly third: unknown;
  /** The caller's object, until the box is stored; then the copy, once there is one. */
  #key: object | undefined;

  constructor(key: object, hash: number, first?: unknown, second?: unknown) {
    // 31 bits stay a small integer in every V8.
    this.hash = hash >> 1;
    this.first = first;
    this.second = second;
    this.#key = key;
    anyBoxes = true;
  }

  /** The key as users see it: frozen, and the same object each time. */
  get key(): object {
    try {
      return (this.#key ??= copyOf(this));
    } catch {
      if (!copiesBeside.has(this)) copiesBeside.set(this, copyOf(this));
      return copiesBeside.get(this)!;
    }
  }

  /** Lets go of the caller's object, unless that is frozen. A box that is stored already is left alone. */
  detach(): this {
    const key = this.#key;
    if (this.shape === 0) {
      if (this.first) return this;
      this.#key = copyKey(key);
      this.first = this.#key;
    } else if (key) {
      // `isExtensible` is the cheap way to learn that an object is not frozen.
      const kept = Object.isExtensible(key) ? undefined : copyKey(key);
      if (kept !== key) this.#key = kept;
    }
    return this;
  }
}

/** The box of any other key. */
class ShapedBox extends Box {
  declare readonly shape: Shape;
  declare readonly third: unknown;

  constructor(
    key: object,
    hash: number,
    shape: Shape,
    first?: unknown,
    second?: unknown,
    third?: unknown,
  ) {
    super(key, hash, first, second);
    this.shape = shape;
    this.third = third;
  }
}

function copyOf({ shape, first, second, third }: Box): object {
  if (shape === 0) return first as object;
  if (!shape) return Object.freeze([first, second]);
  const parts = [first, second, third];
  if (typeof shape === 'number') return Object.freeze(parts.slice(0, shape));
  const record: Fields = {};
  for (const name of shape.spelling) record[name] = parts[shape.names.indexOf(name)];
  return Object.freeze(record);
}

/** Reads and hashes a key, unless it is in a box already. The hash is that of `hash`, so equal keys agree whatever their form. */
export function boxOf(key: object): Box {
  const flat = isPlainArray(key) ? boxItems(key) : boxFields(key as Fields);
  return flat ?? (key instanceof Box ? key : new ShapedBox(key, hash(key), 0));
}

/** The box of a key that is a stored copy already, and so stays the same object. */
export function boxOfCopy(key: object): Box {
  const box = boxOf(key);
  if (box.shape === 0) box.first ??= key;
  return box;
}

function boxItems(items: unknown[]): Box | undefined {
  const { length } = items;
  if (length > Most.Parts || length === 0) return undefined;
  const first = items[0];
  const second = length > 1 ? items[1] : undefined;
  const third = length > 2 ? items[2] : undefined;
  if (isObject(first) || isObject(second) || isObject(third)) return undefined;
  let h = foldItem(startItems(Kind.Array, length), first);
  if (length > 1) h = foldItem(h, second);
  if (length === 2) return new Box(items, mix(h), first, second);
  if (length > 2) h = foldItem(h, third);
  return new ShapedBox(items, mix(h), length, first, second, third);
}

function boxFields(record: Fields): Box | undefined {
  // Reading `constructor` first tells V8 the object's shape, and so makes the next question free.
  if (record.constructor !== Object || Object.getPrototypeOf(record) !== Object.prototype)
    return undefined;
  const shape = namesOf(record);
  if (!shape || Symbol.iterator in record) return undefined;
  const { names, hashes } = shape;
  const { length } = names;
  const first = record[names[0]!];
  const second = length > 1 ? record[names[1]!] : undefined;
  const third = length > 2 ? record[names[2]!] : undefined;
  if (isObject(first) || isObject(second) || isObject(third)) return undefined;
  let sum = addField(Kind.Record, hashes[0]!, hashPrimitive(first));
  if (length > 1) sum = addField(sum, hashes[1]!, hashPrimitive(second));
  if (length > 2) sum = addField(sum, hashes[2]!, hashPrimitive(third));
  return new ShapedBox(record, mix(sum), shape, first, second, third);
}

/** The shapes last seen, the newest first. Names are matched against these, and not hashed. */
const recentShapes: Names[] = [];

function namesOf(record: Fields): Names | undefined {
  for (let at = 0; at < recentShapes.length; at++) {
    if (isSpelled(record, recentShapes[at]!.spelling)) return recentShapes[at];
  }
  return newShape(Object.keys(record));
}

/** Unlike `Object.keys`, `for…in` makes no array. */
function isSpelled(record: Fields, spelling: readonly string[]): boolean {
  let count = 0;
  for (const name in record) {
    if (count === spelling.length || name !== spelling[count] || !hasOwnField(record, name))
      return false;
    count++;
  }
  return count === spelling.length;
}

/** Undefined if the record is not flat, or a plain assignment could not make one of its fields, as with `__proto__`. */
function newShape(spelling: string[]): Names | undefined {
  if (spelling.length > Most.Parts || spelling.length === 0) return undefined;
  const names = [...spelling].sort();
  if (names.some((name) => name in Object.prototype)) return undefined;
  const shape = { names, hashes: names.map(hashName) } as unknown as Names;
  Object.defineProperty(shape, 'spelling', { value: spelling });
  if (recentShapes.unshift(shape) > Most.Shapes) recentShapes.pop();
  return shape;
}

export function sameBoxes(a: Box, b: Box): boolean {
  if (a.hash !== b.hash) return false;
  const sameParts =
    a.shape === b.shape &&
    a.shape !== 0 &&
    a.first === b.first &&
    a.second === b.second &&
    a.third === b.third;
  return sameParts || equals(a.key, b.key);
}

/** Orders keys as `compare` does. Two flat arrays of one length are compared in their boxes. */
export function compareKeys(a: StoredKey, b: StoredKey): number {
  if (a instanceof Box && b instanceof Box && a.shape === b.shape && holdsItems(a)) {
    return (
      compareByKind(a.first, b.first) ||
      compareByKind(a.second, b.second) ||
      compareByKind(a.third, b.third)
    );
  }
  return compareByKind(unbox(a) satisfies BareKey, unbox(b) satisfies BareKey);
}

function holdsItems({ shape }: Box): boolean {
  return shape !== 0 && !isObject(shape);
}

/** The key that `stored` stands for. Nodes are untyped, so `K` is taken on trust. */
export function unbox<K = BareKey>(stored: StoredKey): K {
  return (anyBoxes && stored instanceof Box ? stored.key : stored) as K;
}
