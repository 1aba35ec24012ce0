import type { Traits } from '../../kinds/protocol.js';
import type { Cursor } from '../../slots/cursor.js';
import type { Same, Slots, StoredKey } from '../../slots/slots.js';
import type { Plan } from '../../trie/combine.js';
import type { Visitor } from '../../trie/diff.js';
import type { Reviser } from '../../trie/transform.js';
import type { Trusted } from '../common/collection.js';

/**
 * The storage under a map and its set: hashed, ordered or sorted. A collection is an engine, which
 * it shares with every collection of its type and options, and a state `S`, which never changes.
 * Cursors, `revise`, `resolve` and `diff` give a `StoredKey`, so a key that is only passed on stays in its box.
 * Jest prints a deep copy of a collection, so an engine has no `#private` members, which a copy lacks.
 * Every operation returns the state that it was given if the result is no different.
 */
export interface Engine<S = unknown> extends Traits {
  /** Slots per entry: 2 in a map; 1 in a set, where the member serves as its own value. */
  readonly width: number;
  /** Turns a caller's key into the one to store. */
  keyToStore(key: unknown): unknown;
  size(state: S): number;
  get(state: S, key: unknown, fallback: unknown): Trusted;
  /**
   * Stores `value`, or removes the key if it is ABSENT. A draft passes the state from which it began
   * as `base`, and the parts made since then may be changed in place; others pass `state`.
   */
  write(state: S, base: S, key: unknown, value: unknown): S;
  /** Builds a state from flat entries whose keys have been through `keyToStore` or `withBoxes`. It may change `slots`. */
  load(slots: Slots): S;
  cursor(state: S): Cursor;
  /** In a set, the value that `revise` gets only stands for the member: it is to be returned, not read. */
  transform(state: S, revise: Reviser): S;
  combine(a: S, b: S, plan: Plan): S;
  /**
   * Visits at least the entries that differ, and none inside a part that the states share. An engine
   * that must gather them all first calls `onFound` as it meets each.
   */
  diff(a: S, b: S, visit: Visitor, onFound?: () => void): void;
  /** Whether the states hold equal entries or, given `strict`, keys and values that it accepts. */
  same(a: S, b: S, strict?: Same): boolean;
}

/** An engine whose entries have positions. */
export interface SequenceEngine<S = unknown> extends Engine<S> {
  /** The position of `key`, or a negative number. */
  indexOf(state: S, key: unknown): number;
  /** The key at a position that exists. */
  keyAtIndex(state: S, index: number): StoredKey;
  /** In a set, the value only stands for the member. */
  valueAtIndex(state: S, index: number): unknown;
  removeAt(state: S, index: number): S;
}
