/**
 * Tries and trees keep entries in flat arrays of slots: one slot for a member, two for a key and its
 * value. This file holds what both need for such arrays.
 */

export type Slots = unknown[];

declare const STORED: unique symbol;

/**
 * A key as a node holds it, which may be in a box (trie/keys/box.ts). An engine takes it as it takes
 * any key, but a user must never see it: `unbox` is the way out. The mark exists only for the compiler.
 */
export interface StoredKey {
  readonly [STORED]: true;
}

/**
 * A key as users see it. Where a key leaves storage, it has this type or the collection's own `K`.
 * Both refuse a `StoredKey` and a raw slot, which `unknown` would let through.
 */
export type BareKey = Primitive | (object & { readonly [STORED]?: never });

type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** The key in slot `at`. */
export function keyAt(slots: Slots, at: number): StoredKey {
  return slots[at] as StoredKey;
}

/** Any key may stand where a stored one does, for `unbox` leaves it as it is. */
export function asStored(key: unknown): StoredKey {
  return key as StoredKey;
}

/** An exact-size array. A rest parameter is packed, and of one elements kind, whatever it is given. */
export function slotsOf(...slots: Slots): Slots {
  return slots;
}

// Every node is cut from this array, copied from another node, or a rest parameter. V8 then gives them
// all one elements kind, and has no allocation site from which to guess, wrongly, that they live long.
// It holds null because newer V8s keep an array of undefined as holey doubles.
const BLANK: Slots = /* @__PURE__ */ Array.from({ length: 67 }, () => null);

/** Slots to be filled: at most 67, the size of a full trie node. */
export function blankSlots(length: number): Slots {
  return BLANK.slice(0, length);
}

type Splice = <T>(this: readonly T[], at: number, removed: number, ...added: T[]) => T[];

/**
 * An exact-size copy with a splice applied. The engine's own, from ES2023, copies a full node three
 * times as fast as a loop; but in V8 it is thirty times slower on an array that is not packed, as
 * those from `new Array(n)` and `map` are not.
 */
export const toSpliced: Splice = /* @__PURE__ */ (() =>
  (Array.prototype as { toSpliced?: Splice }).toSpliced ??
  function (at, removed, ...added) {
    return this.slice(0, at).concat(added, this.slice(at + removed));
  })();

/** Tells whether two keys, or two values, count as the same. */
export type Same = (a: unknown, b: unknown) => boolean;
