/**
 * Insertion order, without tombstones. Each entry has a rank, a number that rises along the order:
 *
 *   index     a trie from key to { value, rank }
 *   sequence  a tree of [ rank, key, value ] in rank order; a set has no value slot
 *
 * Ranks depend on history, so equality and hashing never read them.
 */
import { ABSENT } from '../../kinds/absent.js';
import type { KeyRule } from '../../kinds/protocol.js';
import type { Cursor } from '../../slots/cursor.js';
import { keyAt, toSpliced } from '../../slots/slots.js';
import type { Same, Slots, StoredKey } from '../../slots/slots.js';
import { sameEntries } from '../../tree/align.js';
import { build, sizeOf } from '../../tree/node.js';
import type { Tree } from '../../tree/node.js';
import { slotAt, TreeCursor } from '../../tree/read.js';
import { search, valueFor } from '../../tree/search.js';
import { transform as transformTree } from '../../tree/transform.js';
import { writeKey } from '../../tree/write-key.js';
import type { Inserter } from '../../tree/write-key.js';
import type { Plan } from '../../trie/combine.js';
import { diffTries } from '../../trie/diff.js';
import type { KeyOrAbsent } from '../../trie/diff.js';
import { sameKey } from '../../trie/layout.js';
import type { Layout } from '../../trie/layout.js';
import { load } from '../../trie/load.js';
import { countOf } from '../../trie/node.js';
import type { Node } from '../../trie/node.js';
import { lookUp, write } from '../../trie/point.js';
import { transform as transformTrie } from '../../trie/transform.js';
import type { Reviser } from '../../trie/transform.js';
import { equals } from '../../value/equals.js';
import { SharedTraits } from '../common/collection.js';
import { combineSequences } from './combine-sequences.js';
import type { SequenceEngine } from './engine.js';
import { HashEngine } from './hashed.js';
import { roomAt } from './ranks.js';
import { strictnessOf, withBoxes } from './trie-keys.js';

export interface Ordering {
  readonly index: Node;
  readonly sequence: Tree;
}

interface Item {
  readonly value: unknown;
  readonly rank: number;
}

/** As a `Visitor`, and told whether the key's rank differs, without which it cannot have moved. */
type RankVisitor = (
  key: KeyOrAbsent,
  value: unknown,
  otherKey: KeyOrAbsent,
  otherValue: unknown,
  moved: boolean,
) => void;

const byRank = (a: unknown, b: unknown): number => (a as number) - (b as number);

export class OrderedEngine extends SharedTraits implements SequenceEngine<Ordering> {
  readonly order = 'insertion';
  readonly shape: 'map' | 'set';
  /** Slots per entry of the sequence. */
  private readonly stride: number;
  /** The engine of the index. */
  private readonly keys: HashEngine;
  private readonly layout: Layout;

  constructor(
    readonly width: number,
    readonly equivalence: KeyRule | undefined,
  ) {
    super();
    this.shape = width > 1 ? 'map' : 'set';
    this.stride = width + 1;
    this.keys = new HashEngine(2, equivalence);
    this.layout = this.keys.layout;
  }

  keyToStore(key: unknown): unknown {
    return this.keys.keyToStore(key);
  }

  size(state: Ordering): number {
    return countOf(state.index);
  }

  private find(state: Ordering, key: unknown): Item | undefined {
    return this.keys.get(state.index, key, undefined) as Item | undefined;
  }

  /** Stores `value` under `probe`, at `rank`, or removes both if it is ABSENT. The two parts share one box. */
  private put(
    state: Ordering,
    base: Ordering,
    hash: number,
    rank: number,
    probe: unknown,
    value: unknown,
  ): Ordering {
    const isMap = this.width > 1;
    const item = value === ABSENT ? value : ({ value: isMap ? value : probe, rank } satisfies Item);
    const entry: Inserter = (leaf, at) =>
      isMap
        ? toSpliced.call(leaf, at, 0, rank, probe, value)
        : toSpliced.call(leaf, at, 0, rank, probe);
    return {
      sequence: writeKey(state.sequence, this.stride, rank, byRank, value, entry),
      index: write(this.layout, state.index, base.index, 0, hash, probe, item),
    };
  }

