import { checkFunction } from '../../guards/arguments.js';
import { ABSENT } from '../../kinds/absent.js';
import { scan } from '../../slots/cursor.js';
import type { Cursor } from '../../slots/cursor.js';
import { keyAt, toSpliced } from '../../slots/slots.js';
import type { Same, Slots, StoredKey } from '../../slots/slots.js';
import { align, Move, sameEntries } from '../../tree/align.js';
import { edit } from '../../tree/edit.js';
import { build, Parts, sizeOf } from '../../tree/node.js';
import type { Tree } from '../../tree/node.js';
import { slotAt, TreeCursor } from '../../tree/read.js';
import { search, valueFor } from '../../tree/search.js';
import type { Comparator } from '../../tree/search.js';
import { sortedOffsets } from '../../tree/sort.js';
import { transform } from '../../tree/transform.js';
import { writeKey } from '../../tree/write-key.js';
import type { Inserter } from '../../tree/write-key.js';
import type { Plan } from '../../trie/combine.js';
import type { Visitor } from '../../trie/diff.js';
import type { Reviser } from '../../trie/transform.js';
import { checkedOrder } from '../../value/comparator.js';
import { compare } from '../../value/compare.js';
import { copyKey } from '../../value/copy-key.js';
import { equals } from '../../value/equals.js';
import { SharedTraits } from '../common/collection.js';
import { combineSequences } from './combine-sequences.js';
import type { SequenceEngine } from './engine.js';

/** The comparator that `options` asks for, or undefined for `compare`. */
export function comparatorIn(
  where: string,
  options: { compare?: unknown },
): Comparator | undefined {
  if (options.compare === undefined || options.compare === compare) return undefined;
  checkFunction(where, options.compare);
  return options.compare as Comparator;
}

const mapEntry: Inserter = (leaf, at, key, value) =>
  toSpliced.call(leaf, at, 0, copyKey(key), value);
const copiedEntry: Inserter = (leaf, at, key, value) => toSpliced.call(leaf, at, 0, key, value);
const setEntry: Inserter = (leaf, at, member) => toSpliced.call(leaf, at, 0, copyKey(member));

/** Keeps the entries in a tree, in key order. */
export class SortedEngine extends SharedTraits implements SequenceEngine<Tree> {
  readonly shape: 'map' | 'set';
  readonly order = 'sorted';
  readonly keyToStore: (key: unknown) => unknown = copyKey;
  private readonly comparator: Comparator;

  constructor(
    readonly width: number,
    readonly compare: Comparator | undefined,
  ) {
    super();
    this.shape = width > 1 ? 'map' : 'set';
    this.comparator = checkedOrder(width > 1 ? 'SortedMap' : 'SortedSet', compare);
  }

  size(tree: Tree): number {
    return sizeOf(tree, this.width);
  }

  /** For a missing key, the complement of the position that it would take. */
  indexOf(tree: Tree, key: unknown): number {
    return search(tree, this.width, key, this.comparator);
  }

  keyAtIndex(tree: Tree, index: number): StoredKey {
    return slotAt(tree, this.width, index, 0) as StoredKey;
  }

  valueAtIndex(tree: Tree, index: number): unknown {
    return slotAt(tree, this.width, index, this.width - 1);
  }

  removeAt(tree: Tree, index: number): Tree {
    return edit(tree, this.width, index, 1, []);
  }

  get(tree: Tree, key: unknown, fallback: unknown): unknown {
    return valueFor(tree, this.width, key, this.comparator, fallback);
  }

  write(tree: Tree, _base: Tree, key: unknown, value: unknown): Tree {
    return writeKey(
      tree,
      this.width,
      key,
      this.comparator,
      value,
      this.width > 1 ? mapEntry : setEntry,
    );
  }

  /** As `write` in a map, for a key that is a copy already. */
  writeCopied(tree: Tree, key: unknown, value: unknown): Tree {
    return writeKey(tree, this.width, key, this.comparator, value, copiedEntry);
  }

  load(slots: Slots): Tree {
    const { width } = this;
    const order = this.comparator;
    const sorted = slots.slice();
    let length = 0;
    for (const at of sortedOffsets(slots, width, order)) {
      // The sort is stable, so of equal keys the first stays and the last value wins.
      if (!length || order(sorted[length - width], slots[at]) !== 0) {
        sorted[length] = slots[at];
        length += width;
      }
      if (width > 1) sorted[length - 1] = slots[at + 1];
    }
    sorted.length = length;
    return build(sorted, width, Parts.Roomy);
  }

  cursor(tree: Tree, from = 0): Cursor {
    return new TreeCursor(tree, this.width, from, this.size(tree) - from);
  }

  transform(tree: Tree, revise: Reviser): Tree {
    const { width } = this;
    return transform(tree, width, (slots, at) => revise(keyAt(slots, at), slots[at + width - 1]));
  }

  combine(a: Tree, b: Tree, plan: Plan): Tree {
    return combineSequences(this, a, b, plan);
  }

  diff(a: Tree, b: Tree, visit: Visitor): void {
    const valueAt = this.width - 1;
    const [i, j] = align(a, 0, b, 0, this.width, (left, x, right, y) => {
      const order = left[x] === right[y] ? 0 : this.comparator(left[x], right[y]);
      if (order < 0) visit(keyAt(left, x), left[x + valueAt], ABSENT, ABSENT);
      else if (order > 0) visit(ABSENT, ABSENT, keyAt(right, y), right[y + valueAt]);
      else visit(keyAt(left, x), left[x + valueAt], keyAt(right, y), right[y + valueAt]);
      if (order === 0) return Move.Both;
      return order < 0 ? Move.Left : Move.Right;
    });
    scan(this.cursor(a, i), valueAt, (key, value) => visit(key, value, ABSENT, ABSENT));
    scan(this.cursor(b, j), valueAt, (key, value) => visit(ABSENT, ABSENT, key, value));
  }

  same(a: Tree, b: Tree, strict?: Same): boolean {
    const { width } = this;
    const same = strict ?? equals;
    return sameEntries(
      a,
      b,
      width,
      (left, x, right, y) =>
        same(left[x], right[y]) && (width === 1 || same(left[x + 1], right[y + 1])),
    );
  }
}
