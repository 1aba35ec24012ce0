import { HashMap } from '../collections/hash-map.js';
import type { Subset } from '../collections/internals.js';
import { isObject } from '../kinds/kinds.js';
import { copyKey } from '../value/copy-key.js';

/** A group's label, as it is stored, and the entries that have been dealt to it. */
export interface Bin extends Subset {
  readonly label: unknown;
}

/** Deals entries into one bin for each label, compared by value. */
export class Bins {
  readonly all: Bin[] = [];
  // A native Map is several times as quick, and compares primitives in the same way.
  private readonly byPrimitive = new Map<unknown, Bin>();
  private byObject = HashMap.empty<unknown, Bin>();

  /** Puts an entry in the bin of `label`, unless it is there already, and gives that bin. */
  deal(label: unknown, position: number, key: unknown, value: unknown): Bin {
    const bin =
      (isObject(label) ? this.byObject.get(label) : this.byPrimitive.get(label)) ??
      this.open(label);
    const { slots, positions } = bin;
    if (positions.length && positions[positions.length - 1] === position) return bin;
    positions.push(position);
    slots.push(key, value);
    return bin;
  }

  private open(given: unknown): Bin {
    const label = copyKey(given);
    const bin: Bin = { label, slots: [], positions: [] };
    if (isObject(label)) this.byObject = this.byObject.set(label, bin);
    else this.byPrimitive.set(label, bin);
    this.all.push(bin);
    return bin;
  }
}