  get(state: Ordering, key: unknown, fallback: unknown): unknown {
    const item = this.find(state, key);
    return item ? item.value : fallback;
  }

  indexOf(state: Ordering, key: unknown): number {
    const item = this.find(state, key);
    return item ? search(state.sequence, this.stride, item.rank, byRank) : -1;
  }

  keyAtIndex(state: Ordering, index: number): StoredKey {
    return slotAt(state.sequence, this.stride, index, 1) as StoredKey;
  }

  valueAtIndex(state: Ordering, index: number): unknown {
    return slotAt(state.sequence, this.stride, index, this.width);
  }

  removeAt(state: Ordering, index: number): Ordering {
    return this.write(state, state, this.keyAtIndex(state, index), ABSENT);
  }

  rankAt(state: Ordering, index: number): number {
    return slotAt(state.sequence, this.stride, index, 0) as number;
  }

  write(state: Ordering, base: Ordering, key: unknown, value: unknown): Ordering {
    const probe = this.keys.probe(key);
    const hash = this.layout.hash(probe);
    const item = lookUp(this.layout, state.index, hash, probe, undefined) as Item | undefined;
    if (!item) {
      if (value === ABSENT) return state;
      const size = this.size(state);
      const rank = size ? this.rankAt(state, size - 1) + 1 : 0;
      return this.put(state, base, hash, rank, probe, value);
    }
    if (value !== ABSENT && (this.width === 1 || Object.is(item.value, value))) return state;
    return this.put(state, base, hash, item.rank, probe, value);
  }

  /** Moves the entry at `from` so that it stands at `to`. */
  move(state: Ordering, from: number, to: number): Ordering {
    if (from === to) return state;
    // Positions among the other entries, as positions in `state`.
    const other = (index: number): number => (index < from ? index : index + 1);
    const { start, end, low, gap } = roomAt(to, this.size(state) - 1, (i) =>
      this.rankAt(state, other(i)),
    );
    // A patch finds the moved key by its changed rank, so it must not get its old one back.
    const nudge = low + gap * (to - start + 1) === this.rankAt(state, from) ? gap / 2 : 0;
    const movers: number[] = [];
    for (let i = start; i <= end; i++) movers.push(i === to ? from : other(i < to ? i : i - 1));
    // Every old rank goes first, since a mover may be given one of them.
    const sequence = movers.reduce(
      (tree, at) => writeKey(tree, this.stride, this.rankAt(state, at), byRank, ABSENT),
      state.sequence,
    );
    return movers.reduce<Ordering>(
      (into, at, i) => {
        const key = this.keyAtIndex(state, at);
        return this.put(
          into,
          state,
          this.layout.hash(key),
          low + gap * (i + 1) - nudge,
          key,
          this.valueAtIndex(state, at),
        );
      },
      { sequence, index: state.index },
    );
  }

  /**
   * Stores `value` under a key of `source`, at the rank that it has there. The other keys of `state`
   * must have their ranks from `source` too, and the result then keeps the order of `source`.
   */
  follow(state: Ordering, source: Ordering, key: unknown, value: unknown): Ordering {
    const probe = this.keys.probe(key);
    if (this.find(state, probe)) return this.write(state, state, probe, value);
    const { rank } = this.find(source, probe)!;
    return this.put(state, state, this.layout.hash(probe), rank, probe, value);
  }

