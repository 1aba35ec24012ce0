/**
 * What one patch may cost. An operation is a few bytes, yet it can name a part of any size, so a short
 * patch could otherwise use any amount of time and memory, or leave a state that nothing can read.
 *
 * Two sums are kept, in words of memory: the work that the patch does over again, and how much its
 * copies have added to the state when that is written out.
 */
import { checkRepeatedWeight, checkRepeats } from '../../guards/repeats.js';
import { isObject } from '../../kinds/kinds.js';
import { lengthOf, Shape } from '../../state/containers/shapes.js';
import { Extents } from './extents.js';
import type { Extent } from './extents.js';

const WHERE = 'applyJsonPatch';

const enum Work {
  Allowed = 12_000_000,
  PerOperation = 64,
  /** How often the costliest step may be taken beyond that, so that no state is too large to patch. */
  LargestSteps = 4,
  /** To copy a container and keep track of it, whatever it holds. */
  Container = 32,
  /** To copy an entry of a hash table, which a native Map is, and an object of many fields. */
  TableEntry = 40,
  ManyFields = 128,
  /** To hash a word for each look-up and write in a BiMap, and to copy it as a key. */
  Hashed = 5,
}

export class Budget {
  readonly #extents = new Extents(WHERE);
  /** The native containers whose next copy is not their first. */
  readonly #copied = new Set<object>();
  readonly #added = { parts: 0, weight: 0 };
  #workLeft: number;
  #largestStep = 0;

  constructor(operations: number) {
    this.#workLeft = Work.Allowed + Work.PerOperation * operations;
  }

  spend(work: number): void {
    this.#workLeft -= work;
    this.#largestStep = Math.max(this.#largestStep, work);
    if (this.#workLeft + Work.LargestSteps * this.#largestStep < 0) {
      throw new RangeError(
        `${WHERE}: the patch exceeds the limit of twelve million words for copying and reading the same parts again; split it`,
      );
    }
  }

  /** The first copy of each container is free, for together they are no larger than the state and the patch. */
  noteCopied(original: object, copy: object, shape: Shape): void {
    if (this.#copied.has(original)) this.spend(Work.Container + wordsIn(copy, shape));
    this.#copied.add(original).add(copy);
  }

  /** Checks that a value of the patch itself may stand inside `depth` containers. */
  admitNew(value: unknown, depth: number): void {
    if (isObject(value)) this.#extents.measure(value, depth);
  }

  /** Checks that a part of the state may stand inside `depth` containers. */
  admitMoved(value: unknown, depth: number): Extent {
    const before = this.#extents.read.weight;
    const extent = this.#extents.measure(value, depth);
    this.spend(this.#extents.read.weight - before);
    return extent;
  }

  /** Checks that a part of the state may stand in a second place too, inside `depth` containers. */
  admitCopy(value: unknown, depth: number): void {
    const { parts, weight } = this.admitMoved(value, depth);
    this.#added.parts += parts;
    this.#added.weight += weight;
    checkRepeats(WHERE, this.#added.parts, this.#extents.read.parts);
    checkRepeatedWeight(WHERE, this.#added.weight, this.#extents.read.weight);
  }

  /** Notes that a value has left one of its places. */
  noteDropped(value: unknown): void {
    const extent = this.#extents.known(value);
    this.#added.parts -= extent?.parts ?? 0;
    this.#added.weight -= extent?.weight ?? 0;
  }

  /** A BiMap hashes the whole of each value that it is given or gives up. */
  noteHashed(value: unknown): void {
    this.spend(Work.Hashed * this.admitMoved(value, 0).weight);
  }
}

function wordsIn(native: object, shape: Shape): number {
  if (shape === Shape.Array) return lengthOf(native);
  if (shape !== Shape.Record) return Work.TableEntry * lengthOf(native);
  const fields = Object.keys(native).length;
  return fields < Work.ManyFields ? 2 * fields : Work.TableEntry * fields;
}
