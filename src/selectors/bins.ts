import { HashMap } from '../collections/hash-map.js';
import { refuseString } from '../collections/internals.js';
import type { Derive } from '../collections/internals.js';
import { checkIterable } from '../guards/arguments.js';
import { isObject, isPlainArray } from '../kinds/kinds.js';
import { copyKey } from '../value/copy-key.js';

/** A group's label, as it is stored, and what has been dealt to it. */
export interface Bin<T> {
  readonly label: unknown;
  readonly items: T[];
  /** The entry that was dealt to it last. */
  entry: number;
  /** How many entries it has admitted. */
  count: number;
}

/** Counts an entry into the bin, unless that has it already. Entries come in turn. */
export function admits(bin: Bin<unknown>, entry: number): boolean {
  if (bin.entry === entry) return false;
  bin.entry = entry;
  bin.count++;
  return true;
}

/** Deals entries into one bin for each label, compared by value. */
export class Bins<T> {
  readonly all: Bin<T>[] = [];
  // A native Map is several times as quick, and compares primitives in the same way.
  private readonly byPrimitive = new Map<unknown, Bin<T>>();
  private byObject = HashMap.empty<unknown, Bin<T>>();
  /** A shorter way to those of `byObject` whose labels are pairs of strings or numbers. */
  private readonly byPair = new Map<unknown, Map<unknown, Bin<T>>>();

  /** The bin of `label`, which is opened if there is none. */
  binFor(label: unknown): Bin<T> {
    return this.find(label) ?? this.open(label);
  }

  /** Puts the `item` of an entry in the bin of `label`, unless that has the entry already. */
  deal(label: unknown, entry: number, item: T): void {
    const bin = this.binFor(label);
    if (admits(bin, entry)) bin.items.push(item);
  }

  private find(label: unknown): Bin<T> | undefined {
    if (!isObject(label)) return this.byPrimitive.get(label);
    if (!isSimplePair(label)) return this.byObject.get(label);
    const [first, second] = label;
    const known = this.byPair.get(first)?.get(second);
    if (known) return known;
    // Only a label that comes again is noted, so labels that are all distinct cost no tables.
    const bin = this.byObject.get(label);
    if (bin) this.byPair.set(first, (this.byPair.get(first) ?? new Map()).set(second, bin));
    return bin;
  }

  private open(given: unknown): Bin<T> {
    const label = copyKey(given);
    const bin: Bin<T> = { label, items: [], entry: -1, count: 0 };
    if (isObject(label)) this.byObject = this.byObject.set(label, bin);
    else this.byPrimitive.set(label, bin);
    this.all.push(bin);
    return bin;
  }
}

function isSimplePair(label: object): label is unknown[] {
  return isPlainArray(label) && label.length === 2 && isSimple(label[0]) && isSimple(label[1]);
}

function isSimple(part: unknown): boolean {
  return typeof part === 'string' || typeof part === 'number';
}

/** Makes a callback that gives any iterable of labels give an array of their copies. */
export function listingLabels(where: string, by: Derive): Derive {
  return (value, key) => {
    const labels = by(value, key);
    refuseString(where, labels);
    checkIterable(where, labels);
    return Array.from(labels as Iterable<unknown>, copyKey);
  };
}