  /** @param ranks The entries' ranks, if they have some already. */
  load(slots: Slots, ranks?: readonly number[]): Ordering {
    const { width } = this;
    withBoxes(this, slots);
    const pairs = new Array<unknown>((slots.length / width) * 2);
    const entries = new Array<unknown>((slots.length / width) * this.stride);
    for (let at = 0, from = 0, to = 0; from < slots.length; at++, from += width) {
      const rank = ranks ? ranks[at]! : at;
      entries[to++] = rank;
      entries[to++] = slots[from];
      if (width > 1) entries[to++] = slots[from + 1];
      pairs[2 * at] = slots[from];
      pairs[2 * at + 1] = { value: slots[from + width - 1], rank } satisfies Item;
    }
    const index = load(this.layout, pairs);
    if (countOf(index) * 2 === pairs.length)
      return { sequence: build(entries, this.stride), index };
    // Some key repeats. It belongs where it first came, with its last value.
    const distinct: Slots = [];
    const placed = new Set<Item>();
    for (let at = 0; at < slots.length; at += width) {
      const item = this.keys.get(index, slots[at], undefined) as Item;
      if (placed.has(item)) continue;
      placed.add(item);
      distinct.push(slots[at]);
      if (width > 1) distinct.push(item.value);
    }
    return this.load(distinct);
  }

  cursor({ sequence }: Ordering): Cursor {
    return new TreeCursor(sequence, this.stride, 0, sizeOf(sequence, this.stride), 1);
  }

  transform(state: Ordering, revise: Reviser): Ordering {
    const { width } = this;
    const sequence = transformTree(state.sequence, this.stride, (slots, at) =>
      revise(keyAt(slots, at + 1), slots[at + width]),
    );
    if (sequence === state.sequence) return state;
    // The index follows by rank, so that no key is hashed.
    const index = transformTrie(this.layout, state.index, (_key, item) => {
      const { rank, value: before } = item as Item;
      const value = valueFor(sequence, this.stride, rank, byRank, ABSENT);
      if (value === ABSENT) return value;
      return Object.is(value, before) ? item : ({ value, rank } satisfies Item);
    });
    return { sequence, index };
  }

  combine(a: Ordering, b: Ordering, plan: Plan): Ordering {
    return combineSequences(this, a, b, plan);
  }

  /** Visits the keys that only `a` has, in its order, and then the others in the order of `b`. */
  diff(a: Ordering, b: Ordering, visit: RankVisitor, onFound?: () => void): void {
    const removed: [KeyOrAbsent, Item][] = [];
    const others: [KeyOrAbsent, Item, KeyOrAbsent, Item | typeof ABSENT][] = [];
    diffTries(this.layout, a.index, b.index, (key, item, otherKey, otherItem) => {
      if (item !== otherItem) onFound?.();
      if (otherItem === ABSENT) removed.push([key, item as Item]);
      else if (item !== otherItem) others.push([otherKey, otherItem as Item, key, item as Item]);
    });
    const inOrder = <T extends [unknown, Item, ...unknown[]]>(rows: T[]): T[] =>
      rows.sort((x, y) => x[1].rank - y[1].rank);
    for (const [key, item] of inOrder(removed)) visit(key, item.value, ABSENT, ABSENT, false);
    for (const [otherKey, { value, rank }, key, item] of inOrder(others)) {
      if (item === ABSENT) visit(ABSENT, ABSENT, otherKey, value, false);
      else visit(key, item.value, otherKey, value, item.rank !== rank);
    }
  }

  same(a: Ordering, b: Ordering, strict?: Same): boolean {
    const sameKeys = strictnessOf(strict)?.keys;
    const sameValues = strict ?? equals;
    return sameEntries(
      a.sequence,
      b.sequence,
      this.stride,
      (left, x, right, y) =>
        (sameKeys
          ? sameKeys(keyAt(left, x + 1), keyAt(right, y + 1))
          : sameKey(this.layout, left[x + 1], right[y + 1])) &&
        (this.width === 1 || sameValues(left[x + 2], right[y + 2])),
    );
  }
}
